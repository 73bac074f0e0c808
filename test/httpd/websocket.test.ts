import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import { Hono } from "hono";
import { serveFiles } from "jird/httpd";
import { websocketConnect, websocketRequestHandler } from "jird/websocket";
import { describe, expect, onTestFinished, test } from "vitest";
import { isInstalled, until } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { get, makeCertificate, makeGate, openRaw, rawGet, serve, statusOf } from "./serving.js";

const text = (data) => ({ type: "text", data });
const serveSocket = (talk, settings) => serve({ "/": websocketRequestHandler(talk, settings) });

async function echo(socket) {
  for await (const message of socket) await socket.sendAll(message);
}

/** Both ends of a new socket. */
async function pair(serverSettings, clientSettings) {
  const accepted = makeGate();
  const { url } = await serveSocket((socket) => accepted.open(socket) ?? makeGate(), serverSettings);

  return { client: await websocketConnect(url, clientSettings), server: await accepted };
}

const handshake = ["Connection: Upgrade", "Upgrade: websocket", "Sec-WebSocket-Version: 13"];

test("text and bytes keep their type and their order", async () => {
  const socket = await websocketConnect((await serveSocket(echo)).url);

  for (const message of ["é", Uint8Array.of(255), text(""), { type: "binary", data: Buffer.from("b") }])
    socket.send(message);

  expect(await Promise.all([socket.recv(), socket.recv(), socket.recv(), socket.recv()])).toEqual([
    text("é"),
    { type: "binary", data: Buffer.of(255) },
    text(""),
    { type: "binary", data: Buffer.from("b") },
  ]);
  expect(() => socket.send({ hello: 1 })).toThrow("a message is a string");
});

test("a slow handler's replies are not held back until it has dealt with all that waits", async () => {
  const written = [];
  const { url } = await serveSocket(async (socket) => {
    for await (const message of socket) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      await socket.send(message);
      written.push(socket.transport.writableLength === 0);
    }
  });
  const socket = await websocketConnect(url);

  for (const word of "abcde") socket.send(word);
  await until(() => written.length === 5);

  expect(written.slice(0, 4)).toEqual([false, true, false, true]);
});

describe("closing", () => {
  test("what was sent before a close is still read, and then there is nothing", async () => {
    const socket = await websocketConnect((await serveSocket((each) => each.send("last"))).url);

    expect(await socket.closed).toEqual({ code: 1000, reason: "" });
    expect([await socket.recv(), await socket.recv()]).toEqual([text("last"), undefined]);

    socket.send("nobody awaits this");
    await expect(socket.send("late")).rejects.toThrow("the WebSocket closed with 1000");
  });

  test.each([
    ["returns", () => {}, 1000],
    ["closes", (socket) => socket.close(1001), 1001],
    ["throws", () => JSON.parse("{"), 1011],
  ])("replies that wait for one write all leave when the handler %s", async (_, end, code) => {
    const { url } = await serveSocket(async (socket) => {
      for await (const { data } of socket) {
        if (data === "end") return end(socket);
        await socket.send(data);
      }
    });
    const socket = await websocketConnect(url);

    // In this process the server reads nothing until all are written.
    for (const word of ["a", "b", "end", "unread"]) socket.send(word);

    expect([await socket.recv(), await socket.recv(), (await socket.closed).code]).toEqual([
      text("a"),
      text("b"),
      code,
    ]);
  });

  test("another code is an error for the other end only", async () => {
    const { client, server } = await pair();

    await expect(client.close(1005)).rejects.toThrow("a close code is");
    await client.close(4001, "no\x1b");

    expect(await client.recv()).toBeUndefined();
    await expect(server.recv()).rejects.toMatchObject({ code: 4001, message: expect.stringContaining("\\u001b") });
  });

  test("a handler that throws is reported, and its client gets a bare 1011", async () => {
    const { url, errors } = await serveSocket(() => Promise.reject(new Error("/secret")));

    expect([await (await websocketConnect(url)).closed, errors]).toEqual([{ code: 1011, reason: "" }, ["/secret"]]);
  });

  test("a client that sends garbage is dropped, which is no error of the server's", async () => {
    const { url, errors } = await serveSocket(echo);
    const key = "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==";
    const raw = openRaw(url, ["GET / HTTP/1.1", "Host: h", ...handshake, key, "", "\xff\xff\xff\xff"].join("\r\n"));

    expect(await raw.ended).toMatch(/^HTTP\/1.1 101.*\x88\x02\x03\xea$/s);
    expect([statusOf(await rawGet(url, "/", ...handshake)), errors]).toEqual([400, []]);
  });
});

