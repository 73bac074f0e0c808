import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import { expect, test } from "vitest";
import { isRunning, until } from "../support/processes.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { rawGet, startHttpd } from "./serving.js";

const handler = (version) => `
import { setTimeout as pause } from "node:timers/promises";

let worker;
export const handlerInit = (config) => { worker = config.worker; };

export async function handleRequest(request) {
  if (request.url.endsWith("/slow")) await pause(700, console.error("slow has begun"));
  return Response.json({ pid: process.pid, worker, version: ${version} });
}`;

async function startWorkers(count) {
  const cwd = scratch({ "handler.mjs": handler(1) });
  const httpd = await startHttpd(["--workers", `${count}`, "--handler", "/=handler.mjs"], cwd);
  const ask = async (path = "/") => JSON.parse((await rawGet(httpd.url, path)).match(/\{.*\}/)?.[0] ?? "{}");

  return { ...httpd, cwd, ask };
}

/** Posts, which no client may send again, from six clients until `end`. Half of them keep their connections. */
function startLoad(url) {
  const load = { answers: [], failures: [], isOver: false };

  async function post(agent) {
    for (let count = 0; count < 20_000 && !load.isOver; count++) {
      await new Promise((resolve, reject) =>
        request(url, { method: "POST", agent }, resolve).on("error", reject).end("x"),
      )
        .then(async (response) => load.answers.push(JSON.parse(await text(response))))
        .catch((error) => load.failures.push(error.code));
      await pause(5);
    }

    agent.destroy();
  }

  const clients = Array.from({ length: 6 }, (_, index) => post(new Agent({ keepAlive: index % 2 === 0 })));
  return Object.assign(load, { end: () => Promise.all([(load.isOver = true), ...clients]) });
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
  child.kill("SIGTERM");

  expect(await slow).toMatchObject({ version: 2 });
  expect((await ended).status).toBe("SIGTERM");
  await load.end();

  expect(load.failures.filter((code) => code !== "ECONNREFUSED")).toEqual([]);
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

  writeFiles(cwd, { "handler.mjs": handler(2) });
  await until(async () => (await ask()).version === 2);

  const { pid, worker } = await ask();
  expect(worker).toBe(1);

  child.kill("SIGKILL");
  await until(() => !isRunning(pid));
});
