// A static script and the tool's own engine get the same requests. One shell answers them all, which keeps this quick.
import * as fc from "fast-check";
import { argument, choice, command, flag, getopt, listOf, option, restArguments } from "jird";
import { describe, expect, test } from "vitest";
import { answerCompletion } from "../../../src/describe/completion/request.js";
import { completionScript } from "../../../src/describe/completion/scripts.js";
import { staticShortcut } from "../../../src/describe/completion/static/script.js";
import { quoteShellWords } from "../../../src/shell/quote.js";
import { isInstalled, run } from "../../support/processes.js";
import { scratch } from "../../support/scratch.js";
import { parsers, prefixes, words } from "./arbitraries.js";

const [seed, specCount] = (process.env.JIRD_TEST_SEEDS ?? "3,30").split(",").map(Number);
const awkward = ["it's", 'say "hi"', "$(touch ran)", "a b", "a(b", "back\\slash", "db:one", "key=", "wow!", "é*"];

const tool = `${scratch({ tool: "" })}/tool`;

const rich = getopt([
  argument("project", { beforeCommand: true, complete: awkward }),
  option("point", "-p", "--point", { words: ["x", "y"], complete: ["1", "2"], help: "it's: $(touch ran) a\\b 1" }),
  option("define", "-D", "--define", { attached: true, value: choice(["on", "off"]) }),
  option("tag", "-t", { multiple: true, maxCount: 2, value: listOf(choice(["red", "green"])) }),
  flag("colour", { negatable: true, conflicts: ["tag"] }),
  command("build", {
    getopt: [
      restArguments("targets", { maxCount: 2, complete: ["app", "lib"] }),
      restArguments("flags", { afterDashes: true, complete: ["-O2"] }),
    ],
  }),
  Array.from({ length: 60 }, (_, index) => command(`job${index}`, { getopt: [flag(`only${index}`)] })),
]);

const richWords = fc.constantFrom(
  ...awkward,
  ..."build job job1 job12 -- -p --point=1 -D -Do --define= -t -tred, --colour --no-colour".split(" "),
);
const lines = (word, prefix) => fc.tuple(fc.array(word, { maxLength: 4, size: "max" }), prefix);

/** Half of the lines start with a command, so that the levels below the top are reached. */
function linesFor({ root }, index) {
  const starts = [[], ...[...root.commands.keys()].map((name) => [name])];
  const typeable = words.filter((word) => !/\p{C}/u.test(word));
  const found = fc.sample(
    lines(
      typeable,
      prefixes.filter((word) => !/\p{C}/u.test(word)),
    ),
    { seed: seed + index, numRuns: 20 },
  );

  return found.map(([before, last], place) => [...starts[place % starts.length], ...before.slice(place % 3), last]);
}

const richLines = fc
  .sample(lines(richWords, fc.oneof(fc.constantFrom("", "-", "a", "i"), richWords)), { seed, numRuns: 120 })
  .map(([before, last], index) => [...(index % 2 ? ["web", "build"] : []), ...before.slice(index % 3), last]);

const cases = [
  ...fc
    .sample(parsers, { seed, numRuns: specCount })
    .map((parser, index) => ({ parser, lines: linesFor(parser, index) })),
  { parser: rich, lines: richLines },
];

/** What the shell would pass for these words, the last of which is at the cursor. */
function requestFor(shell, line, index) {
  if (shell !== "bash") return ["tool", ...line];

  const quote = ["", "", "'", '"'][index % 4];
  const last = line.at(-1);
  const isOpen = quote !== "" && !/["'$\\`]/.test(last);
  const typed = isOpen ? quote + last : last.replace(/[^\w=:,.-]/gu, "\\$&");
  const before = quoteShellWords(["tool", ...line.slice(0, -1)]) + (index % 5 === 0 ? " 2> log" : "");

  return [`${before} ${typed}`, isOpen ? last : typed.replace(/.*[=:]/, ""), "9", "80"];
}

/** fish makes nothing of the difference between a whole word and a part. */
function candidates(shell, reply) {
  const found = reply.split("\n").filter((line) => /^jird:(?!lead\t$)/.test(line));

  return found.map((line) => (shell === "fish" ? line.replace("jird:part", "jird:word") : line)).sort();
}

describe.each(["bash", "zsh", "fish"].filter(isInstalled))("in %s", (shell) => {
  test("a static script offers what the tool offers", async () => {
    const quote = (list) => quoteShellWords(list, shell);
    const ask = (request) =>
      shell === "fish"
        ? `${quote(["_jird_tool_static", ...request])}; or echo asks; echo end`
        : `(${quote(["_jird_tool_static", tool, ...request])}) || echo asks; echo end`;

    const files = {};
    const driver = cases.flatMap(({ parser, lines }, index) => {
      files[index] = completionScript(shell, ["tool"], undefined, staticShortcut(parser.root, tool, {}));

      return [`source ./${index}`, ...lines.map((line, place) => ask(requestFor(shell, line, place)))];
    });

    const cwd = scratch({ ...files, driver: `${shell === "zsh" ? "compdef() { :; }\n" : ""}${driver.join("\n")}` });
    const { stdout, stderr } = run(shell, [...(shell === "fish" ? ["--no-config"] : []), "driver"], { cwd });
    const replies = stdout.split(/^end\n/m);
    const counts = { all: 0, answered: 0, offering: 0 };

    expect(stderr).toBe("");

    for (const { parser, lines } of cases) {
      for (const [place, line] of lines.entries()) {
        const reply = replies[counts.all++];
        if (reply.endsWith("asks\n")) continue;

        const request = requestFor(shell, line, place);
        const expected = candidates(
          shell,
          await answerCompletion(parser.root, ["--jird-complete=1", "--", shell, ...request]),
        );

        expect.soft(candidates(shell, reply), JSON.stringify(request)).toEqual(expected);
        counts.answered++;
        if (expected.length > 0) counts.offering++;
      }
    }

    expect(counts.answered / counts.all).toBeGreaterThan(0.65);
    expect(counts.offering / counts.all).toBeGreaterThan(0.2);
  });
});
