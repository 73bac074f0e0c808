import { readFileSync, renameSync } from "node:fs";
import {
  callWithExitOnError,
  dumpStackTrace,
  ExitError,
  exitOnError,
  ignoreErrors,
  withExceptionStackTrace,
} from "jird/std/errors";
import { callWithOutputString } from "jird/std/ports";
import { expect, test } from "vitest";
import { errorStatus, errorText } from "../../std/error-text.js";
import { run } from "../support/processes.js";
import { project } from "../support/scratch.js";

function fail() {
  throw new Error("foo");
}

function caught(fn) {
  try {
    fn();
  } catch (error) {
    return error;
  }
}

function runTool(source, env) {
  const cwd = project({ "tool.js": `import * as errors from "jird/std/errors";\n${source}` });

  return run("node", ["tool.js"], { cwd, env });
}

test("ignoreErrors gives the result, or undefined", async () => {
  expect([ignoreErrors(() => 3), ignoreErrors(fail)]).toEqual([3, undefined]);
  expect([await ignoreErrors(async () => 3), await ignoreErrors(async () => fail())]).toEqual([3, undefined]);
});

test.each([
  ['errors.exitWithError(new Error("bad"))', 2, "bad\n"],
  ['errors.exitWithError(new errors.ExitError("", 5))', 5, ""],
  ['errors.callWithExitOnError(() => { throw new errors.ExitError("no match", 3); })', 3, "no match\n"],
  ['errors.callWithExitOnError(async () => { await 1; throw "late"; })', 2, "late\n"],
])("%s ends the process with %i", (source, status, stderr) => {
  expect(runTool(source)).toEqual({ status, stdout: "", stderr });
});

test("JIRD_DEBUG=1 shows the stack", () => {
  expect(runTool('errors.exitWithError(new Error("bad"))', { JIRD_DEBUG: "1" }).stderr).toMatch(
    /bad\n +at .*tool.js:2/,
  );
});

test("callWithExitOnError passes on results, and errors when exitOnError is false", async () => {
  expect(callWithExitOnError(() => 3)).toBe(3);
  expect(() => exitOnError.run(false, () => callWithExitOnError(fail))).toThrow("foo");
  await expect(exitOnError.run(false, () => callWithExitOnError(async () => fail()))).rejects.toThrow("foo");
});

test("withExceptionStackTrace passes an error on, and prints its stack only when asked", async () => {
  const printed = () =>
    callWithOutputString((port) => expect(withExceptionStackTrace(async () => fail(), port)).rejects.toThrow("foo"));

  expect(await printed()).toBe("");
  expect(await dumpStackTrace.run(true, printed)).toMatch(/^Error: foo\n +at fail/);
});

test("an exit status that the system would change is refused", () => {
  expect([new ExitError("a"), new ExitError("a", 0), new Error("a")].map(errorStatus)).toEqual([2, 0, 2]);
  expect(() => new ExitError("a", 256)).toThrow("from 0 to 255, got 256");
});

test.each([
  [caught(() => readFileSync("absent.txt")), "absent.txt: no such file or directory"],
  [caught(() => renameSync("absent.txt", "b")), "absent.txt -> b: no such file or directory"],
  [new AggregateError([new Error("a"), new Error("b")]), "a; b"],
  [new TypeError(), "TypeError"],
  [{ code: 7 }, "{ code: 7 }"],
  [undefined, "undefined"],
])("%o reads as %j", (error, text) => {
  expect(errorText(error)).toBe(text);
});
