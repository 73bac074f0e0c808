import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { jirdPath, start } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { newHome, repositoryOf, saying } from "./packages.js";

// Kills the process in place of its Nth change to the disk.
const killer = join(
  scratch({
    "killer.cjs": `
      const fs = require("node:fs");
      let left = Number(process.env.KILL_AT);
      for (const name of ["mkdirSync", "symlinkSync", "renameSync", "rmSync", "writeFileSync", "chmodSync"]) {
        const original = fs[name];
        fs[name] = (...args) => (left-- === 0 && process.kill(process.pid, "SIGKILL"), original(...args));
      }
      process.on("exit", () => console.log(Number(process.env.KILL_AT) - left));`,
  }),
  "killer.cjs",
);

const version = (number) => saying(number, ["one", "two"]);

test("after SIGKILL at any step, the old version or the new one works, whole, and so does the next run", async () => {
  const home = newHome();
  const tools = repositoryOf("tools", version(1));
  const active = () => (home.namesIn("bin").length === 0 ? "none" : `${home.says("one")} ${home.says("two")}`);
  const killedAt = (step, words) =>
    start(process.execPath, ["--require", killer, jirdPath, "pkg", ...words], {
      env: { ...home.env, KILL_AT: String(step) },
    }).ended;

  const changes = [
    { words: ["install", tools.path], before: "none", after: "one 1 two 1", undo: ["uninstall", "tools"] },
    { words: ["update", "tools"], before: "one 1 two 1", after: "one 2 two 2", undo: ["rollback", "tools"] },
    { words: ["rollback", "tools"], before: "one 2 two 2", after: "one 1 two 1", undo: ["update", "tools"] },
  ];

  for (const { words, before, after, undo } of changes) {
    const steps = Number((await killedAt(1e6, words)).stdout);
    const points = [...fc.sample(fc.nat(steps - 1), { seed: 7, numRuns: 6 }), steps - 4, steps - 1];
    const seen = new Set();

    for (const step of points) {
      if (active() === after) await home.succeeds(...undo);

      const { status } = await killedAt(step, words);
      if (status === "SIGKILL") seen.add(active());
      expect([before, after], `${words[0]} at step ${step}`).toContain(active());
    }

    if (active() === before) await home.succeeds(...words);
    expect([active(), seen.has(before)]).toEqual([after, true]);
    if (words[0] === "install") tools.commit(version(2));
  }

  await home.succeeds("clean", "all");
  expect(["store", "generations", "locks"].map((folder) => home.namesIn(`pkg/${folder}`).length)).toEqual([2, 1, 0]);
});

test("changes that start together all take effect", async () => {
  const home = newHome();
  const names = ["a", "b", "c"];
  const paths = names.map((name) => repositoryOf(name, saying(1, [name])).path);

  const outcomes = await Promise.all(
    [...paths, paths[0]].map((path) => start(jirdPath, ["pkg", "install", path], { env: home.env }).ended),
  );

  expect(outcomes.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
  expect(names.map((name) => home.says(name))).toEqual(["a 1", "b 1", "c 1"]);
});

test("a command that is running goes on through an update", async () => {
  const home = newHome();
  const waiting = (text) => ({
    "jird.json": '{ "commands": ["slow.sh"] }',
    "slow.sh": '#!/bin/sh\nhere=$(dirname "$(readlink -f "$0")"); echo ready; read go; cat "$here/data"\n',
    data: text,
  });
  const tools = repositoryOf("tools", waiting("old"));

  await home.succeeds("install", tools.path);
  const running = start(join(home.root, "bin/slow"));
  await running.hear("ready");

  tools.commit(waiting("new"));
  await home.succeeds("update", "tools");
  running.child.stdin.end("\n");
  expect((await running.ended).stdout).toBe("ready\nold");
});
