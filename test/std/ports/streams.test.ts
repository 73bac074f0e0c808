import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setImmediate } from "node:timers/promises";
import { createGunzip, createGzip } from "node:zlib";
import * as ports from "jird/std/ports";
import { expect, test } from "vitest";
import { scratch } from "../../support/scratch.js";

async function collect(items) {
  const all = [];

  for await (const item of items) all.push(item);
  return all;
}

async function* pieces() {
  yield* ["a\r", "", Buffer.from("\né").subarray(0, 2), Uint8Array.of(0xa9), "\nb"];
}

test.each([
  ["a Node stream", () => Readable.from(pieces())],
  ["a web stream", () => ReadableStream.from(pieces())],
  ["an async iterable", pieces],
])("%s is read by line", async (_, make) => {
  expect(await collect(ports.toInputPort(make()))).toEqual(["a", "é", "b"]);
});

test("a child's pipe is read while another task feeds the child", async () => {
  const child = spawn("cat");
  const port = ports.toInputPort(child.stdout);
  const input = ports.toOutputPort(child.stdin);

  expect([port, input].flatMap((each) => [ports.isPipePort(each), ports.isAsyncPort(each)])).not.toContain(false);
  expect(ports.portToFd(port)).toBeGreaterThan(2);
  expect(ports.isCharReady(port)).toBe(false);
  expect(() => ports.readLine(port)).toThrow('read it with "for await"');

  const lines = collect(port);

  await setImmediate();
  ports.writeLine("one", input);
  ports.writeLine("two", input);
  input.close();
  expect(await lines).toEqual(["one", "two"]);
});

test("a child's output is kept when it exits before the port is read", async () => {
  const child = spawn("seq", ["3"]);
  const port = ports.toInputPort(child.stdout);

  await once(child, "exit");
  await setImmediate();
  expect(await collect(port)).toEqual(["1", "2", "3"]);
});

test("two tasks that share a port get each line once", async () => {
  const port = ports.toInputPort(spawn("seq", ["50000"]).stdout);
  const lines = (await Promise.all([collect(port), collect(port)])).flat();

  expect([lines.length, new Set(lines).size]).toEqual([50_000, 50_000]);
});

test("a stream's error reaches the reader after the lines before it", async () => {
  const stream = new PassThrough();
  const lines = ports.toInputPort(stream)[Symbol.asyncIterator]();

  stream.write("good\n");
  expect((await lines.next()).value).toBe("good");
  stream.destroy(new Error("broken"));
  await expect(lines.next()).rejects.toThrow("broken");
});

test("closing a port ends a wait on it, and its stream", async () => {
  const stream = new PassThrough();
  const port = ports.toInputPort(stream, { name: "feed" });
  const lines = collect(port);

  port.close();
  await expect(lines).rejects.toThrow("feed: the port is closed");
  expect(stream.destroyed).toBe(true);
});

test("a stream's error reaches the writer", async () => {
  const port = ports.toOutputPort(new Writable({ write: (_chunk, _encoding, done) => done(new Error("broken")) }));

  port.write("a");
  await setImmediate();
  expect(() => port.close()).toThrow("broken");
});

test("a port writes to a web stream", async () => {
  const { readable, writable } = new TransformStream();

  ports.callWithPort(ports.toOutputPort(writable), (port) => port.write("é"));
  expect(await text(readable)).toBe("é");
});

test.each([
  ["Node", (from, to) => pipeline(ports.toNodeStream(from), createGzip(), createGunzip(), ports.toNodeStream(to))],
  ["web", (from, to) => ports.toWebStream(from).pipeTo(ports.toWebStream(to))],
])("ports become %s streams, which close them", async (_, pipe) => {
  const body = "é0123456789".repeat(30_000);
  const path = join(scratch(), "copy");
  const from = ports.openInputString(`header\n${body}`);
  const to = ports.openOutputFile(path);

  ports.readLine(from);
  await pipe(from, to);

  expect([readFileSync(path, "utf8") === body, from.isOpen, to.isOpen]).toEqual([true, false, false]);
});
