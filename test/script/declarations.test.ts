import { describe, expect, test } from "vitest";
import { readScript } from "../../src/script/declaration/script.js";
import { jird, run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { evalLine, scriptText } from "./forms.js";

const read = (...declarations) => readScript("tool", scriptText(declarations));

function parsed(content, ...args) {
  return jird(["parse-args", "tool", "--", ...args], { cwd: scratch({ tool: content }) });
}

describe("a wrong line is reported with its file, its line and a way to mend it", () => {
  test.each([
    [["flg verbose"], 'tool:2: unknown keyword "flg"; did you mean flag?'],
    [["optionalArgument x"], "did you mean optional-argument?"],
    [["constructor"], 'tool:2: unknown keyword "constructor"; use flag, option,'],
    [["flag a", "option b defualt=1"], 'tool:3: unknown setting "defualt"; did you mean default?'],
    [["option b __proto__=1"], 'unknown setting "__proto__"'],
    [["flag a help=name each file"], 'unknown setting "each"; put text with spaces in quotes'],
    [["flag a multiple"], "multiple is not a setting of flag; it belongs to option"],
    [["flag a help=x -a"], "the name -a follows a setting; put names first"],
    [["flag a help = x"], "help needs a value; write help=… with no spaces around ="],
    [["flag a hidden=yes"], 'hidden must be true or false, got "yes"'],
    [["flag a help=x help=y"], "help is set twice"],
    [["flag -v --verbose"], 'the word after flag must be an id of letters, digits and -, such as dry-run, got "-v"'],
    [["flag a -abc"], 'tool:2: "a" cannot be called "-abc": a name looks like -x or --name'],
    [["flag a -x", "flag b -x"], 'tool:3: "b" reuses the name -x of "a"'],
    [["flag a -x", "command c", "flag b -x"], "the setting inherited=false"],
    [["flag a", "", "option a --other"], 'tool:4: "a" is declared twice'],
    [["flag dry-run", "flag dryRun --other"], "tool:3: dryRun and dry-run would share OPT_DRY_RUN"],
    [["option command", "command a"], "tool:2: OPT_COMMAND holds the name of the command"],
    [["optional-argument a", "argument b"], 'tool:3: "b" is a required argument after the optional "a"'],
    [["argument a", "command b"], 'tool:3: "b" is a command beside the argument "a"'],
    [["flag quiet", "flag a conflicts=quite"], 'tool:3: unknown id "quite"; did you mean quiet?'],
    [["flag a", "exactly-one a"], "tool:3: exactly-one needs two ids or more"],
    [["option a value=int"], 'unknown value type "int"; did you mean integer?'],
    [["option a value=integer default=six"], 'default must be an integer, got "six"'],
    [["option a choices=x,y implicit=z"], 'implicit must be one of x, y, got "z"'],
    [["option a choices=x value=integer"], "choices cannot be used with value"],
    [["option a min=1"], "min and max need value=integer or value=number"],
    [["option a value=integer min=2 max=1"], "min is above max"],
    [["option a must-exist"], "must-exist needs value=file"],
    [["option a 'env=A;B'"], "env must be a name of letters, digits and _"],
    [["command a 'call=echo hi'"], "call must be the name of a shell function"],
    [["command a", "command a"], "tool:3: line 2 already names the command a"],
    [["command help=x"], "the word after command must be a name"],
    [["command a", "version 1"], "tool:3: version is for the whole script; move it above the commands"],
    [["command a", "command b", "flag x -"], "tool:4: "],
    [["about Back up"], "about takes one word; put text with spaces in quotes"],
    [["about it's"], "tool:2: unclosed ' quote; put text with an apostrophe in double quotes"],
    [["version 1", "version 2"], "tool:3: version is given twice"],
    [["prefix ''"], "prefix must be a name"],
    [["flag a \\"], "tool:2: no #: line follows the backslash"],
    [[], "tool has no #: lines"],
  ])("%j", (declarations, message) => {
    expect(() => read(...declarations)).toThrow(message);
  });

  test("and the script stops, even without its || echo exit 2", () => {
    const text = scriptText(["flg a"], "echo ran", { before: "" }).replace(" || echo exit 2", "");

    expect(run("./tool", [], { cwd: scratch({ tool: text }) })).toEqual({
      status: 2,
      stdout: "",
      stderr: 'jird parse-args: ./tool:2: unknown keyword "flg"; did you mean flag?\n',
    });
  });
});

test("a byte-order mark, CRLF, tabs, indentation and Latin-1 elsewhere do not disturb the lines", () => {
  const clean = parsed("#!/bin/bash\n#: option who default=é\n#: rest-arguments others\n", "a");
  const messy = Buffer.concat([
    Buffer.from("\uFEFF#!/bin/bash\r\n"),
    Buffer.from("# café\r\n#::::::\r\n#:-)\r\n", "latin1"),
    Buffer.from("\t #:\toption\twho \\\r\n  #:   default=é  # a comment\r\n#:\r\n#:rest-arguments others"),
  ]);

  expect(clean.stdout).toContain("OPT_WHO='é'\nOPT_OTHERS=('a')");
  expect(parsed(messy, "a")).toEqual(clean);
});

test("the carriage return after the eval line does not reach the last argument", () => {
  const text = `#: argument word\r\n${evalLine}\r\nprintf '[%s]' "$1"`;

  expect(run("sh", ["tool", "a"], { cwd: scratch({ tool: text }) }).stdout).toBe("[a]");
});

test("a #: line in Latin-1, and a script in UTF-16, are refused by their encoding", () => {
  expect(parsed(Buffer.from("#!/bin/sh\n#: about café\n", "latin1")).stderr).toContain(
    "tool:2: a #: line must be in UTF-8",
  );
  expect(parsed(Buffer.from("\uFEFF#: flag a\n", "utf16le")).stderr).toContain(
    "tool:1: the file is binary or in UTF-16",
  );
});

test.each([
  ["#!/bin/sh", "words"],
  ["#!/usr/bin/env dash", "words"],
  ["#!/opt/bash/bin/sh", "words"],
  ["#!/bin/bash -e", "array"],
  ["#! /usr/bin/env -S zsh -f", "array"],
  ["#!/usr/bin/ksh93", "ksh-array"],
])("under %s, a list is held as %s", (shebang, lists) => {
  expect(readScript("tool", scriptText(["flag a"], "", { shebang })).lists).toBe(lists);
});
