// An ensemble of real processes in a folder of its own. Its NATS, if it has one, is on a free port of loopback.

import { existsSync } from "node:fs";
import { connectEnsemble } from "jird/ensemble";
import { afterAll, describe } from "vitest";
import { makeCookie } from "../../src/ensemble/trust/cookie.js";
import { isInstalled, jirdPath, start, until } from "../support/processes.js";
import { project, scratch } from "../support/scratch.js";

export const natsServer = existsSync("/usr/sbin/nats-server") ? "/usr/sbin/nats-server" : "nats-server";
export const hasNats = isInstalled(natsServer);
export const transports = hasNats ? ["unix", "nats"] : ["unix"];

const worker = `
import { appendFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { connectEnsemble, currentServerId, registerActor } from "jird/ensemble";

export let greeting = "hello";
export const setGreeting = (text) => void (greeting = text);

export function main(journal) {
  let count = 0;
  let open;
  const seen = [];

  registerActor("counter", {
    add: (n) => (count += n),
    echo: (...args) => args.map((each) => (each === undefined ? "absent" : each)),
    id: () => currentServerId.get(),
    async slowly(n) { await pause(n % 3); seen.push(n); return seen.length; },
    fail() { throw new RangeError("out of range"); },
    map: () => new Map(),
    async note(n) { appendFileSync(journal, n + "\\n"); await pause(2); return n; },
    async evalOn(id, code) {
      const ensemble = await connectEnsemble();
      try { return await ensemble.eval(id, code); } finally { await ensemble.close(); }
    },
  });
  registerActor("gated", { wait: () => new Promise((resolve) => (open = resolve)), pass: (n) => n });
  registerActor("keeper", { open: () => open("opened") });
}
`;

export type Site = Awaited<ReturnType<typeof makeEnsemble>>;
export type Started = ReturnType<typeof start>;

const children = [];

afterAll(async () => {
  for (const { child, ended } of children.reverse()) {
    if (child.kill("SIGTERM")) child.kill("SIGCONT");
    await ended;
  }
});

/** The same tests, in order, on each transport. They often wait, so the transports go side by side. */
export function eachTransport(defineTests) {
  describe.concurrent.each(transports)("on %s", (transport) => {
    describe.sequential("an ensemble:", () => defineTests(transport));
  });
}

/** Starts a program that is ended with the test file. */
export function background(program, args, settings) {
  const started = start(program, args, { timeout: 170_000, ...settings });

  children.push(started);
  return started;
}

export async function makeEnsemble(transport, { files = {}, home = scratch(), env: more = {} } = {}) {
  const cwd = project({ "worker.js": worker, ...files });
  const env = { JIRD_HOME: home, JIRD_ENSEMBLE_TIMEOUT: "30s", JIRD_ENSEMBLE_GATHER: "100ms", ...more };

  const launch = (args, settings = {}) =>
    background(jirdPath, ["ensemble", ...args], { cwd, ...settings, env: { ...env, ...settings.env } });

  const site = {
    cwd,
    home,
    env,
    launch,
    registry: undefined,

    /** Runs `jird ensemble` to its end, and leaves the test's own sessions alive meanwhile. */
    run(args, { input = "", ...settings } = {}) {
      const { child, ended } = launch(args, settings);

      child.stdin.on("error", () => {}).end(input);
      return ended;
    },

    async serve(id, args = ["worker.js"], { options = [], ...settings } = {}) {
      const server = launch(["run", ...options, id, ...args], settings);

      await until(() => server.output.stderr.includes(`${id}: ready`) || server.child.exitCode !== null);
      if (server.child.exitCode !== null) throw new Error((await server.ended).stderr);
      return server;
    },

    async startRegistry(...options) {
      const registry = launch(["registry", "--listen", "127.0.0.1:0", ...options]);
      await registry.hear("listening on");

      const [, url] = /listening on (\S+)/.exec(registry.output.stderr);
      return { ...registry, url, route: /join at (\S+)/.exec(registry.output.stderr)?.[1] };
    },

    /** A caller in the test's own process. */
    connect(settings = {}) {
      process.env.JIRD_HOME = home;
      return connectEnsemble({ registry: env.JIRD_ENSEMBLE_REGISTRY ?? "", timeout: 30_000, gather: 100, ...settings });
    },
  };

  process.env.JIRD_HOME = home;
  makeCookie({ force: false });

  if (transport === "nats") {
    site.registry = await site.startRegistry();
    env.JIRD_ENSEMBLE_REGISTRY = site.registry.url;
  }

  return site;
}

/** Waits until the list has just these servers. */
export async function untilListed(ensemble, ids) {
  let found = "";

  await until(
    async () => (found = await ensemble.servers().then((all) => all.map(({ id }) => id).join(), String)) === ids.join(),
    () => `${ids} in ${found}`,
  );
}

export const failure = (promise) =>
  promise.then(
    (value) => ({ unexpected: value }),
    ({ code, name, message }) => ({ code, name, message }),
  );