describe("limits", () => {
  const small = { maxFrameSize: 10, maxMessageSize: 100 };

  test("send refuses more than a frame, in bytes, and sendAll cuts it up", async () => {
    const { client, server } = await pair(small, small);

    await expect(client.send("é".repeat(6))).rejects.toThrow("send takes up to 10 bytes, got 12; use sendAll");
    client.sendAll("€".repeat(33));
    client.send("after");

    expect([await server.recvAll(99), await server.recv()]).toEqual([text("€".repeat(33)), text("after")]);
  });

  test.each([
    ["recv", 11, (socket) => socket.recv()],
    ["recvAll", 51, (socket) => socket.recvAll(50)],
    ["iteration", 101, echo],
  ])("a message too large for %s closes the socket with 1009", async (_, size, read) => {
    const { client, server } = await pair(small);

    client.send("x".repeat(size));
    await expect(read(server)).rejects.toThrow(`a message is larger than ${size - 1} bytes`);
    expect((await client.closed).code).toBe(1009);
  });

  test.each([
    ["client", "server"],
    ["server", "client"],
  ])("a %s is held back by a %s that does not read, and loses nothing", async (from, to) => {
    const ends = await pair();
    const total = 1000;
    let sent = 0;

    (async () => {
      for (; sent < total; sent++) await ends[from].send(Buffer.alloc(2 ** 16, sent));
      await ends[from].close();
    })();

    await until(async () => sent > 0 && sent === (await pause(200, sent)) && (await pause(50, sent)) === sent);
    expect(sent).toBeLessThan(total / 2);

    let received = 0;
    for await (const { data } of ends[to]) expect(data[0]).toBe(received++ % 256);
    expect(received).toBe(total);
  });

  test("sends that nobody awaits cannot pile up past maxQueuedSize", async () => {
    const { server } = await pair({ maxQueuedSize: 2 ** 20 });
    const block = Buffer.alloc(2 ** 20);

    for (let count = 0; count < 50; count++) server.send(block);
    expect(await server.closed).toEqual({ code: 1006, reason: "the peer does not read what is sent" });
  });
});

describe("the handshake", () => {
  test("agrees on a subprotocol, or refuses", async () => {
    const { url } = await serveSocket((socket) => socket.send(`${socket.protocol}`), {
      selectProtocol: (offered) => offered.find((name) => name.startsWith("v")),
    });
    const socket = await websocketConnect(url, { protocol: "old, v2,v1" });

    expect([socket.protocol, await socket.recv()]).toEqual(["v2", text("v2")]);
    expect((await websocketConnect(url)).protocol).toBeUndefined();
    await expect(websocketConnect(url, { protocol: ["old"] })).rejects.toThrow("the server answered 400 Bad Request");
  });

  test.each([
    [undefined, "own", true],
    [undefined, "http://127.0.0.1:1", false],
    [undefined, "null", false],
    [["https://Example.com:443/"], "https://example.com", true],
    [["https://example.com"], "https://example.com.test", false],
    [["https://example.com"], "own", true],
    ["*", "https://example.com", true],
    [(origin) => origin.endsWith(".test"), "https://a.test", true],
  ])("with origins %j, a page of %s is let in: %s", async (origins, page, isLetIn) => {
    const { url } = await serveSocket(() => {}, { origins });
    const connecting = websocketConnect(url, { headers: { origin: page === "own" ? url : page } });

    expect(await connecting.then(() => "open", String)).toContain(isLetIn ? "open" : "403 Forbidden");
  });

  test("carries headers, cookies, params and credentials, through a redirect and a framework", async () => {
    const tell = websocketRequestHandler((socket, { url, headers }) =>
      socket.send(
        [new URL(url).search, ...["x-a", "cookie", "authorization"].map((name) => headers.get(name))].join("|"),
      ),
    );
    const app = new Hono().get("/new", async (context) => tell(await pause(10, context.req.raw)));
    const { url } = await serve({
      "/": app.fetch,
      "/old": (request) => Response.redirect(request.url.replace("old", "new")),
    });

    const settings = { headers: { "x-a": "1" }, cookies: { c: "2" }, params: { p: "a&b" }, redirect: true };
    const socket = await websocketConnect(`${url}/old?o=1`, { ...settings, auth: { username: "u", password: "p" } });

    expect(await socket.recv()).toEqual(text("?o=1&p=a%26b|1|c=2|Basic dTpw"));
    await expect(websocketConnect(`${url}/old?token=secret`)).rejects.toThrow(/\/old: the server answered 302 Found$/);
  });

  test("is routed like any request", async () => {
    const long = "x".repeat(5_000_000);
    const { url } = await serve({ "/chat": websocketRequestHandler(echo), "/": serveFiles(scratch({ long })) });

    expect((await get(`${url}/chat`))[0]).toBe(426);
    expect((await rawGet(url, "/long", ...handshake)).endsWith(long)).toBe(true);
    await expect(websocketConnect(`${url}/absent`)).rejects.toThrow("404 Not Found");
  });

  test("times out, can be given up, and names a refused connection", async () => {
    const silent = createServer((socket) => socket.resume()).listen(0, "127.0.0.1");
    await once(silent, "listening");
    const url = `ws://127.0.0.1:${silent.address().port}/`;
    onTestFinished(() => void silent.close());

    await expect(websocketConnect(url, { timeout: 50 })).rejects.toThrow(
      `cannot connect to ${url}: no answer in 50 ms`,
    );
    await expect(websocketConnect(url, { signal: AbortSignal.timeout(50) })).rejects.toThrow("timeout");
    await expect(websocketConnect(`ws+unix:${scratch()}/absent:/`)).rejects.toThrow("ENOENT");
    await expect(websocketConnect("localhost:80")).rejects.toThrow("is like ws://HOST:PORT/PATH");
  });

  test.runIf(isInstalled("openssl"))("runs over TLS, whose certificate must be trusted", async () => {
    const tls = makeCertificate();
    const { url } = await serve({ "/": websocketRequestHandler((socket) => socket.send("safe")) }, { tls });
    const ca = process.getBuiltinModule("node:fs").readFileSync(tls.cert);

    expect(await (await websocketConnect(url, { tls: { ca } })).recv()).toEqual(text("safe"));
    await expect(websocketConnect(url)).rejects.toThrow("self-signed certificate");
  });
});
