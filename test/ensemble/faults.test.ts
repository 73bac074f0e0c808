// Numbered calls flow while something fails. Each server writes down the numbers that it takes.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { Ensemble } from "jird/ensemble";
import { describe, expect, test } from "vitest";
import { run, until } from "../support/processes.js";
import { failure, hasNats, makeEnsemble, transports, untilListed } from "./fixtures.js";

/** A busy machine may make a live server miss this too. The calls must then be just as honest. */
const timeout = 1000;

const notRun = ["unreachable", "no-server"];

function startCalls(ensemble, ids) {
  const outcomes = [];
  let isOver = false;

  async function callAgainAndAgain(target) {
    const actor = ensemble.actor(target, "counter");

    while (!isOver && outcomes.length < 100_000) {
      const outcome = { number: outcomes.length, target };

      outcomes.push(outcome);
      Object.assign(outcome, await failure(actor.note(outcome.number)));
      await pause(outcome.code ? 50 : 25);
    }
  }

  const callers = [...ids, { role: "work" }].map(callAgainAndAgain);

  return {
    /** Waits until a call that starts from now on has succeeded, for each target. */
    async succeed(targets = ids) {
      const start = outcomes.length;
      const hasSucceeded = (target) =>
        outcomes.slice(start).some((each) => "unexpected" in each && String(each.target) === String(target));

      await until(() => [...targets, { role: "work" }].every(hasSucceeded));
    },

    async fail(target) {
      const start = Math.max(
        0,
        outcomes.findLastIndex((each) => each.target === target),
      );
      const failed = () => outcomes.slice(start).find((each) => each.target === target && each.code);

      await until(failed);
      return failed();
    },

    async check(journal) {
      isOver = true;
      await Promise.all(callers);

      const taken = readFileSync(journal, "utf8").trim().split("\n").map(Number);
      const isWrong = ({ number, code, unexpected: result }) => {
        if (code === "outcome-unknown") return false;

        return code ? !notRun.includes(code) || taken.includes(number) : result !== number || !taken.includes(number);
      };

      expect(new Set(taken).size).toBe(taken.length);
      expect(outcomes.filter(isWrong)).toEqual([]);
    },
  };
}

async function startWorkers(site, ids, envOf = () => ({})) {
  const journal = join(site.cwd, "journal");
  const serve = (id) =>
    site.serve(id, ["worker.js", journal], {
      options: ["--roles", "work"],
      env: { JIRD_ENSEMBLE_TIMEOUT: "5s", ...envOf(id) },
    });

  return { journal, serve, servers: await Promise.all(ids.map(serve)) };
}

async function connectPatiently(site, settings) {
  let ensemble: Ensemble;

  await until(async () => (ensemble = await site.connect({ timeout, ...settings }).catch(() => undefined)));
  return ensemble;
}

/** Kills the nats-server that a registry of this test has started. */
async function killNats(registry) {
  process.kill(Number(run("ps", ["-o", "pid=", "--ppid", String(registry.child.pid)]).stdout), "SIGKILL");

  expect(await registry.ended).toMatchObject({ status: 2, stderr: expect.stringContaining("has ended, with SIGKILL") });
}

async function killAndFreeze({ servers: [first, second], serve }, calls, ensemble) {
  await calls.succeed();
  first.child.kill("SIGKILL");
  expect((await calls.fail("w1")).message).toContain("w1");
  await untilListed(ensemble, ["w2"]);
  await calls.succeed(["w2"]);

  await serve("w1");
  await calls.succeed();

  second.child.kill("SIGSTOP");
  expect((await calls.fail("w2")).message).toContain("w2");
  await calls.succeed(["w1"]);

  second.child.kill("SIGCONT");
  await calls.succeed();
  await untilListed(ensemble, ["w1", "w2"]);
}

test.concurrent.each(transports)(
  "on %s, each call runs once or says why not, while things die and freeze",
  async (transport) => {
    const site = await makeEnsemble(transport);
    const workers = await startWorkers(site, ["w1", "w2"]);
    const ensemble = await connectPatiently(site);
    const calls = startCalls(ensemble, ["w1", "w2"]);

    await killAndFreeze(workers, calls, ensemble);

    if (site.registry) {
      await killNats(site.registry);
      await until(async () => (await failure(ensemble.servers())).message?.includes("has been away"));

      // That is more than the ten attempts after which NATS's client gives up by default.
      await pause(2 * timeout);
      await site.startRegistry("--listen", site.registry.url);
      await calls.succeed();
      await untilListed(ensemble, ["w1", "w2"]);
    }

    await calls.check(workers.journal);
    await ensemble.close();
  },
);

describe.concurrent.skipIf(!hasNats)("on NATS", () => {
  test("the same holds on a cluster of three that loses a node", async () => {
    const site = await makeEnsemble("unix");
    const seed = await site.startRegistry("--cluster", "127.0.0.1:0");
    const join = () => site.startRegistry("--cluster", "127.0.0.1:0", "--routes", seed.route);
    const others = [await join(), await join()];

    const everyNode = [seed, ...others].map(({ url }) => url).join();
    const workers = await startWorkers(site, ["w1", "w2"], (id) => ({
      JIRD_ENSEMBLE_REGISTRY: id === "w2" ? seed.url : others[0].url,
    }));

    const ensemble = await connectPatiently(site, { registry: others[1].url });
    const calls = startCalls(ensemble, ["w1", "w2"]);
    await killAndFreeze(workers, calls, ensemble);

    await killNats(seed);
    await workers.servers[1].hear("reached the registry");
    await calls.succeed();
    await untilListed(ensemble, ["w1", "w2"]);

    await calls.check(workers.journal);
    await ensemble.close();

    const env = { JIRD_ENSEMBLE_REGISTRY: everyNode, JIRD_ENSEMBLE_GATHER: "1s" };
    expect((await site.run(["shutdown", "-f"], { env })).status).toBe(0);
    expect((await Promise.all(others.map(({ ended }) => ended))).map(({ status }) => status)).toEqual([0, 0]);
  });

  test("a caller that finds two servers with one id refuses to choose", async () => {
    const site = await makeEnsemble("nats");
    const frozen = await site.serve("twin");

    frozen.child.kill("SIGSTOP");
    await site.serve("twin");
    frozen.child.kill("SIGCONT");

    const ensemble = await site.connect({ gather: 40_000 });
    expect(await failure(ensemble.ping("twin"))).toMatchObject({
      code: "ambiguous-id",
      message: expect.stringContaining(`process ${frozen.child.pid} on`),
    });
    await ensemble.close();
  });
});

test.concurrent("of servers that start together with one id, one stays", async () => {
  const site = await makeEnsemble("unix");
  const outcomes = await Promise.allSettled([1, 2, 3].map(() => site.serve("one")));

  expect(outcomes.map(({ reason }) => reason?.message.includes("is taken") ?? "up").sort()).toEqual([true, true, "up"]);
});

test("a server that dies with a connection waiting for it is not listed", async () => {
  const site = await makeEnsemble("unix");
  const { child } = await site.serve("doomed");
  const ensemble = await site.connect();
  const hasThreads = () => /^[^Z]|l/.test(run("ps", ["-o", "stat=", "-p", String(child.pid)]).stdout.trim());

  child.kill("SIGSTOP");
  const servers = ensemble.servers();

  // The caller must not hear of its connection before the server has gone, so the event loop gets no turn.
  child.kill("SIGKILL");
  while (hasThreads());

  expect(await servers).toEqual([]);
  await ensemble.close();
});
