import { readFileSync } from "node:fs";
import {
  argument,
  callWithGetopt,
  command,
  exitOnError,
  flag,
  GetoptError,
  option,
  outputFile,
  restArguments,
} from "jird";
import { withOutputToString } from "jird/std/ports";
import { expect, test } from "vitest";
import { run } from "../support/processes.js";
import { project } from "../support/scratch.js";
import { enterFolder } from "./saved-files.js";

const settings = {
  program: "pkg",
  help: "Manage packages",
  exitOnError: false,
  getopt: [
    command("uninstall", { help: "remove packages", getopt: [flag("force", "-f"), restArguments("pkg")] }),
    command("link", { help: "link a package", getopt: [argument("pkg"), argument("src")] }),
  ],
};

const gather = (...args) => args;

test("calls the function with the values and the command, and gives its result", () => {
  expect(callWithGetopt(gather, ["uninstall", "-f", "a"], settings)).toEqual([
    { force: true, pkg: ["a"] },
    "uninstall",
  ]);
  expect(callWithGetopt(gather, ["help"], { program: "x", getopt: [argument("a")] })).toEqual([
    { a: "help" },
    undefined,
  ]);
});

test.each([
  [["--help"], "Usage: pkg [options] <command>"],
  [["help"], "Manage packages"],
  [["help", "link"], "Usage: pkg link [options] <pkg> <src>"],
  [["link", "-h"], "Usage: pkg link [options] <pkg> <src>"],
])("%j prints help and calls nothing", (words, expected) => {
  expect(withOutputToString(() => callWithGetopt(expect.unreachable, words, settings))).toContain(expected);
});

test("an author's -h and help take the place of jird's", () => {
  const own = { program: "x", getopt: [option("host", "-h"), command("help")] };

  expect(callWithGetopt(gather, ["help", "-h", "a"], own)).toEqual([{ host: "a" }, "help"]);
});

test("demands a command, unless requireCommand is false", () => {
  expect(() => callWithGetopt(gather, [], settings)).toThrow("missing command: choose uninstall, link or help");
  expect(callWithGetopt(gather, [], { ...settings, requireCommand: false })).toEqual([{}, undefined]);
});

test("throws when the setting or the parameter exitOnError is false", () => {
  expect(() => callWithGetopt(gather, ["help", "lnik"], settings)).toThrow("did you mean link?");
  expect(() => exitOnError.run(false, () => callWithGetopt(gather, ["x"], { program: "x", getopt: [] }))).toThrow(
    GetoptError,
  );
});

test("completes an outputFile when an asynchronous function succeeds, and not when it fails", async () => {
  enterFolder({ out: "old" });
  const own = { ...settings, getopt: [argument("out", { value: outputFile() }), flag("fail")] };

  async function write({ out, fail }) {
    await null;
    out.write("new");
    if (fail) throw new Error("failed");
  }

  await expect(callWithGetopt(write, ["out", "--fail"], own)).rejects.toThrow("failed");
  expect(readFileSync("out", "utf8")).toBe("old");

  await callWithGetopt(write, ["out"], own);
  expect(readFileSync("out", "utf8")).toBe("new");
});

test("by default, prints an error and ends the process with its status", () => {
  const cwd = project({
    "tool.js": `
      import { argument, callWithGetopt, command, ExitError } from "jird";
      const getopt = [command("link", { getopt: [argument("pkg")] })];
      await callWithGetopt(async () => { throw new ExitError("busy", 7); }, process.argv.slice(2), { program: "pkg", getopt });
      console.log("went on");`,
  });

  expect(run("node", ["tool.js", "link"], { cwd })).toEqual({
    status: 2,
    stdout: "",
    stderr: "pkg link: missing argument <pkg>\nTry 'pkg link --help'.\n",
  });
  expect(run("node", ["tool.js", "link", "a"], { cwd })).toEqual({ status: 7, stdout: "", stderr: "pkg link: busy\n" });
});
