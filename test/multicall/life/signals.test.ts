import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { isInstalled, run, start } from "../../support/processes.js";
import { project } from "../../support/scratch.js";
import { openTerminal } from "../../support/terminal.js";
import { failed } from "../../support/tools.js";

function toolWith(handler, { before = "", settings = "" } = {}) {
  return project({
    out: "old",
    "tool.js": `
      import { execSync } from "node:child_process";
      import { once } from "node:events";
      import { setTimeout as sleep } from "node:timers/promises";
      import { callEntryPoint, createMulticall, currentSignal, defineMain, onCleanup, optionalArgument, outputFile } from "jird";
      import { readLine } from "jird/std/ports";

      const say = (text) => console.error(text);
      const getopt = [optionalArgument("out", { value: outputFile(), default: "out" })];
      ${before}
      defineMain({ name: "tool", getopt, ${settings} }, (out) => { out.write("new"); return (${handler})(); });`,
  });
}

/** Signals a tool once it has said "ready", and gives what it said after that. */
async function signalled(handler, { signal = "SIGINT", delay = 0, ...source } = {}) {
  const cwd = toolWith(handler, source);
  const tool = start("node", ["tool.js"], { cwd });

  await tool.hear("ready");
  await pause(delay);
  tool.child.kill(signal);

  const { status, stderr } = await tool.ended;
  return { status, said: stderr.split("\n").slice(1, -1), file: readFileSync(join(cwd, "out"), "utf8") };
}

const interrupted = (...said) => ({ status: "SIGINT", said, file: "old" });

describe("at a signal", () => {
  test("work that heeds currentSignal settles before the clean-ups", async () => {
    const handler = `async () => {
      onCleanup(() => say("cleaned"));
      const signal = currentSignal.get();
      say("ready");
      await once(signal, "abort");
      await sleep(50);
      say(signal.reason.name);
    }`;

    expect(await signalled(handler)).toEqual(interrupted("AbortError", "cleaned"));
  });

  test("work that never asked for the signal is not waited for", async () => {
    const handler = 'async () => { onCleanup(() => say("cleaned")); say("ready"); await sleep(1e6); }';

    expect(await signalled(handler, { settings: "gracePeriod: 1e6" })).toEqual(interrupted("cleaned"));
  });

  test("the grace period bounds the work and the clean-ups, and every clean-up is started", async () => {
    const handler = `async () => {
      onCleanup(() => say("first"));
      onCleanup(() => { say("second"); return sleep(1e6); });
      currentSignal.get(); say("ready"); await sleep(1e6);
    }`;

    expect(await signalled(handler, { settings: "gracePeriod: 100" })).toEqual(interrupted("second", "first"));
  });

  test("one that came during a computation is acted on before the file is replaced", async () => {
    const handler = '() => { onCleanup(() => say("cleaned")); execSync("kill -INT " + process.pid); say("ready"); }';
    const cwd = toolWith(handler);

    expect(run("node", ["tool.js"], { cwd })).toEqual(failed("ready\ncleaned\n", "SIGINT"));
    expect(readFileSync(join(cwd, "out"), "utf8")).toBe("old");
  });

  test.each(["function*", "async function*"])("an endless %s stops, and runs its finally", async (kind) => {
    const handler = `${kind} () {
      currentSignal.get(); say("ready");
      try { for (;;) yield; } finally { say("finally"); }
    }`;

    expect(await signalled(handler)).toEqual(interrupted("finally"));
  });

  test("process.exit(0) in answer to it commits nothing", async () => {
    const handler =
      'async () => { currentSignal.get().onabort = () => process.exit(0); say("ready"); await sleep(1e6); }';

    expect(await signalled(handler)).toEqual(interrupted());
  });

  test("a clean-up from before the main started runs too", async () => {
    const before = 'onCleanup(() => say("cleaned"));';

    expect(await signalled('() => { say("ready"); return sleep(1e6); }', { before })).toEqual(interrupted("cleaned"));
  });

  test("a clean-up from after the return runs too", async () => {
    const handler = '() => { setTimeout(() => { onCleanup(() => say("cleaned")); say("ready"); sleep(1e6); }, 100); }';

    expect(await signalled(handler, { signal: "SIGTERM" })).toMatchObject({ status: "SIGTERM", said: ["cleaned"] });
  });

  test("a run within the run cleans up first", async () => {
    const before = `
      const inner = createMulticall();
      inner.defineEntryPoint("wait", {}, async () => {
        onCleanup(async () => { await sleep(10); say("inner"); });
        say("ready");
        await sleep(1e6);
      });`;
    const handler = '() => { onCleanup(() => say("outer")); return inner.callEntryPoint("wait"); }';

    expect(await signalled(handler, { before })).toEqual(interrupted("inner", "outer"));
  });
});

