import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Validator } from "@seriousme/openapi-schema-validator";
import { toolHandler } from "jird/httpd";
import createClient from "openapi-fetch";
import openapiTypes, { astToString } from "openapi-typescript";
import ts from "typescript";
import { afterAll, describe, expect, test } from "vitest";
import { expectCleanEnd, readLog, sampleProject, started } from "../remote/samples.js";
import { jird, jirdPath, start, until } from "../support/processes.js";

const folder = sampleProject({
  token: "open-sesame\r\n",
  empty: "\n",
  "one.sh": '#!/bin/sh\n#: expose\n#: flag loud\necho "$@"\n',
});

const servers = [];

afterAll(async () => {
  for (const { child } of servers) child.kill();
  await Promise.all(servers.map(({ ended }) => ended));
});

async function serve(...args) {
  const server = start(jirdPath, ["httpd", "--listen=127.0.0.1:0", ...args], { cwd: folder, timeout: 170_000 });

  servers.push(server);
  await server.hear("\n");
  return /^listening on (\S+)/.exec(server.output.stderr)[1];
}

const url = await serve("--tool=/api=sample.ts", "--tool=/backup/=backup.sh", "--tool=/one=one.sh");
const json = { "content-type": "application/json" };
const lines = { ...json, accept: "application/x-ndjson" };

function post(path, input, settings) {
  return fetch(new URL(path, url), { method: "POST", headers: json, body: JSON.stringify(input), ...settings });
}

async function reply(...args) {
  const response = await post(...args);

  return { http: response.status, ...(await response.json()) };
}

async function streamed(path, input) {
  const response = await post(path, input, { headers: lines });
  const text = await response.text();

  return [
    response.status,
    ...text
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ];
}

/** `fetch` sends no Host of the caller's choice, and reads ahead. */
async function rawPost(target, headers, body) {
  const [response] = await once(request(target, { method: "POST", headers }).end(body), "response");

  return response;
}

test("a call gives the status, the result and both streams", async () => {
  const empty = { http: 200, status: 0, result: null, stdout: "", stderr: "" };

  expect(await reply("/api/greet", { name: "--help" })).toEqual({
    ...empty,
    result: [{ name: "--help", tone: "warm" }],
  });
  expect(await reply("/api/db/drop", { yes: true })).toEqual({ ...empty, result: "dropped" });
  expect(await reply("/api/count", { count: 0 })).toEqual({ ...empty, result: [] });
  expect(await reply("/backup/save", { source: "@x" })).toEqual({ ...empty, stdout: "[6][false][@x]" });
  expect(await reply("/one", { loud: true })).toEqual({ ...empty, stdout: "--loud\n" });
});

test.each([
  ["/api/greet", { name: "Ada", tone: "hot" }, 400, '"tone" must be one of warm, cold'],
  ["/backup/save", { source: "a", level: 0 }, 400, '"level" must be an integer from 1 to 9'],
  ["/api/greet", [], 400, "the input must be an object"],
  ["/api/db/drop", {}, 400, "yes"],
  ["/api/misbehave", { how: "throw" }, 500, "it broke"],
  ["/api/greet", { name: "x".repeat(5 << 20) }, 413, "the input is over 4 MiB"],
  ...["/api/private", "/api/hi", "/api/", "/api/help", "/api/db/shell", "/backup/purge"].map((path) => [
    path,
    {},
    404,
    "no exposed command",
  ]),
])("%#: a bad call of %s fails", async (path, input, http, message) => {
  expect(await reply(path, input)).toMatchObject({ http, status: 2, stderr: expect.stringContaining(message) });
});

describe("a web page cannot call", () => {
  test.each([
    [{ headers: { "content-type": "text/plain" } }, 415],
    [{ method: "GET", body: undefined }, 405],
    [{ method: "OPTIONS", body: undefined }, 405],
    [{ body: "{" }, 400],
  ])("with %j", async (settings, http) => {
    expect(await reply("/api/greet", { name: "Ada" }, settings)).toMatchObject({ http });
  });

  test.each(["example.test", "localhost.example.test", "127.0.0.1.example.test:80"])(
    "under the name %s",
    async (host) => {
      expect((await rawPost(`${url}/one`, { ...json, host }, "{}")).resume().statusCode).toBe(403);
    },
  );
});

