// The table of docs/run-life.md, in real processes.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { isRunning, start, until } from "../../support/processes.js";
import { project, scratch } from "../../support/scratch.js";
import { ways } from "../../support/ways.js";

const folder = project({
  "tool.js": `
    import { spawn } from "node:child_process";
    import { once } from "node:events";
    import { setTimeout as sleep } from "node:timers/promises";
    import { argument, currentSignal, defineMain, onCleanup, outputFile } from "jird";

    const say = (text) => console.error(text);
    const wait = () => sleep(50_000, null, { signal: currentSignal.get() });
    const getopt = [argument("how"), argument("out", { value: outputFile() })];

    defineMain({ name: "tool", getopt }, async (how, out) => {
      const child = spawn("sleep", ["50"], { stdio: "ignore" });
      await once(child, "spawn");

      onCleanup(() => { child.kill(); say("first"); });
      onCleanup(async () => {
        say("second");
        await sleep(how === "slow clean-up" ? 50_000 : 20);
        say("awaited");
      });

      out.write("new");
      say("child " + child.pid);

      if (how === "false") return false;
      if (how === "throw") throw new Error("no good");
      if (how === "stray") Promise.reject(new Error("no good"));
      if (how === "exit 0" || how === "exit 1") process.exit(Number(how.at(-1)));
      if (how === "exitCode") process.exitCode = 3;
      if (how === "wait" || how === "slow clean-up") await wait();
      if (how === "flood") return (function* () { for (;;) yield "line"; })();
      if (how === "log") for (;;) { console.log("line"); await sleep(1); }
      if (how === "large") out.write("x".repeat(100_000));
      if (how === "print") return "line";
    });`,
});

const all = ["second", "awaited", "first"];
const synchronous = ["second", "first"];

const signalled = (signal) => (tool) => tool.child.kill(signal);

async function twoCtrlCs(tool) {
  tool.child.kill("SIGINT");
  await tool.hear("second");
  tool.child.kill("SIGINT");
}

const endings = [
  { name: "a return", how: "return", status: 0, said: all, file: "new" },
  { name: "false", how: "false", status: 1, said: all, file: "new" },
  { name: "a throw", how: "throw", status: 2, said: ["tool: no good", ...all] },
  { name: "a stray rejection", how: "stray", status: 2, said: ["tool: no good", ...all] },
  { name: "process.exit(0)", how: "exit 0", status: 0, said: synchronous, file: "new" },
  { name: "process.exit(1)", how: "exit 1", status: 1, said: synchronous },
  { name: "process.exitCode", how: "exitCode", status: 3, said: all },
  ...["SIGINT", "SIGTERM", "SIGHUP"].map((name) => ({
    name,
    how: "wait",
    act: signalled(name),
    status: name,
    said: all,
  })),
  { name: "a second Ctrl-C", how: "slow clean-up", act: twoCtrlCs, status: "SIGINT", said: ["second"], orphans: true },
  { name: "a closed pipe", how: "flood", act: (tool) => tool.child.stdout.destroy(), status: 141, said: all },
  { name: "a pipe closed on console", how: "log", act: (tool) => tool.child.stdout.destroy(), status: 141, said: all },
  { name: "a full disk", how: "large", setUp: "ulimit -f 8", status: 2, said: [...all, "tool: out: file too large"] },
  {
    name: "a full standard output",
    how: "print",
    setUp: "exec >/dev/full",
    status: 2,
    said: ["tool: standard output: no space left on device", ...all],
  },
];

describe.each(Object.entries(ways))("under %s", (_, prepare) => {
  let words = [];

  beforeAll(async () => {
    words = prepare(folder, "tool.js");

    // Fills the cache of `jird run`, which a full disk could not.
    await start(words[0], [...words.slice(1), "--help"]).ended;
  });

  test.each(endings)("$name gives $status", async ({ how, setUp = ":", act, status, said, file = "old", orphans }) => {
    const cwd = scratch({ out: "old" });
    const tool = start("bash", ["-c", `${setUp}; exec "$@"`, "bash", ...words, how, "out"], { cwd });

    await tool.hear("child ");
    await act?.(tool);

    const { status: actual, stderr } = await tool.ended;
    const [first, ...others] = stderr.trimEnd().split("\n");
    const child = Number(first.slice("child ".length));
    if (orphans) process.kill(child);

    expect({ status: actual, said: others }).toEqual({ status, said });
    expect(readdirSync(cwd).map((name) => readFileSync(join(cwd, name), "utf8"))).toEqual([file]);
    await until(() => !isRunning(child));
  });
});
