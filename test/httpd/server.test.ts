import { existsSync, readFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { Hono } from "hono";
import { cors } from "hono/cors";
import { currentHttpServer, requestConnection, startHttpServer } from "jird/httpd";
import { describe, expect, test } from "vitest";
import { isInstalled, run, until } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { aborted, curl, get, makeCertificate, makeGate, openRaw, rawGet, serve, statusOf } from "./serving.js";

const saying = (text) => () => new Response(text);
const echo = (request) => new Response(request.body);

describe("routes", () => {
  test("a path is exact, a trailing slash takes all below, and the longest wins", async () => {
    const { url } = await serve(
      { "/a": saying("exact"), "/a/b/": saying("deep"), "/a/": saying("tree"), "/é x": saying("decoded") },
      { defaultHandler: saying("default") },
    );
    const paths = ["/a?x=/a/b/", "/a/", "/a/b", "/a/b/c/d", "/ab", "/%61/%62/", "//a//b/", "/é x"];
    const texts = await Promise.all(paths.map(async (path) => (await get(url + path))[1]));

    expect(texts).toEqual(["exact", "tree", "tree", "deep", "default", "deep", "deep", "decoded"]);
  });

  test("a handler can be replaced and removed", async () => {
    const httpd = await serve({ "/a/": saying("old") });

    httpd.register("/a/", saying("new"));
    expect(await get(`${httpd.url}/a/b`)).toEqual([200, "new"]);
    expect([httpd.unregister("/a/"), httpd.unregister("/a/")]).toEqual([true, false]);
    expect(await rawGet(httpd.url, "/a/b")).toMatch(/^HTTP\/1.1 404 Not Found\r\n/);
    expect(() => httpd.register("a", echo)).toThrow('must start with "/", got "a"');
    expect(() => httpd.register("/a", new Hono())).toThrow("must be a function, such as app.fetch, got object");
  });

  test("a Hono app mounts as it is", async () => {
    const app = new Hono().basePath("/api").use(cors());

    app.post("/users/:id", async (context) => {
      context.header("set-cookie", "a=1", { append: true });
      context.header("set-cookie", "b=2", { append: true });
      return context.json({ id: context.req.param("id"), ...(await context.req.json()) }, 201);
    });

    const { url } = await serve({ "/api/": app.fetch });
    const response = await fetch(`${url}/api/users/7`, { method: "POST", body: '{"name":"x"}' });

    expect([response.status, await response.json()]).toEqual([201, { id: "7", name: "x" }]);
    expect(response.headers.getSetCookie()).toEqual(["a=1", "b=2"]);
    expect(response.headers.get("access-control-allow-origin")).toBe("*");
  });

  test("each of two servers is the current one in its own handlers, across an await", async () => {
    const tell = async () => new Response(await Promise.resolve().then(() => currentHttpServer.get().url));

    for (const { url } of [await serve({ "/": tell }), await serve({ "/": tell })]) {
      expect(await get(url)).toEqual([200, url]);
    }
  });

  test("the library leaves the globals alone", async () => {
    const before = [Request, Response];

    await get((await serve()).url);
    expect([Request, Response]).toEqual(before);
  });
});

describe("a handler that fails", () => {
  test.each([
    ["throws", () => JSON.parse("/secret/path")],
    ["rejects", () => Promise.reject(new Error("/secret/path"))],
    ["returns nothing", () => {}],
    ["returns text", async () => "/secret/path"],
    ["returns a used body", () => ((response) => response.text().then(() => response))(new Response("x"))],
  ])("and %s is reported, and its client learns nothing", async (_, handler) => {
    const { url, errors } = await serve({ "/bad": handler, "/good": saying("alive") });

    expect(await rawGet(url, "/bad")).not.toMatch(/secret|200 OK/);
    expect(errors).toHaveLength(1);
    expect(await get(`${url}/good`)).toEqual([200, "alive"]);
  });

  test("halfway through its body cuts the connection", async () => {
    const gate = makeGate();
    const body = new ReadableStream({
      start: (controller) => controller.enqueue(Buffer.from("half")),
      pull: (controller) => gate.then(() => controller.error(new Error("broke"))),
    });
    const { url, errors } = await serve({ "/": () => new Response(body) });
    const response = await fetch(url);

    gate.open();
    await expect(response.text()).rejects.toThrow();
    expect(errors).toEqual(["broke"]);
  });

  test.each([
    ["GET / HTTP/1.1\r\nHost: h\r\n\r\n"],
    ["POST / HTTP/1.1\r\nHost: h\r\nTransfer-Encoding: chunked\r\n\r\n1\r\nx\r\n"],
  ])("because its client left is no error, and its signal says so: %j", async (text) => {
    const [entered, left] = [makeGate(), makeGate()];

    async function handler({ signal }) {
      entered.open();
      await aborted(signal);
      setImmediate(left.open);
      throw signal.reason;
    }

    const { url, errors } = await serve({ "/": handler });
    const { socket } = openRaw(url, text);

    await entered;
    socket.destroy();
    await left;
    expect(errors).toEqual([]);
  });
});

describe.runIf(isInstalled("curl"))("addresses", () => {
  const who = (request) => Response.json(requestConnection(request));

  test.runIf(networkInterfaces().lo?.some(({ address }) => address === "::1"))("IPv6 and IPv4 at once", async () => {
    const { urls } = await serve({ "/": who }, {}, ["[::1]:0", "0"]);

    expect(urls).toEqual([expect.stringMatching(/^http:\/\/\[::1\]:\d+$/), expect.stringContaining("127.0.0.1:")]);
    expect(JSON.parse((await curl(urls[0])).stdout)).toMatchObject({ address: "::1", isLoopback: true });
    expect(requestConnection(new Request(urls[0])).isLoopback).toBe(false);
  });

  test("a Unix socket replaces a dead server's, but not a live one's or a file, and is removed", async () => {
    const folder = scratch({ file: "kept" });
    const path = join(folder, "socket");

    run("node", ["-e", 'net.createServer().listen("socket", () => process.kill(process.pid, 9))'], { cwd: folder });
    expect(existsSync(path)).toBe(true);

    const httpd = await serve({ "/": who }, {}, `unix:${path}`);
    await expect(startHttpServer(`unix:${path}`)).rejects.toThrow("address already in use");
    await expect(startHttpServer(`unix:${folder}/file`)).rejects.toThrow("address already in use");
    expect((await curl("--unix-socket", path, "http://localhost/")).stdout).toBe('{"isLoopback":true}');

    await httpd.stop();
    expect([existsSync(path), readFileSync(join(folder, "file"), "utf8")]).toEqual([false, "kept"]);
  });

  test.runIf(isInstalled("openssl"))("TLS takes paths or PEM, and names what is wrong with them", async () => {
    const { cert, key } = makeCertificate();
    const tls = { cert, key: readFileSync(key) };
    const { url } = await serve({ "/": (request) => new Response(request.url) }, { tls });
    const starting = (settings) => startHttpServer("tls:127.0.0.1:0", { tls: settings });

    expect(url).toMatch(/^https:/);
    expect((await curl("--cacert", cert, "--http2", url)).stdout).toBe(`${url}/`);
    expect((await curl("--cacert", cert, "-H", "Upgrade: x", "-H", "Connection: Upgrade", url)).stdout).toBe(`${url}/`);

    await expect(starting(undefined)).rejects.toThrow("tls:127.0.0.1:0 needs a certificate and a key");
    await expect(starting({ cert: key, key })).rejects.toThrow('key.pem" is not a certificate in PEM format');
    await expect(starting({ cert, key: makeCertificate().key })).rejects.toThrow("does not belong to the certificate");
  });

  test.each(["localhost", "127.0.0.1:65536", "http://localhost:80", "unix:", "::1:80"])("%s is none", async (text) => {
    await expect(startHttpServer(text)).rejects.toThrow(`or unix:PATH, got "${text}"`);
  });

  test("a socket's path that would be cut short is refused", async () => {
    await expect(startHttpServer(`unix:${scratch()}/${"x".repeat(100)}`)).rejects.toThrow(/at most 10\d bytes/);
  });

  test("curl --http2 is served as HTTP/1.1, with its body, twice on one connection", async () => {
    const body = "0123456789".repeat(50_000);
    const { url } = await serve({ "/": echo });
    const { stdout } = await curl("--http2", "--data-binary", `@${scratch({ body })}/body`, url, url);

    expect(stdout === body + body).toBe(true);
  });
});

describe("stop", () => {
  test("lets a request finish, and takes no new connection", async () => {
    const [entered, gate] = [makeGate(), makeGate()];
    const httpd = await serve({ "/": () => entered.open() ?? gate.then(saying("finished")) });
    const slow = openRaw(httpd.url, "GET / HTTP/1.1\r\nHost: h\r\n\r\n");

    await entered;
    const stopped = httpd.stop();
    await until(async () => (await rawGet(httpd.url, "/%")) === "");

    gate.open();
    expect(await slow.ended).toMatch(/Connection: close.*finished/s);
    await stopped;
  });

  test("answers a request that was on its way over an idle connection", async () => {
    const httpd = await serve({ "/": saying("answered") });
    const request = "GET / HTTP/1.1\r\nHost: h\r\n\r\n";
    const [late, idle] = [openRaw(httpd.url, request), openRaw(httpd.url, request)];

    await until(() => late.received.endsWith("0\r\n\r\n") && idle.received.endsWith("0\r\n\r\n"));
    httpd.stop();
    await until(async () => (await rawGet(httpd.url, "/%")) === "");
    late.socket.write(request);

    expect((await late.ended).match(/answered/g)).toHaveLength(2);
    expect(statusOf(await idle.ended)).toBe(200);
  });

  test("cuts off what has not finished after stopTimeout", async () => {
    const entered = makeGate();
    const httpd = await serve({ "/": () => entered.open() ?? makeGate() }, { stopTimeout: 50 });
    const stuck = rawGet(httpd.url, "/");

    await entered;
    await httpd.stop();
    expect(await stuck).toBe("");
  });
});

test("the request log is in the combined format, and a request's text stays text", async () => {
  const lines = [];
  const { url } = await serve({ "/": saying("héllo") }, { requestLog: (line) => lines.push(line) });

  await rawGet(url, '/a"b?x=%0a', 'User-Agent: a"\tb\\\x9b', "Referer: r");
  await until(() => lines.length > 0);

  expect(lines.map((line) => line.replace(/\[\d\d\/\w{3}\/\d{4}(:\d\d){3} \+0000\]/, "[T]"))).toEqual([
    String.raw`127.0.0.1 - - [T] "GET /a\x22b?x=%0a HTTP/1.1" 200 6 "r" "a\x22\x09b\x5c\x9b"`,
  ]);
});
