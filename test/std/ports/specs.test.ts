import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import * as ports from "jird/std/ports";
import { expect, test } from "vitest";
import { scratch } from "../../support/scratch.js";

const path = join(scratch({ "data.txt": "from a file\n" }), "data.txt");

test("each output spec designates its destination", () => {
  const target = join(scratch(), "out.txt");
  const port = ports.openOutputString();

  expect(ports.callWithOutput(false, Uint8Array.of(104, 105))).toBe("hi");
  expect(ports.withOutputToString(() => ports.callWithOutput(true, "current"))).toBe("current");
  expect(ports.callWithOutput(port, () => 7)).toBe(7);
  expect(ports.callWithOutput(port, "still open")).toBeUndefined();
  expect(ports.getOutputString(port)).toBe("still open");

  ports.callWithOutput(target, "a");
  ports.callWithOutput({ path: target, append: true }, (out) => ports.outputContents("b", out));
  expect(readFileSync(target, "utf8")).toBe("ab");
});

test("each input spec designates its origin", () => {
  const port = ports.openInputString("from a port");

  expect(ports.callWithInput("hello world", ports.readLine)).toBe("hello world");
  expect(ports.withInput({ path }, ports.readLine)).toBe("from a file");
  expect(ports.withInputFromString("current", () => ports.callWithInput(true, ports.readLine))).toBe("current");
  expect([ports.callWithInput(port, ports.readLine), port.isOpen]).toEqual(["from a port", true]);
});

test("bad specs and contents are refused with the value", () => {
  expect(() => ports.callWithOutput(42, "x")).toThrow(/an output spec .* got 42/);
  expect(() => ports.callWithInput(false, ports.readLine)).toThrow(/an input spec .* got false/);
  expect(() => ports.callWithOutput(false, 42)).toThrow("a string or bytes, got 42");
});

test("concurrent tasks keep their own current ports across await", async () => {
  const echo = (text, delay) =>
    ports.withOutputToString(() =>
      ports.withInputFromString(text, async () => {
        for (const line of ports.currentInputPort.get()) {
          await setTimeout(delay);
          ports.writeString(line);
        }
      }),
    );

  expect(await Promise.all([echo("a\nb\nc", 3), echo("1\n2\n3", 2)])).toEqual(["abc", "123"]);
});

test("withOutputToFile waits for an async function", async () => {
  const target = join(scratch(), "out.txt");

  const result = await ports.withOutputToFile(target, async () => {
    await setTimeout(1);
    ports.display("late");
    return 7;
  });

  expect([result, readFileSync(target, "utf8")]).toEqual([7, "late"]);
});

test.each([
  ["callWithInputFile", (fn) => ports.callWithInputFile(path, fn)],
  ["callWithInputString", (fn) => ports.callWithInputString("", fn)],
  ["callWithOutputFile", (fn) => ports.callWithOutputFile(path, fn)],
  ["callWithOutputFile, appending,", (fn) => ports.callWithOutputFile(path, fn, { append: true })],
  ["callWithOutputString", (fn) => ports.callWithOutputString(fn)],
])("%s closes its port when the callback throws or rejects", async (_, call) => {
  const seen = [];

  function fail(port) {
    seen.push(port, port.isOpen);
    throw new Error("failed");
  }

  expect(() => call(fail)).toThrow("failed");
  await expect(call((port) => setTimeout(1, port).then(fail))).rejects.toThrow("failed");

  expect(seen.map((each) => each.isOpen ?? each)).toEqual([false, true, false, true]);
});
