import { chmodSync, linkSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/script/compile/compile-args.js";
import { bash, isInstalled, jird, run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { posixShells } from "../support/shells.js";
import { bothForms, evalLine, scriptText } from "./forms.js";

const compiledText = (text) => compile("tool", Buffer.from(text)).toString();

const everything = [
  "abbreviations",
  "flag verbose -v count env=VERBOSE",
  "option exclude -x multiple",
  "command copy call=copy",
  "option level value=integer min=1 deprecated",
  "option share value=number max=1",
  "option into value=directory",
  "rest-arguments files",
];

describe.each(posixShells)("in $name, a compiled script", ({ program, args }) => {
  const body = `eval "set -- $OPT_EXCLUDE"; echo "$# $1"`;
  const before = 'set -eu; copy() { eval "last=\\${$#}"; echo "$# $1 $last"; }';
  const path = join(scratch({ tool: compiledText(scriptText(everything, body, { before })) }), "tool");

  test.each([
    ["parsing", ["-vx1", "copy", "--lev=07", "--share=.5", "--into=.", "it's"], 0],
    ["help", ["copy", "--help"], 0],
    ["an error", ["--wrong"], 2],
    ["a completion script", ["--completion", "bash"], 0],
    ["a Tab", ["--jird-complete=1", "--", "bash", "tool c", "c", "9"], 0],
  ])("starts no process for %s", (_, words, status) => {
    // Linux counts the page faults of every child that a process has waited for.
    const script = `trap 'read -r a b c d e f g h i j faults k </proc/$$/stat; echo "faults of children: $faults"' EXIT\n`;
    const watched = join(scratch({ tool: script + readFileSync(path, "utf8") }), "tool");
    const result = run(program, [...args, watched, ...words]);

    expect(result.status).toBe(status);
    expect(result.stdout).toMatch(/faults of children: 0\n$/);
  });

  test("takes thousands of arguments in their order", () => {
    const words = Array.from({ length: 1500 }, (_, index) => [`-x${index}'`, `file ${index}`]).flat();

    expect(run(program, [...args, path, "copy", ...words]).stdout).toBe("1500 file 0 file 1499\n1500 0'\n");
  });
});

test("a compiled script runs from a pipe, and leaves none of its own variables", () => {
  const input = compiledText(
    scriptText(everything, 'env | grep -c _jird_ || :; echo "$@"', { before: "set -a; copy() { :; }" }),
  );

  expect(run("dash", ["-s", "--", "copy", "-v", "--level=1", "--share=1", "a"], { input }).stdout).toBe("0\na\n");
});

test("every byte but the eval line is kept", () => {
  const head = Buffer.from("\xef\xbb\xbf#!/bin/sh\r\n# caf\xe9\r\n#: flag a\r\nmain() {\r\n", "latin1");
  const tail = Buffer.from("echo \xff\r\n}", "latin1");
  const output = compile("tool", Buffer.concat([head, Buffer.from(`\t${evalLine} # parse\r\n`), tail]));

  expect(output.subarray(0, head.length)).toEqual(head);
  expect(output.subarray(-tail.length)).toEqual(tail);
  expect(output.toString()).not.toContain("parse-args");
});

test("compiling the output again changes nothing, until a #: line changes", () => {
  const misleading = String.raw`$'a\n#: flag b\n# <<< jird compile-args\n#|echo ran\n${evalLine}'`;
  const source = scriptText([`about ${misleading}`, `option a default=${misleading}`]);
  const once = compiledText(source);

  expect(compiledText(once)).toBe(once);
  expect(compiledText(once.replace("#: option a", "#: option c"))).toBe(
    compiledText(source.replace("option a", "option c")),
  );
  expect(bothForms(source).both(["--completion", "zsh"]).stdout).toMatch(/^#compdef tool\n/);
});

test.each([
  ["option a value=duration", "value=duration"],
  ["argument a value=byte-size", "value=byte-size"],
  ["option a value=url", "value=url"],
  ["option a value=json", "value=json"],
  ["config-file", "config-file"],
  ["flag a -é", "the short name -é, which is not ASCII,"],
])("%s is refused by name", (declaration, name) => {
  expect(() => compiledText(scriptText(["command c", declaration]))).toThrow(`tool:3: ${name} cannot be compiled`);
});

test.each([
  ["", "tool has no line for the parser to replace; add eval"],
  [`${evalLine}\n${evalLine}`, "tool:3: the arguments are already parsed at line 2"],
  [`${evalLine}; echo more`, "tool:2: only a line of its own can be compiled"],
  [evalLine.replace("--", "-- -a"), "tool:2: only a line of its own can be compiled"],
  ["# >>> jird compile-args\necho mine", "tool:2: this parser has lost its last line"],
])("a script is refused whose line is %j", (line, message) => {
  expect(() => compiledText(`#: flag a\n${line}\n`)).toThrow(message);
});

test("the output has the script's mode, whatever the umask", () => {
  const folder = scratch({ tool: scriptText(["flag a"]), old: "" });
  chmodSync(join(folder, "tool"), 0o754);

  bash("umask 077; jird compile-args tool -o new; jird compile-args tool -o old", { cwd: folder });

  expect(["new", "old"].map((name) => statSync(join(folder, name)).mode & 0o777)).toEqual([0o754, 0o754]);
});

test("the output is replaced in one step, and not at all after a mistake", () => {
  const text = scriptText(["flag a"]);
  const folder = scratch({ tool: text, wrong: scriptText(["flg a"]) });
  const read = (name) => readFileSync(join(folder, name), "utf8");
  linkSync(join(folder, "tool"), join(folder, "before"));

  expect(jird(["compile-args", "tool", "-o", "tool"], { cwd: folder }).status).toBe(0);
  expect(jird(["compile-args", "wrong", "-o", "tool"], { cwd: folder }).status).toBe(2);

  expect(read("before")).toBe(text);
  expect(read("tool")).toBe(jird(["compile-args", "before"], { cwd: folder }).stdout);
  expect(readdirSync(folder).sort()).toEqual(["before", "tool", "wrong"]);
});

test.runIf(isInstalled("shellcheck"))("the output passes shellcheck, which still checks the script's own lines", () => {
  const script = (shebang, body) => compiledText(scriptText(everything, body, { shebang, before: "copy() { :; }" }));
  const files = { sh: script("#!/bin/sh", "unused=1"), bash: script("#!/bin/bash", ""), ksh: script("#!/bin/ksh", "") };
  const { stdout } = run("shellcheck", ["--format=gcc", ...Object.keys(files)], { cwd: scratch(files) });

  expect(stdout).toMatch(/^sh:\d+:1: warning: unused appears unused.*\n$/);
});
