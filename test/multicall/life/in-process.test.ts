import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { argument, createMulticall, currentSignal, flag, gracePeriod, onCleanup, outputFile, UsageError } from "jird";
import { runTool } from "jird/testing";
import { expect, test } from "vitest";
import { scratch } from "../../support/scratch.js";
import { failed, printed, runnerFor } from "../../support/tools.js";

async function outcomeOf(handler, { signal, settings } = {}) {
  const multicall = createMulticall({ name: "tool", ...settings });
  const path = join(scratch({ out: "old" }), "out");

  multicall.defineEntryPoint("go", { getopt: [argument("out", { value: outputFile() })] }, (out) => {
    out.write("new");
    return handler(out);
  });

  return { ...(await runTool(["go", path], { multicall, signal })), file: readFileSync(path, "utf8") };
}

test("clean-ups run after the result is printed, the last first, and may still write to the file", async () => {
  const outcome = await outcomeOf((out) => {
    onCleanup(() => out.write(" end"));
    onCleanup(() => console.log("first"));
    onCleanup(() => sleep(5).then(() => console.log("second")));
    return "result";
  });

  expect(outcome).toEqual({ ...printed("result\nsecond\nfirst\n"), file: "new end" });
});

test("a clean-up that fails fails the run, and the others still run", async () => {
  const outcome = await outcomeOf(() => {
    onCleanup(() => console.log("other"));
    onCleanup(() => Promise.reject(new Error("stuck")));
  });

  expect(outcome).toEqual({ status: 2, stdout: "other\n", stderr: "tool go: stuck\n", file: "old" });
});

test.each([
  [() => process.exit(0), 0, "new"],
  [() => process.exit(1), 1, "old"],
  [() => void Object.assign(process, { exitCode: 1 }), 1, "old"],
  [() => false, 1, "new"],
])("%s gives the status %i and the %s file", async (handler, status, file) => {
  expect(await outcomeOf(handler)).toMatchObject({ status, file });
});

test("runTool's signal acts as Ctrl-C, and no signal is listened for", async () => {
  const controller = new AbortController();
  const listeners = process.listenerCount("SIGINT");

  const outcome = await outcomeOf(
    () => {
      onCleanup(() => console.log(process.listenerCount("SIGINT") - listeners));
      setImmediate(() => controller.abort());
      return sleep(1e6, null, { signal: currentSignal.get() });
    },
    { signal: controller.signal },
  );

  expect(outcome).toEqual({ status: 130, stdout: "0\n", stderr: "", file: "old" });
});

test("runs that overlap have their own clean-ups", async () => {
  const outcomes = await Promise.all(
    [20, 1].map((time) => outcomeOf(() => sleep(time).then(() => onCleanup(() => console.log(time))))),
  );

  expect(outcomes.map(({ stdout }) => stdout)).toEqual(["20\n", "1\n"]);
});

test("gracePeriod is the tool's setting, which must be a number", async () => {
  const report = () => gracePeriod.get();

  expect(await outcomeOf(report)).toMatchObject(printed("5000\n"));
  expect(await outcomeOf(report, { settings: { gracePeriod: 20 } })).toMatchObject(printed("20\n"));
  expect(await outcomeOf(report, { settings: { gracePeriod: "5s" } })).toMatchObject(
    failed("tool: gracePeriod must be a number of milliseconds, got 5s\n"),
  );
});

test("a UsageError points to the help", async () => {
  const outcome = await outcomeOf(() => Promise.reject(new UsageError("give a later date")));

  expect(outcome).toMatchObject(failed("tool go: give a later date\nTry 'tool go --help'.\n"));
});

const looped = new Error("round");
looped.cause = new Error("and round", { cause: looped });

test.each([
  [new Error("fetch failed", { cause: new Error("connect ECONNREFUSED") }), "fetch failed: connect ECONNREFUSED"],
  [new Error("no a: gone", { cause: new Error("gone") }), "no a: gone"],
  [new Error("refused", { cause: { token: "secret" } }), "refused"],
  [new AggregateError([new Error("no disk"), "no tape"], "all failed"), "all failed: no disk; no tape"],
  [
    new Error("fetch failed", { cause: new AggregateError([new Error("v4"), new Error("v6")]) }),
    "fetch failed: v4; v6",
  ],
  [new AggregateError(Array(12).fill("x")), `${"x; ".repeat(10)}and 2 more`],
  [looped, "round: and round"],
])("an error is shown with its reasons: %#", async (error, text) => {
  expect(await outcomeOf(() => Promise.reject(error))).toMatchObject(failed(`tool go: ${text}\n`));
});

test("a group's options reach its commands", async () => {
  const multicall = createMulticall({ name: "tool" });

  multicall.defineGroup("db", { getopt: [flag("verbose", "-v")] });
  multicall.defineEntryPoint("db up", { getopt: [] }, (options) => options);

  expect(await runnerFor(multicall)("db -v up")).toEqual(printed('{"verbose":true}\n'));
});