describe("a listener of the program's own", () => {
  test("decides, and may let the run succeed", async () => {
    const handler = `async () => {
      const signal = currentSignal.get();
      const timer = setInterval(() => {}, 1000);
      const heard = new Promise((resolve) => process.on("SIGINT", resolve));
      say("ready");
      await heard;
      clearInterval(timer);
      say(signal.aborted);
    }`;

    expect(await signalled(handler)).toEqual({ status: 0, said: ["false"], file: "new" });
  });

  test("that raises the signal again if it is the last listener lets the run clean up", async () => {
    const before = `process.on("SIGINT", function library() {
      if (process.listenerCount("SIGINT") > 1) return;
      process.off("SIGINT", library);
      process.kill(process.pid, "SIGINT");
    });`;
    const handler = 'async () => { onCleanup(() => say("cleaned")); say("ready"); await sleep(1e6); }';

    expect(await signalled(handler, { before })).toEqual(interrupted("cleaned"));
  });

  test("that aborts the work ends the tool by the signal", async () => {
    const handler = `async () => {
      const work = new AbortController();
      process.once("SIGINT", () => work.abort());
      say("ready");
      await sleep(1e6, null, { signal: work.signal });
    }`;

    expect(await signalled(handler)).toEqual(interrupted());
  });

  test("is not needed for an abort to be an error", () => {
    const cwd = toolWith("() => sleep(1e6, null, { signal: AbortSignal.abort() })");

    expect(run("node", ["tool.js"], { cwd })).toEqual(failed(expect.stringMatching(/^tool: .*aborted/)));
  });

  test("that is gone again leaves the signal to kill at once", async () => {
    const handler = '() => { process.on("SIGINT", say).off("SIGINT", say); say("ready"); for (;;); }';

    expect(await signalled(handler)).toEqual(interrupted());
  });
});

describe("while a port blocks, a signal kills at once, whatever listens", () => {
  const before = 'process.once("SIGTERM", () => process.kill(process.pid, "SIGTERM")); process.on("SIGINT", () => {});';
  const flood = 'async function* () { say(process.pid); for (;;) { yield "x".repeat(10_000); await sleep(0); } }';
  const reading = "() => { say(process.pid); readLine(); }";

  test.each([
    ["a write to a pipe", flood, "exec node tool.js > >(exec sleep 20 2>&-)"],
    ["a write to a socket", flood, "exec node tool.js"],
    ["a read from a pipe", reading, "exec node tool.js < <(exec sleep 20 2>&-)"],
    ["a read from a socket", reading, "exec node tool.js"],
  ])("in %s", async (_, handler, command) => {
    const cwd = toolWith(handler, { before });
    const tool = start("bash", ["-c", command], { cwd });
    const exit = new Promise((resolve) => tool.child.on("exit", (_, signal) => resolve(signal)));

    tool.child.stdout.pause();
    await tool.hear("\n");

    // One that comes just before the port blocks is lost.
    const sender = setInterval(() => tool.child.kill("SIGINT"), 100);
    expect(await exit.finally(() => clearInterval(sender))).toBe("SIGINT");
    expect(readFileSync(join(cwd, "out"), "utf8")).toBe("old");
  });

  test.runIf(isInstalled("tmux"))("in a read from a terminal", async () => {
    const cwd = toolWith(reading, { before });
    const terminal = openTerminal(["bash", "-c", 'trap : INT; node tool.js; echo "status $?"'], { cwd });

    await terminal.waitFor(/^\d+/);
    await terminal.waitFor(() => terminal.screen().includes("status") || terminal.type("\x03"));
    expect(terminal.screen()).toContain("status 130");
  });
});
