import { readFileSync } from "node:fs";
import { join } from "node:path";
import { websocketConnect } from "jird/websocket";
import { expect, test } from "vitest";
import { defaultLimits } from "../../src/httpd/server/limits.js";
import { isInstalled, jird, until } from "../support/processes.js";
import { project, scratch, writeFiles } from "../support/scratch.js";
import { failed } from "../support/tools.js";
import { curl, get, makeCertificate, openDescriptors, openRaw, serve, startHttpd } from "./serving.js";

const servlet = (text) => `export const handleRequest = (_: Request): Response => new Response("${text}");`;

const counter = `
import { currentHttpServer, fileResponse, type HttpdConfig } from "jird/httpd";
import { websocketRequestHandler } from "jird/websocket";

export function handlerInit(config: HttpdConfig) {
  const httpd = currentHttpServer.get()!;

  httpd.register("/config", () => Response.json(config));
  httpd.register("/file", (request) => fileResponse("www/index.html", request));
  httpd.register("/chat", websocketRequestHandler(async (socket) => {
    for await (const message of socket) await socket.send(message);
  }));
}

export async function handleRequest(request: Request) {
  if (request.url.endsWith("throw?token=1")) throw new Error("bad\\x1b\\nnews");

  Promise.reject(new Error("stray"));
  return new Response(currentHttpServer.get()!.url + await new Request(request).text());
}`;

