import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { argument, flag, inputFile, integer, option, outputFile, path, restArguments } from "jird";
import { readAllAsLines } from "jird/std/ports";
import { describe, expect, onTestFinished, test } from "vitest";
import { run } from "../support/processes.js";
import { repository } from "../support/scratch.js";
import { refusal, runCommand, values } from "./parsing.js";
import { enterFolder } from "./saved-files.js";

const inFolder = () => enterFolder({ old: "old\n", "sub/file": "", latin: Buffer.of(0xe9) });

const refuse = (value, text) => refusal([option("x", { value })], ["--x", text]).replace("invalid-value: --x ", "");

test.each([
  [{}, ["old", "./sub/../absent", "~/a"], ["", "a\0"], "a path"],
  [{ mustExist: true }, ["old", "sub"], ["absent", "old/below"], "an existing path"],
  [{ kind: "file" }, ["old", "absent", "/dev/null"], ["sub"], "a file"],
  [{ kind: "directory", mustExist: true }, ["sub/", "."], ["old", "absent"], "an existing directory"],
])("path(%j) gives what was typed, or a refusal", (settings, good, bad, expected) => {
  inFolder();

  for (const text of good) expect(values([argument("x", { value: path(settings) })], [text]).x).toBe(text);
  for (const text of bad) expect(refuse(path(settings), text)).toBe(`must be ${expected}, got ${JSON.stringify(text)}`);
});

test("a file that the user may not read or write is refused before the command runs", () => {
  const folder = inFolder();
  const isRoot = process.geteuid() === 0;

  chmodSync("old", 0);
  chmodSync("sub", 0o555);
  chmodSync(folder, 0o755);
  onTestFinished(() => chmodSync(join(folder, "sub"), 0o755));

  // Root may do anything, so the process gives that up once a first refusal has loaded the code.
  const check = `
    import { argument, getopt, getoptParse, inputFile, outputFile } from ${JSON.stringify(join(repository, "dist/index.js"))};
    const cases = [[inputFile(), "old"], [outputFile(), "old"], [outputFile(), "sub/new"]];
    const parse = ([value, text]) => { try { getoptParse(getopt([argument("x", { value })]), [text]); } catch (error) { return error.message; } };
    parse([inputFile(), "absent"]);
    if (${isRoot}) process.setuid(65534);
    for (const each of cases) console.log(parse(each));`;

  expect(run("node", ["--input-type=module", "-e", check], { cwd: folder }).stdout).toBe(
    ["old", "old", "sub/new"].map((name) => `<x> cannot be "${name}": permission denied\n`).join(""),
  );
});

describe("inputFile", () => {
  const cat = (settings) => [restArguments("files", { value: inputFile(settings), default: ["-"] })];
  const lines = (files) => files.flatMap((file) => readAllAsLines(file));

  test("reads a file, and standard input for -", async () => {
    inFolder();

    expect((await runCommand(cat(), lines, "old -", { stdin: "typed" })).stdout).toBe("old\ntyped\n");
    expect((await runCommand(cat(), lines, "", { stdin: "typed" })).stdout).toBe("typed\n");
    expect((await runCommand(cat({ encoding: "latin1" }), lines, "latin")).stdout).toBe("é\n");
  });

  test.each(["absent", "sub", ""])("refuses %j while parsing", (text) => {
    inFolder();

    expect(refuse(inputFile(), text)).toBe(`must be an existing file, got "${text}"`);
  });

  test.runIf(process.platform === "linux")("opens nothing until it is read", async () => {
    inFolder();
    const openCount = () => readdirSync("/proc/self/fd").length;
    const before = openCount();

    expect(Number((await runCommand(cat(), openCount, Array(500).fill("old"))).stdout)).toBeLessThan(before + 50);
  });
});

describe("outputFile", () => {
  const spec = [
    option("out", "-o", { value: outputFile(), default: "-" }),
    option("jobs", "-j", { value: integer() }),
    flag("a", "-a", { conflicts: ["jobs"] }),
    argument("name"),
  ];
  const write = (name, { out }) => void out.write(`${name}\n`);
  const state = () => [readdirSync(".").sort(), readFileSync("old", "utf8")];
  const untouched = [["latin", "old", "sub"], "old\n"];

  test("writes a file, and standard output for -", async () => {
    inFolder();

    expect(await runCommand(spec, write, "-o old new")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(readFileSync("old", "utf8")).toBe("new\n");
    expect((await runCommand(spec, write, "shown")).stdout).toBe("shown\n");
  });

  test.each(["x --typo", "x -j many", "x -aj1", "x extra", "", "x -j", "x --help"])(
    "is left alone by %j",
    async (line) => {
      inFolder();

      for (const target of ["old", "new"]) await runCommand(spec, write, `-o ${target} ${line}`);
      expect(state()).toEqual(untouched);
    },
  );

  test("is left alone by a handler that throws, or never uses it", async () => {
    inFolder();
    const fail = (name, options) => {
      write(name, options);
      options.out.flush();
      throw new Error("failed");
    };

    for (const target of ["old", "new"]) {
      expect((await runCommand(spec, fail, `-o ${target} x`)).stderr).toBe("tool go: failed\n");
      expect((await runCommand(spec, () => {}, `-o ${target} x`)).status).toBe(0);
    }

    expect(state()).toEqual(untouched);
  });

  test("may be the input too", async () => {
    inFolder();
    const both = [argument("from", { value: inputFile() }), argument("to", { value: outputFile() })];

    await runCommand(
      both,
      (from, to) => {
        to.write("first\n");
        to.flush();
        to.write(`${readAllAsLines(from)}\n`);
      },
      "old old",
    );
    expect(readFileSync("old", "utf8")).toBe("first\nold\n");
  });

  test("can append", async () => {
    inFolder();

    await runCommand(
      [argument("log", { value: outputFile({ append: true }) })],
      (log) => void log.write("more\n"),
      "old",
    );
    expect(readFileSync("old", "utf8")).toBe("old\nmore\n");
  });

  test.each(["sub", "new/", "absent/new", "old/new", ""])("refuses %j while parsing", (text) => {
    inFolder();

    expect(refuse(outputFile(), text)).toBe(`must be a file in an existing directory, got "${text}"`);
  });
});
