import { once } from "node:events";
import { existsSync } from "node:fs";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { isInstalled, isRunning, until } from "../support/processes.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { curl, makeCertificate, openRaw, rawGet, startHttpd, statusOf } from "./serving.js";

const handler = (version) => `
import { setTimeout as pause } from "node:timers/promises";

let worker;
export const handlerInit = (config) => { worker = config.worker; };

export async function handleRequest(request) {
  if (request.url.endsWith("/slow")) await pause(700, console.error("slow has begun"));
  return Response.json({ pid: process.pid, worker, version: ${version} });
}`;

async function startWorkers(count, ...options) {
  const cwd = scratch({ "handler.mjs": handler(1) });
  const httpd = await startHttpd(["--workers", `${count}`, "--handler", "/=handler.mjs", ...options], cwd);
  const ask = async (path = "/") => JSON.parse((await rawGet(httpd.url, path)).match(/\{.*\}/)?.[0] ?? "{}");

  return { ...httpd, cwd, ask };
}

/**
 * Posts, which no client may send again, from six clients until `end`. Half of them keep their connections.
 * A connection that is made once `isClosing` is set may be turned away.
 */
function startLoad(url) {
  const load = { answers: [], failures: [], isClosing: false, isOver: false };
  const admitted = new WeakSet();

  async function post(agent) {
    const sent = request(url, { method: "POST", agent }).end("x");

    sent.on(
      "socket",
      (socket) => socket.connecting && socket.on("connect", () => load.isClosing || admitted.add(socket)),
    );

    try {
      const [response] = await once(sent, "response");
      load.answers.push(JSON.parse(await text(response)));
    } catch (error) {
      if (!load.isClosing || admitted.has(sent.socket)) load.failures.push(error.code);
    }
  }

  async function client(agent) {
    for (let count = 0; count < 20_000 && !load.isOver; count++) await pause(5, await post(agent));
    agent.destroy();
  }

  const clients = Array.from({ length: 6 }, (_, index) => client(new Agent({ keepAlive: index % 2 === 0 })));
  const end = () => Promise.all([(load.isOver = true), ...clients]);

  onTestFinished(end);
  return Object.assign(load, { end });
}

const pidsOf = (answers, version) => [
  ...new Set(answers.filter((each) => each.version === version).map(({ pid }) => pid)),
];

test("under load, SIGHUP replaces the workers and SIGTERM stops them, with no request lost", async () => {
  const { url, cwd, child, hear, ended, ask } = await startWorkers(2);
  const load = startLoad(url);

  await until(() => pidsOf(load.answers, 1).length === 2);
  writeFiles(cwd, { "handler.mjs": handler(2) });
  child.kill("SIGHUP");

  await hear("replaced the workers");
  await until(() => pidsOf(load.answers, 2).length === 2 && !pidsOf(load.answers, 1).some(isRunning));
  expect(load.failures).toEqual([]);

  const slow = ask("/slow");
  await hear("slow has begun");
  load.isClosing = true;
  // As systemd does.
  for (const pid of [child.pid, ...pidsOf(load.answers, 2)]) process.kill(pid, "SIGTERM");

  expect(await slow).toMatchObject({ version: 2 });
  expect((await ended).status).toBe("SIGTERM");
  await load.end();

  expect(load.failures).toEqual([]);
  expect(pidsOf(load.answers, 2).filter(isRunning)).toEqual([]);
});

test("a killed worker comes back on the same port, and broken code replaces no worker", async () => {
  const { cwd, child, hear, ask } = await startWorkers(1);
  const first = await ask();

  writeFiles(cwd, { "handler.mjs": 'throw new Error("broken");' });
  child.kill("SIGHUP");
  await hear("keeping the old workers: cannot load handler.mjs: broken");
  expect(await ask()).toEqual(first);

  process.kill(first.pid, "SIGKILL");
  await hear("starting worker 1 again: it ended with SIGKILL");
  await hear("starting worker 1 again: cannot load handler.mjs: broken");

  const waiting = ask();
  writeFiles(cwd, { "handler.mjs": handler(2) });
  expect(await waiting).toMatchObject({ worker: 1, version: 2 });

  process.kill((await waiting).pid, "SIGTERM");
  await hear("starting worker 1 again: it ended with a signal");
  const { pid } = await ask();

  child.kill("SIGKILL");
  await until(() => !isRunning(pid));
});

test.runIf(isInstalled("curl") && isInstalled("openssl"))(
  "workers keep the limits, on every kind of address",
  async () => {
    const { cert, key } = makeCertificate();
    const listening = ["-l", "tls:127.0.0.1:0", "-l", "unix:socket", "--tls-cert", cert, "--tls-key", key];
    const { urls, cwd, child, ended } = await startWorkers(1, ...listening, "--headers-timeout", "2s");

    expect((await curl("--cacert", cert, urls[1])).stdout).toContain('"worker":1');
    expect((await curl("--unix-socket", `${cwd}/socket`, "http://localhost/")).stdout).toContain('"worker":1');
    expect(statusOf(await openRaw(urls[0], "GET /").ended)).toBe(408);

    child.kill("SIGINT");
    expect([(await ended).status, existsSync(`${cwd}/socket`)]).toEqual(["SIGINT", false]);
  },
);
