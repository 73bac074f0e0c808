import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { startHttpServer } from "jird/httpd";
import { expect, test } from "vitest";
import { until } from "../support/processes.js";
import { get, makeGate, openRaw, rawGet, serve, statusOf } from "./serving.js";

const handlers = {
  "/": () => new Response("alive"),
  "/whole": async (request) => new Response(`${(await request.text()).length}`),
  "/stream": async (request) => new Response(`${(await new Response(request.body).text()).length}`),
};

test.each([
  ["no HTTP", "hello\r\n\r\n", 400],
  ["no Host", "GET / HTTP/1.1\r\n\r\n", 400],
  ["two lengths", "POST / HTTP/1.1\r\nHost: h\r\nContent-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n", 400],
  ["a long header", `GET / HTTP/1.1\r\nHost: h\r\nX: ${"x".repeat(17_000)}\r\n\r\n`, 431],
  ["TRACE", "TRACE / HTTP/1.0\r\n\r\n", 501],
  ["a whole URL", "GET http://h/ HTTP/1.0\r\n\r\n", 200],
  ["a huge body", "PUT / HTTP/1.1\r\nHost: h\r\nExpect: 100-continue\r\nContent-Length: 9000000000\r\n\r\n", 413],
])("a request with %s gets its status, and the server lives", async (_, text, status) => {
  const { url, errors } = await serve(handlers);

  expect(statusOf(await openRaw(url, text).ended)).toBe(status);
  expect([await get(url), errors]).toEqual([[200, "alive"], []]);
});

test.each(["/%E0%", "/%zz", "/a%00", "/../a", "/a/%2e%2E/b", "/a/..%2fb", "/a\\b", "/a#b"])(
  "%s is 400",
  async (path) => {
    expect(statusOf(await rawGet((await serve(handlers)).url, path))).toBe(400);
  },
);

test.each([
  ["/whole", 100, 200],
  ["/whole", 101, 413],
  ["/stream", 1000, 200],
  ["/stream", 1001, 413],
  ["/stream", 3_000_000, 413],
])("a body for %s of %i bytes gets %i, with a length or in chunks", async (path, size, status) => {
  const { url, errors } = await serve(handlers, { maxBufferedSize: 100, maxBodySize: 1000 });
  const text = "x".repeat(size);
  const expected = status === 200 ? `${size}` : expect.stringMatching(/the body is larger than 1000? bytes/);

  for (const body of [text, new Blob([text]).stream()]) {
    expect(await get(url + path, { method: "POST", body, duplex: "half" })).toEqual([status, expected]);
  }

  expect(errors).toEqual([]);
});

test("a long form is read whole", async () => {
  const { url } = await serve({ "/": async (request) => new Response(`${(await request.formData()).get("f").size}`) });
  const body = new FormData();

  body.set("f", new Blob([Buffer.alloc(3_000_000)]));
  expect(await get(url, { method: "POST", body })).toEqual([200, "3000000"]);
});

test("headers that come too slowly get 408", async () => {
  const { url } = await serve(handlers, { headersTimeout: 100 });

  expect(statusOf(await openRaw(url, "GET / HTTP/1.1\r\nHost:").ended)).toBe(408);
});

test.each([
  [{ idleTimeout: 100 }, ""],
  [{ requestTimeout: 100 }, "HTTP/1.1 408"],
])("a body that stalls is cut off by %j", async (settings, start) => {
  const { url, errors } = await serve(handlers, settings);
  const response = await openRaw(url, "POST /whole HTTP/1.1\r\nHost: h\r\nContent-Length: 9\r\n\r\nhalf").ended;

  expect([response.slice(0, 12), errors]).toEqual([start, []]);
});

test("a client that stops reading is cut off, and the body is cancelled", async () => {
  const cancelled = makeGate();
  let sent = 0;

  const body = new ReadableStream({
    pull: (controller) => ++sent < 1000 && controller.enqueue(Buffer.alloc(2 ** 18)),
    cancel: cancelled.open,
  });
  const { url } = await serve({ "/": () => new Response(body) }, { idleTimeout: 200 });
  const { socket } = openRaw(url, "GET / HTTP/1.1\r\nHost: h\r\n\r\n");

  socket.pause();
  await cancelled;
  socket.destroy();
  expect(sent).toBeLessThan(200);
});

test("a handler may be silent for longer than a client", async () => {
  const { url } = await serve({ "/": () => pause(500, new Response("late")) }, { idleTimeout: 200 });

  expect(await rawGet(url, "/")).toContain("late");
});

test("a connection past the limit is closed, and a later one is served", async () => {
  const { url } = await serve(handlers, { maxConnections: 1 });
  const first = openRaw(url, "GET / HTTP/1.1\r\nHost: h\r\n\r\n");

  await once(first.socket, "data");
  expect(await rawGet(url, "/")).toBe("");

  first.socket.destroy();
  await until(async () => (await rawGet(url, "/")).includes("alive"));
});

test("a limit must be a positive number, and may be infinite", async () => {
  const names = ["maxHeaderSize", "maxBodySize", "maxConnections", "headersTimeout", "requestTimeout", "idleTimeout"];
  const { url } = await serve(handlers, Object.fromEntries(names.map((name) => [name, Number.POSITIVE_INFINITY])));

  expect(await get(url)).toEqual([200, "alive"]);
  await expect(startHttpServer("0", { idleTimeout: 0 })).rejects.toThrow("idleTimeout must be above 0, got 0");
});
