import { choice, flag, integer, option, restArguments } from "jird";
import { expect, test } from "vitest";
import { echo, realTool } from "./command-lines.js";

const { multicall, argumentsOf, errorOf, offersFor, outputOf } = realTool("grep", { abbreviations: true });
const lines = { value: integer({ min: 0 }), placeholder: "lines", group: "Context" };
const when = choice(["auto", "always", "never"]);

multicall.defineEntryPoint(
  "grep",
  {
    getopt: [
      // The first is the pattern, unless -e or -f gives one.
      restArguments("words", { complete: "file" }),
      option("patterns", "-e", "--regexp", { multiple: true, placeholder: "pattern" }),
      option("patternFiles", "-f", "--file", { multiple: true, complete: "file" }),
      flag("extended", "-E", "--extended-regexp", { conflicts: ["fixed"] }),
      flag("fixed", "-F", "--fixed-strings"),
      flag("ignoreCase", "-i", "-y", "--ignore-case", { negatable: true }),
      flag("invert", "-v", "--invert-match"),
      flag("word", "-w", "--word-regexp"),
      flag("count", "-c", "--count"),
      flag("list", "-l", "--files-with-matches"),
      flag("lineNumber", "-n", "--line-number"),
      flag("noFilename", "-h", "--no-filename"),
      flag("quiet", "-q", "--quiet", "--silent"),
      flag("recursive", "-r", "--recursive"),
      option("include", { multiple: true, placeholder: "glob" }),
      option("excludeDir", { multiple: true, placeholder: "glob" }),
      option("maxCount", "-m", "--max-count", { value: integer() }),
      option("color", "--color", "--colour", { value: when, implicit: "auto", default: "never", placeholder: "when" }),
      option("after", "-A", "--after-context", lines),
      option("before", "-B", "--before-context", lines),
      option("context", "-C", "-NUM", "--context", lines),
    ],
  },
  echo,
);

test.each([
  [
    "grep -rniE 'foo|bar' src --include='*.ts'",
    ["foo|bar", "src"],
    { recursive: true, extended: true, include: ["*.ts"] },
  ],
  ["grep -e -v -e '' log", ["log"], { patterns: ["-v", ""], invert: false }],
  ["grep -A3 -B 1 --color error -", ["error", "-"], { after: 3, before: 1, color: "auto" }],
  ["grep -5 --colour=always -hm1 x", ["x"], { context: 5, color: "always", noFilename: true, maxCount: 1 }],
  ["grep -i --no-ignore-case --silent -- --help f", ["--help", "f"], { ignoreCase: false, quiet: true }],
  ["grep -rn2 x", ["x"], { recursive: true, lineNumber: true, context: 2 }],
  ["grep -12i x", ["x"], { context: 12, ignoreCase: true }],
  ["grep --recur --line-n x", ["x"], { recursive: true, lineNumber: true }],
])("%s", async (line, words, options) => {
  expect(await argumentsOf(line)).toMatchObject([words, options]);
});

test.each([
  ["grep -EF x", "grep: --extended-regexp cannot be used with --fixed-strings"],
  ["grep -A x y", 'grep: --after-context must be an integer of at least 0, got "x"'],
  ["grep --co x", expect.stringMatching(/--co .*--count.*--color.*--context/)],
])("%s is refused", async (line, message) => {
  expect(await errorOf(line)).toEqual(message);
});

test("help shows the optional value and the bare number, and leaves -h to grep", async () => {
  const help = await outputOf("grep --help");

  expect(help).toContain("--color, --colour[=<when>]");
  expect(help).toMatch(/^Context:\n(.*\n)*? {2}-C, -NUM, --context <lines>/m);
  expect(help).toMatch(/-h, --no-filename\n/);
});

test("Tab completes options and colours, and drops what conflicts", async () => {
  expect(await offersFor("grep --color=a")).toEqual(["--color=auto", "--color=always"]);
  expect(await offersFor("grep -E --fi")).toEqual(["--file", "--files-with-matches"]);
});