test("a site has files, handlers with their own copy of jird, and a log, and SIGTERM ends it", async () => {
  const cwd = project({ "www/index.html": "home", "counter.ts": counter });
  const options = "www --handler /h/=counter.ts --set greeting=hi --header x-a=b --request-log www/log".split(" ");
  const { url, child, ended } = await startHttpd(options, cwd);

  expect(await get(url)).toEqual([200, "home"]);
  expect((await fetch(url, { method: "HEAD" })).headers.get("x-a")).toBe("b");
  expect(await get(`${url}/h/`, { method: "POST", body: "!" })).toEqual([200, `${url}!`]);
  expect(await get(`${url}/h/throw?token=1`)).toEqual([500, "500 Internal Server Error\n"]);
  expect(await get(`${url}/file`, { headers: { range: "bytes=1-2" } })).toEqual([206, "om"]);
  expect(await (await fetch(`${url}/config`)).json()).toMatchObject({ ...defaultLimits, set: { greeting: "hi" } });
  expect((await get(`${url}/log`))[0]).toBe(404);

  const socket = await websocketConnect(`${url}/chat`);
  await socket.send("across copies");
  expect(await socket.recv()).toEqual({ type: "text", data: "across copies" });

  child.kill("SIGTERM");
  expect(await socket.closed).toEqual({ code: 1001, reason: "the server is stopping" });
  expect(await ended).toEqual({
    status: "SIGTERM",
    stdout: "",
    stderr: `listening on ${url}\na promise that nobody awaited failed: stray\nGET /h/throw: bad\\u001b\n  news\n`,
  });

  const statuses = readFileSync(join(cwd, "www/log"), "utf8").match(/(?<=" )\d+ \S+/g);
  expect(statuses.toSpliced(5, 1)).toEqual([
    "200 4",
    "200 -",
    `200 ${url.length + 1}`,
    "500 26",
    "206 2",
    "404 14",
    "101 -",
  ]);
});

test("a config file gives the options, and is not served, nor is what --hide names", async () => {
  const config = 'list = true\nspa = true\nmax-body-size = 4\nhide = ["drafts"]\n[header]\nx-a = "b: c"';
  const cwd = scratch({ "site.toml": config, "index.html": "app", "drafts/a.txt": "", "open/a.txt": "" });
  const { url } = await startHttpd(["-c", "site.toml"], cwd);

  expect([(await get(`${url}/site.toml`))[0], (await get(`${url}/drafts/a.txt`))[0]]).toEqual([404, 404]);
  expect(await get(`${url}/users/7`)).toEqual([200, "app"]);
  expect(await get(`${url}/open/`)).toEqual([200, expect.stringContaining('href="a.txt"')]);
  expect((await fetch(url, { method: "HEAD" })).headers.get("x-a")).toBe("b: c");
  expect((await get(url, { method: "POST", body: "12345" }))[0]).toBe(413);
});

test("a servlet is reloaded when it changes, keeps its state until then, and may be broken and mended", async () => {
  const count =
    'let count; export const handlerInit = () => { count = 0; };\nexport const handleRequest = () => new Response("a" + ++count);';
  const cwd = project({ "a.servlet.ts": servlet("one"), "b.servlet.js": count });
  const { url, hear } = await startHttpd(["--servlets"], cwd);
  const texts = async (...names) =>
    (await Promise.all(names.map((name) => get(`${url}/${name}`)))).map(([, text]) => text);

  expect((await texts("a.servlet.ts", "b.servlet.js", "b.servlet.js")).sort()).toEqual(["a1", "a2", "one"]);

  writeFiles(cwd, { "a.servlet.ts": "export const = secret;", "b.servlet.js": count.replace('"a"', '"new"') });
  expect(await texts("a.servlet.ts", "b.servlet.js")).toEqual(["500 Internal Server Error\n", "new1"]);
  await hear("a.servlet.ts:1:14");

  writeFiles(cwd, { "a.servlet.ts": servlet("two") });
  expect(await texts("a.servlet.ts")).toEqual(["two"]);
});

test("with handlers alone no folder is served, and an app or CommonJS will do for one", async () => {
  const cwd = scratch({
    "app.mjs": 'import "jird/httpd"; export default { name: "app", fetch() { return new Response(this.name); } };',
    "old.cjs": 'module.exports = { ["handle" + "Request"]: () => new Response("old") };',
    "notes.txt": "",
  });
  const { url } = await startHttpd(["--handler", "/app=app.mjs", "--handler", "/old=old.cjs"], cwd);

  expect([await get(`${url}/app`), await get(`${url}/old`)]).toEqual([
    [200, "app"],
    [200, "old"],
  ]);
  expect((await get(`${url}/notes.txt`))[0]).toBe(404);
});

test.runIf(isInstalled("curl") && isInstalled("openssl"))("it listens in three ways, and keeps its key", async () => {
  const { cert, key } = makeCertificate();
  const cwd = join(key, "..");
  const listening = ["-l", "tls:127.0.0.1:0", "-l", "unix:socket", "--tls-cert", cert, "--tls-key", key];

  writeFiles(cwd, { "index.html": "home", "a.servlet.ts": servlet("off") });
  const { urls } = await startHttpd(listening, cwd);

  expect(urls.map((url) => url.split(":")[0])).toEqual(["http", "https", "unix"]);
  expect((await curl("--cacert", cert, urls[1])).stdout).toBe("home");
  expect((await curl("--unix-socket", join(cwd, "socket"), "http://localhost/")).stdout).toBe("home");
  for (const name of ["key.pem", "a.servlet.ts"]) expect((await get(`${urls[0]}/${name}`))[0]).toBe(404);
});

test("--print-config writes a file that gives the same options", () => {
  const options = "www -l unix:s -l 80 --handler /a=a.ts --spa --workers 2 --idle-timeout 1.5s --max-body-size 1001";
  const { stdout } = jird(["httpd", ...options.split(" "), "--print-config"]);
  const cwd = scratch({ "httpd.json": stdout });

  expect(JSON.parse(stdout)).toMatchObject({ root: "www", handler: { "/a": "a.ts" }, "idle-timeout": "1500ms" });
  expect(jird(["httpd", "-c", "httpd.json", "--print-config"], { cwd }).stdout).toBe(stdout);
});

test.each([
  ["absent", 'cannot serve "absent": no such folder'],
  ["absent --workers 2", 'cannot serve "absent": no such folder'],
  ["--handler /a=absent.ts", "cannot load absent.ts: no such file"],
  ["--handler /a=empty.mjs", "cannot load empty.mjs: it exports no function handleRequest"],
  ["--tls-cert empty.mjs --tls-key empty.mjs", '"empty.mjs" is not a certificate in PEM format'],
  ["--request-log absent/log", "absent/log: no such file or directory"],
])("%s is a one-line error", (options, message) => {
  const outcome = jird(["httpd", "-l", "0", ...options.split(" ")], { cwd: scratch({ "empty.mjs": "" }) });

  expect(outcome).toEqual(failed(`jird httpd: ${message}\n`));
});

test.each(["--handler /a=one --handler /a=two", "--tool /a=one --tool /a/=two", "--handler /a=one --tool /a/=two"])(
  "%s is refused, since one would hide the other",
  (options) => {
    expect(jird(["httpd", "-l", "0", ...options.split(" ")]).stderr).toContain("one and two cannot both be at /a\n");
  },
);

test.each([[[]], [["--workers", "2"]]])("a port in use is a one-line error, with %j", async (options) => {
  const { host } = new URL((await serve()).url);

  expect(jird(["httpd", "-l", "0", "-l", host, ...options], { cwd: scratch() })).toEqual(
    failed(`jird httpd: cannot listen on ${host}: address already in use\n`),
  );
});

test.runIf(process.platform === "linux")(
  "hundreds of connections are held, and their descriptors returned",
  async () => {
    const chat = `import { websocketRequestHandler } from "jird/websocket";
    export const handleRequest = websocketRequestHandler(async (socket) => socket.send(await socket.recv()));`;
    const { url, child } = await startHttpd(["--handler", "/chat=chat.js"], project({ "chat.js": chat }));
    const before = openDescriptors(child.pid);

    const idle = Array.from({ length: 200 }, () => openRaw(url, "GET / HTTP/1.1\r\nHost: h\r\n\r\n"));
    const sockets = await Promise.all(idle.map(() => websocketConnect(`${url}/chat`)));
    await until(() => idle.every(({ received }) => received));
    expect(openDescriptors(child.pid)).toBeGreaterThanOrEqual(before + 400);

    for (const { socket } of idle) socket.destroy();
    for (const socket of sockets) socket.send("last");
    // Node keeps a spare one from its first connection on.
    await until(() => openDescriptors(child.pid) <= before + 1);
  },
);