describe("a streamed call", () => {
  test("gives a line for each item, and last the status", async () => {
    expect(await streamed("/api/count", { count: 2 })).toEqual([200, { item: 0 }, { item: 1 }, { status: 0 }]);
    expect(await streamed("/api/db/drop", { yes: true })).toEqual([200, { status: 0, result: "dropped" }]);
  });

  test("that fails before its first item has the status of an error, and after it says so in its last line", async () => {
    expect(await streamed("/api/misbehave", { how: "usage" })).toEqual([
      400,
      { stderr: "sample misbehave: not like that\n" },
      { status: 2 },
    ]);
    expect((await streamed("/api/misbehave", { how: "halfway" })).filter(({ stderr }) => !stderr)).toEqual([
      200,
      { item: 1 },
      { status: 2 },
    ]);
  });

  test("tells of progress", async () => {
    const log = join(folder, "progress");
    const response = await rawPost(`${url}/backup/wait`, lines, JSON.stringify({ log }));

    expect(`${await once(response, "data")}`).toMatch(/^\{"progress":\{"label":"waiting","done":1\}\}\n/);
    response.destroy();
    await expectCleanEnd(log);
  });

  test("waits for a reader that stalls, and cleans up when it leaves", async () => {
    const log = join(folder, "endless");
    const response = await rawPost(`${url}/api/endless`, lines, JSON.stringify({ log }));

    await until(async () => {
      const before = readLog(`${log}.count`);

      await pause(300);
      return before === readLog(`${log}.count`);
    });

    expect(Number(readLog(`${log}.count`))).toBeLessThan(50_000);
    response.destroy();
    await until(() => readLog(log) === "cleaned up");
  });
});

test("a caller that leaves cancels its call", async () => {
  const log = join(folder, "left");
  const leaving = new AbortController();
  const call = post("/api/wait", { log }, { signal: leaving.signal });

  await started(log);
  leaving.abort();
  await expect(call).rejects.toThrow();
  await expectCleanEnd(log);
});

test("openapi.json is valid, and a client that is generated from it makes a call", async () => {
  const document = await (await fetch(`${url}/api/openapi.json`)).json();
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });

  const use = `import type { paths } from "./api.js";
    type Input = paths["/greet"]["post"]["requestBody"]["content"]["application/json"];
    export const good: Input = { name: "Ada" };
    // @ts-expect-error
    export const bad: Input = { name: "Ada", tone: "hot" };`;

  writeFileSync(join(folder, "api.ts"), astToString(await openapiTypes(document)));
  writeFileSync(join(folder, "use.ts"), use);
  const program = ts.createProgram([join(folder, "use.ts")], {
    strict: true,
    lib: ["lib.es5.d.ts"],
    types: [],
    skipLibCheck: true,
  });
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);

  const client = createClient({ baseUrl: url + document.servers[0].url });
  expect((await client.POST("/greet", { body: { name: "Ada" } })).data.result).toEqual([{ name: "Ada", tone: "warm" }]);
});

test("with a token, every request needs it, and its file is not served", async () => {
  const guarded = await serve(".", "--tool=/one=one.sh", "--token-file=token");
  const statusWith = async (authorization) =>
    (await post(`${guarded}/one`, {}, { headers: { ...json, authorization } })).status;

  expect(await Promise.all(["", "Bearer open", "Bearer open-sesame"].map(statusWith))).toEqual([401, 401, 200]);
  expect((await fetch(`${guarded}/one/openapi.json`)).status).toBe(401);
  expect((await fetch(`${guarded}/token`)).status).toBe(404);
});

test.each([
  [["--tool=/a=one.sh", "--listen=0.0.0.0:0"], "--tool needs --token-file, since other machines can reach 0.0.0.0:0"],
  [["--tool=/a=one.sh", "--listen=0", "--token-file=empty"], "the token in empty must be one word"],
  [
    ["--tool=/a=sample.js", "--listen=0"],
    'sample copy cannot be served over HTTP, since "from" would let a caller name a file',
  ],
])("%j does not start", (args, message) => {
  expect(jird(["httpd", ...args], { cwd: folder, env: { WITH_FILES: "1" } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("toolHandler trusts a request of another server only with the token", async () => {
  const headers = { ...json, host: "localhost", authorization: "Bearer key" };
  const statuses = [];

  for (const token of [undefined, "key"]) {
    const handler = toolHandler(join(folder, "one.sh"), { token });

    statuses.push((await handler(new Request("http://localhost/", { method: "POST", headers }))).status);
    await handler.close();
  }

  expect(statuses).toEqual([403, 200]);
  await expect(toolHandler(join(folder, "missing")).ready).rejects.toThrow("ENOENT");
});

test("a full queue is 503, and too much output is 500", async () => {
  const log = join(folder, "busy");
  const handler = toolHandler(join(folder, "backup.sh"), { token: "key", maxCalls: 1, maxQueue: 0, maxOutput: 15 });
  const headers = { ...json, authorization: "Bearer key" };
  const call = (name, input) =>
    handler(new Request(`http://localhost/${name}`, { method: "POST", headers, body: JSON.stringify(input) }));

  const flooded = await call("save", { source: "more than fits" });
  expect([flooded.status, (await flooded.json()).stderr]).toEqual([500, expect.stringContaining("limit of 15 bytes")]);

  call("wait", { log });
  await started(log);

  const busy = await call("save", { source: "a" });
  expect([busy.status, busy.headers.get("retry-after")]).toEqual([503, "1"]);

  await handler.close();
  await expectCleanEnd(log);
});
