// Both parsers are made in this process, and one shell runs all of a script's cases, since a Node for each is too slow.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { compile } from "../../src/script/compile/compile-args.js";
import { parseArgs } from "../../src/script/run/parse-args.js";
import { singleQuote } from "../../src/shell/quote.js";
import { currentErrorPort, currentOutputPort, getOutputString, openOutputString } from "../../std/ports/index.js";
import { toRawBytes } from "../../std/raw-bytes.js";
import { environment, isInstalled, run } from "../support/processes.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { posixShells } from "../support/shells.js";
import { scriptText } from "./forms.js";
import { randomScript } from "./random-scripts.js";

const [firstSeed, scriptCount] = (process.env.JIRD_TEST_SEEDS ?? "1,24").split(",").map(Number);
const runCount = 16;

const folder = scratch({ file: "", "folder/file": "" });
const cases = [];

/** What Node makes of a word: each stray byte is lost. */
const asNodeSees = (word) => toRawBytes(word).toString();

async function emitted(path, { args, env }) {
  const output = openOutputString();
  const variables = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, asNodeSees(value)]));

  await currentErrorPort.run(openOutputString(), () =>
    currentOutputPort.run(output, () => parseArgs(path, args.map(asNodeSees), variables).catch(onlyUsageErrors)),
  );

  return getOutputString(output);
}

function onlyUsageErrors(error) {
  if (error.status !== 2) throw error;
}

/** Runs each case in a subshell, after `codeOf` its index. The parser also ends the file, where completion looks for it. */
function driver({ variables, runs }, parser, codeOf) {
  const subshells = runs.map(({ args, env }, index) => {
    const exports = Object.entries(env).map(([name, value]) => `export ${name}=${singleQuote(value)}; `);
    const setUp = `${exports.join("")}set -- ${args.map(singleQuote).join(" ")}; set -eu; IFS='e1_-=t'`;

    return `(${setUp}; eval ${codeOf(index)}; report "$@"); echo "status $?"; echo "== next"`;
  });

  return toRawBytes(`parser=${singleQuote(parser.replace(/^# (>>>|<<<).*/gm, ""))}
show() { case \${KSH_VERSION-} in *MIRBSD*) print -r -- "$1" ;; *) printf '%s\\n' "$1" ;; esac; }
called() { show "called with $#"; }
report() {
  ${variables.map((name) => `show "${name}=<$${name}>"`).join("; ")}
  for word do show "word <$word>"; done
}
${subshells.join("\n")}
exit
${parser}`);
}

beforeAll(async () => {
  for (let seed = firstSeed; seed < firstSeed + scriptCount; seed++) {
    const script = randomScript(seed, runCount);
    const source = scriptText(script.declarations, "", { before: "called() { :; }" });
    const path = (form) => `${seed}/${form}/${script.name}`;

    writeFiles(folder, { [path("source")]: source });

    const compiled = compile("tool", Buffer.from(source)).toString();
    const parser = compiled.slice(compiled.indexOf("\n# >>>"));
    const codes = [];

    for (const each of script.runs) codes.push(await emitted(join(folder, path("source")), each));

    writeFiles(folder, {
      [path("plain")]: driver(script, "", (index) => singleQuote(codes[index])),
      [path("compiled")]: driver(script, parser, () => '"$parser"'),
    });
    writeFileSync(join(folder, `${seed}.sh`), compiled);
    cases.push({ seed, path, ...script });
  }
});

function outcomes({ program, args }, path) {
  const { stdout } = spawnSync(program, [...args, path], { cwd: folder, env: environment, encoding: "latin1" });

  return stdout.split("== next\n").slice(0, -1);
}

describe.each(posixShells)("in $name", (shell) => {
  test("both forms give the same variables, positionals, output and status for random scripts", () => {
    const all = [];

    for (const { seed, path, declarations, runs } of cases) {
      const plain = outcomes(shell, path("plain"));
      const compiled = outcomes(shell, path("compiled"));

      expect(plain).toHaveLength(runCount);
      all.push(...plain);

      for (const [index, each] of runs.entries()) {
        expect(compiled[index], `seed ${seed}\n${declarations.join("\n")}\n${JSON.stringify(each)}`).toBe(plain[index]);
      }
    }

    const share = (pattern) => all.filter((text) => pattern.test(text)).length / all.length;

    expect(share(/(^|\n)status [02]\n$/)).toBe(1);
    expect(share(/^OPT_/m)).toBeGreaterThan(0.25);
    expect(share(/status 2\n$/)).toBeGreaterThan(0.2);
    expect(share(/^Usage: /m)).toBeGreaterThan(0);
  });
});

test.runIf(isInstalled("shellcheck"))("random compiled scripts pass shellcheck", () => {
  const files = cases.slice(0, Math.ceil(scriptCount / 4)).map(({ seed }) => `${seed}.sh`);

  expect(run("shellcheck", ["--format=gcc", ...files], { cwd: folder })).toEqual({ status: 0, stdout: "", stderr: "" });
});
