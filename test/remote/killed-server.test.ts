import { join } from "node:path";
import { describe, test } from "vitest";
import { isRunning, until } from "../support/processes.js";
import { callByMcp, expectCleanEnd, readLog, sampleProject, started } from "./samples.js";

const tool = `
import { execFileSync, spawn } from "node:child_process";
import { appendFileSync, writeFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { argument, currentSignal, defineMain, onCleanup } from "jird";
import { progress } from "jird/ui";

const rest = (time, value) => pause(time, value, { signal: currentSignal.get() });

const ways = {
  waits: () => rest(100_000),
  async *prints() {
    for (;;) yield rest(1, "x");
  },
  async "tells of its progress"() {
    for (const _ of progress(Array(10_000))) await rest(10);
  },
};

defineMain({ name: "work", expose: true, getopt: [argument("log"), argument("way")] }, (log, way) => {
  onCleanup(async () => appendFileSync(log, await Promise.resolve(" cleaned up")));

  if (way === "blocks") return execFileSync("sh", ["-c", 'printf $$ >"$0"; exec sleep 100', log]);

  writeFileSync(log, String(spawn("sleep", ["100"], { stdio: "ignore" }).pid));
  return ways[way]();
});
`;

const deaf = `
import { writeFileSync } from "node:fs";
import { argument, defineMain } from "jird";

defineMain({ name: "deaf", expose: true, gracePeriod: 100, getopt: [argument("log")] }, (log) => {
  process.on("SIGTERM", () => {});
  writeFileSync(log, String(process.pid));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100_000);
});
`;

const slow = `#: expose
#: argument log
eval "$(jird parse-args "$0" -- "$@")"
exec >/dev/null 2>&1

trap 'printf begun >"$1.cleaning"; sleep 1 && printf " cleaned up" >>"$1"; exit' TERM
sleep 100 &
printf %s $! >"$1"
wait
`;

const folder = sampleProject({ "work.js": tool, "deaf.js": deaf, "slow.sh": slow });

async function startCall(file, name, input) {
  const server = callByMcp(join(folder, file), name, input);

  await started(input.log);

  // A script can be at work before the server has finished starting it.
  server.child.stdin.write('{"jsonrpc":"2.0","id":"later","method":"ping"}\n');
  await server.hear('"later"');
  return server.child;
}

describe.concurrent("when the server is killed", () => {
  test.for(["waits", "blocks", "prints", "tells of its progress"])(
    "a call that %s cleans up, and its child ends",
    async (way) => {
      const log = join(folder, way);

      (await startCall("work.js", "work", { log, way })).kill("SIGKILL");
      await expectCleanEnd(log);
    },
  );

  test("a script runs its trap, and its child ends", async () => {
    const log = join(folder, "script");

    (await startCall("slow.sh", "slow", { log })).kill("SIGKILL");
    await expectCleanEnd(log);
  });

  test("a cancelled call finishes the clean-up that it has begun", async () => {
    const log = join(folder, "cancelled");
    const server = await startCall("slow.sh", "slow", { log });

    server.stdin.write('{"jsonrpc":"2.0","method":"notifications/cancelled","params":{"requestId":1}}\n');
    await started(`${log}.cleaning`);
    server.kill("SIGKILL");

    await expectCleanEnd(log);
  });

  test("a call that ignores the signal is killed after its grace period", async ({ expect }) => {
    const log = join(folder, "deaf");
    const server = await startCall("deaf.js", "deaf", { log });

    expect(isRunning(readLog(log))).toBe(true);
    server.kill("SIGKILL");

    await until(() => !isRunning(readLog(log)));
  });
});
