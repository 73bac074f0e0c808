import { Readable } from "node:stream";
import { createMulticall, dumpStackTrace, ExitError, valuePrinter } from "jird";
import { describe, expect, test } from "vitest";
import { failed, printed, runnerFor } from "../support/tools.js";

function outcomeOf(handler, settings) {
  const tool = createMulticall({ name: "mytool" });
  tool.defineEntryPoint("run", {}, handler);

  return runnerFor(tool)("run", settings);
}

async function* slowly(...items) {
  for (const item of items) yield await item;
}

describe("a result", () => {
  test.each([
    ["undefined", undefined, ""],
    ["null", null, ""],
    ["true", true, ""],
    ["a string", "text", "text\n"],
    ["an empty string", "", "\n"],
    ["a string that ends its line", "text\n", "text\n"],
    ["zero", 0, "0\n"],
    ["a bigint", 2n ** 64n, "18446744073709551616\n"],
    ["bytes", new TextEncoder().encode("as is"), "as is"],
    ["an array", ["a", 1, "", false], "a\n1\n\nfalse\n"],
    ["an empty array", [], ""],
    ["a set", new Set(["a", "b"]), "a\nb\n"],
    ["a promise", Promise.resolve("later"), "later\n"],
    ["an async iterable", slowly("a", { b: 1 }), 'a\n{"b":1}\n'],
    ["a stream of bytes", Readable.from([Buffer.from("a"), Buffer.from("b")]), "ab"],
    ["an object", { a: [1n, new Set([2])], b: new Map([["c", 3]]) }, '{"a":["1",[2]],"b":{"c":3}}\n'],
    ["dates and URLs", [new Date(0), new URL("https://a.test")], "1970-01-01T00:00:00.000Z\nhttps://a.test/\n"],
    [
      "records",
      [
        { a: 1, b: "x" },
        { b: null, c: [1] },
      ],
      "1\tx\t\n\t\t[1]\n",
    ],
    ["records that hold separators", [{ text: "a\tb\nc\\" }], "a\\tb\\nc\\\\\n"],
  ])("prints: %s", async (_, value, output) => {
    expect(await outcomeOf(() => value)).toEqual(printed(output));
  });

  test("of false prints nothing, and gives status 1", async () => {
    expect(await outcomeOf(async () => false)).toEqual(failed("", 1));
  });

  test("that fails halfway keeps what it had yielded", async () => {
    function* partial() {
      yield "first";
      throw new Error("no second");
    }

    expect(await outcomeOf(partial)).toEqual({ status: 2, stdout: "first\n", stderr: "mytool run: no second\n" });
  });

  test("goes to valuePrinter, and a built-in's does not", async () => {
    const printer = (value, port) => port.write(`<${value}>`);
    const run = runnerFor(createMulticall({ name: "mytool", version: "1" }));

    expect(await valuePrinter.run(printer, () => outcomeOf(() => 5))).toEqual(printed("<5>"));
    expect(await valuePrinter.run(printer, () => run("version"))).toEqual(printed("mytool 1\n"));
  });
});

describe("an error", () => {
  test.each([
    [new Error("it broke"), "mytool run: it broke\n", 2],
    ["only text", "mytool run: only text\n", 2],
    [undefined, "mytool run: undefined\n", 2],
    [new ExitError("not found", 127), "mytool run: not found\n", 127],
    [new ExitError("", 3), "", 3],
  ])("%s is one line and a status", async (error, message, status) => {
    expect(await outcomeOf(() => Promise.reject(error))).toEqual(failed(message, status));
  });

  test("shows its stack under JIRD_DEBUG=1 or dumpStackTrace", async () => {
    const withStack = failed(expect.stringMatching(/it broke\n +at .*results\.test\.ts/));
    const handler = () => Promise.reject(new Error("it broke"));

    expect(await outcomeOf(handler, { env: { JIRD_DEBUG: "1" } })).toEqual(withStack);
    expect(await dumpStackTrace.run(true, () => outcomeOf(handler))).toEqual(withStack);
  });
});
