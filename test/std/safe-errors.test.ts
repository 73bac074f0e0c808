// Control characters go into every input that an error can quote, and none may reach standard error.
import { writeFileSync } from "node:fs";
import fc from "fast-check";
import * as jird from "jird";
import * as std from "jird/std";
import { expect, test } from "vitest";
import { printableLines } from "../../std/printable.js";
import { runCommand } from "../getopt/parsing.js";
import { enterFolder } from "../getopt/saved-files.js";
import { bash } from "../support/processes.js";
import { toolProject } from "../support/tools.js";

const { argument, command, configFile, flag } = jird;

const controls = [...Array(0xa0).keys(), 0x202e, 0x2066]
  .map((code) => String.fromCharCode(code))
  .filter((character) => /[^\0\t\n -~]/.test(character));
const raw = new RegExp(`[${controls.join("")}]`);

/** The first word has every control character, and the others a few each. */
const randomWord = fc.string({ unit: fc.constantFrom(...controls, ..."[31m]0;é"), minLength: 1, maxLength: 6 });
const oddWords = [controls.join(""), ...fc.sample(randomWord, { numRuns: 8, seed: 14 })].map((word) => `a\x1b${word}z`);

const nothing = () => {};
const parsing = (spec, words, settings) => runCommand(spec, nothing, words, settings);
const failing = (fn) => runCommand([], fn, []);
const throwing = (error) => failing(() => Promise.reject(error));

function saved(name, content) {
  writeFileSync(name, content);
  return name;
}

const valueTypes = {
  integer: jird.integer(),
  number: jird.number(),
  duration: jird.duration(),
  byteSize: jird.byteSize(),
  url: jird.url(),
  json: jird.json(),
  keyValue: jird.keyValue(),
  inputFile: jird.inputFile(),
  choice: jird.choice(["a\x07"]),
  listOf: jird.listOf(jird.integer()),
  path: jird.path({ mustExist: true }),
  BigInt,
};

const sources = {
  "an option's name": (odd) => parsing([], [`--${odd}`]),
  "a cluster": (odd) => parsing([flag("a", "-a")], [`-${odd}`]),
  "a flag's value": (odd) => parsing([flag("all")], [`--all=${odd}`]),
  "an extra word": (odd) => parsing([], [odd]),
  "a command's name": (odd) => parsing([command("a")], [odd]),
  "a variable": (odd) => parsing([flag("all", { env: "ALL" })], [], { env: { ALL: odd } }),
  ...Object.fromEntries(
    Object.entries(valueTypes).map(([name, value]) => [name, (odd) => parsing([argument("x", { value })], [odd])]),
  ),
  "a config file's name": (odd) => parsing([configFile()], ["--config", odd]),
  "a config file's key": (odd) => parsing([configFile()], ["--config", saved("a.json", JSON.stringify({ [odd]: 1 }))]),
  "a config file's text": (odd) => parsing([configFile()], ["--config", saved(`${odd}.toml`, odd)]),
  "a response file's name": (odd) => parsing([], [`@${odd}`], { responseFiles: true }),
  "a response file's word": (odd) => parsing([], [`@${saved(`${odd}.txt`, `--${odd}`)}`], { responseFiles: true }),
  "a missing file": (odd) => failing(() => std.readFileLines(odd)),
  "a file in another encoding": (odd) => failing(() => std.readFileLines(saved(`${odd}.txt`, Buffer.of(0xe9)))),
  "a file that cannot be written": (odd) => failing(() => std.writeFileString(`${odd}/a`, "")),
  "an encoding": (odd) => failing(() => std.openInputBytes(Buffer.of(), { encoding: odd })),
  JSON: (odd) => failing(() => std.read(std.openInputString(`[${odd}]`))),
  "a shell's name": (odd) => failing(() => jird.quoteShellWords([], odd)),
  "a thrown error": (odd) => throwing(new Error(odd, { cause: new AggregateError([new Error(`${odd}!`)]) })),
  "a thrown string": (odd) => throwing(odd),
  "a usage error": (odd) => throwing(new jird.UsageError(odd)),
  "a stack trace": (odd) => std.dumpStackTrace.run(true, () => throwing(new Error(odd))),
};

test.each(Object.entries(sources))("an error about %s has no raw control character", async (_, run) => {
  enterFolder({});

  for (const odd of oddWords) {
    const { status, stderr } = await run(odd);

    expect([status, stderr]).toEqual([2, expect.stringContaining("tool go: ")]);
    expect(stderr).not.toMatch(raw);
  }
});

const cwd = toolProject(
  `import { defineMulticallMain, defineEntryPoint } from "jird";
  defineEntryPoint("go", () => {}); defineMulticallMain({ name: "mytool" });`,
  {
    "a-file": "",
    "script.sh": "#: argument file value=file must-exist\n",
  },
);

test.each([
  'jird "$ODD"',
  'jird unique --encoding "$ODD" a-file',
  'printf "\\351" >"$ODD.txt"; jird unique --encoding utf-8 "$ODD.txt"',
  `echo '"a,b' >"$ODD.csv"; jird unique -f1 -d, "$ODD.csv"`,
  `echo '"a"'"$ODD" >"$ODD.csv"; jird tabulate "$ODD.csv"`,
  `echo "[{$ODD}]" | jird tabulate`,
  'jird run "$ODD"',
  'jird bundle "$ODD"',
  'jird new "a-file/$ODD"',
  'jird parse-args "$ODD"',
  'jird compile-args "$ODD"',
  'echo "#: $ODD" >wrong.sh; jird parse-args wrong.sh',
  'eval "$(jird parse-args script.sh -- "$ODD")"',
  './mytool.js --install "a-file/$ODD"',
  './mytool.js help "$ODD"',
  'SOURCE_DATE_EPOCH="$ODD" ./mytool.js --help=man',
])("%s shows no raw control character", (script) => {
  const { stderr } = bash(script, { cwd, env: { ODD: oddWords[0] } });

  expect(stderr).not.toBe("");
  expect(stderr).not.toMatch(raw);
});

test("a message keeps its lines and tabs, and is escaped only once", () => {
  const shown = printableLines("one\r\n\ttwo\x1b[2J\r");

  expect(shown).toBe("one\n\ttwo\\u001b[2J\\u000d");
  expect(printableLines(shown)).toBe(shown);
});
