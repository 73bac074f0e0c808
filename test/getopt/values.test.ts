import { type } from "arktype";
import { argument, byteSize, choice, duration, integer, json, keyValue, listOf, number, option, url } from "jird";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { refusal, values } from "./parsing.js";

const read = (value, text) => values([option("x", { value })], ["--x", text]).x;
const refuse = (value, text) => refusal([option("x", { value })], ["--x", text]).replace("invalid-value: ", "");

const noNumbers = [
  "soon",
  "",
  " ",
  " 1",
  "1\n",
  "1e999",
  "0x",
  "0x10",
  "1,000",
  "1_000",
  "NaN",
  "Infinity",
  "--1",
  "１",
];

describe.each([
  {
    value: integer(),
    expected: "an integer",
    good: { 0: 0, "-0": 0, "+5": 5, "-12": -12, "010": 10, "9007199254740991": 2 ** 53 - 1 },
    bad: [...noNumbers, "1.0", "1e3", "9007199254740993"],
  },
  { value: integer({ min: 1 }), expected: "an integer of at least 1", good: { 1: 1 }, bad: ["0"] },
  { value: integer({ max: 0 }), expected: "an integer of at most 0", good: { 0: 0 }, bad: ["1"] },
  {
    value: number(),
    expected: "a number",
    good: { "-0.5": -0.5, ".5": 0.5, "5.": 5, "1E6": 1e6, "2e-1": 0.2 },
    bad: [...noNumbers, ".", "1e", "1,5"],
  },
  { value: number({ min: 0, max: 1 }), expected: "a number from 0 to 1", good: { 0: 0, 1: 1 }, bad: ["-0.1", "1.01"] },
  {
    value: choice(["on", "constructor"]),
    expected: "one of on, constructor",
    good: { on: "on" },
    bad: ["", "valueOf"],
  },
  {
    value: duration(),
    expected: "a duration with a unit, such as 250ms, 30s or 1h30m",
    good: {
      0: 0,
      "250ms": 250,
      "1.1s": 1100,
      "1h30m": 5_400_000,
      "1h 30m": 5_400_000,
      "2d": 172_800_000,
      "1w": 604_800_000,
    },
    bad: [...noNumbers, "5", "s", "-1s", "1h30", "1M", "1y", "x1s", `${"9".repeat(20)}s`],
  },
  {
    value: byteSize(),
    expected: "a size such as 512, 64K, 10MB or 1.5GiB",
    good: {
      512: 512,
      "2B": 2,
      "64K": 65_536,
      "10kB": 10_000,
      "1.1 MB": 1_100_000,
      "1.5GiB": 1.5 * 2 ** 30,
      "1t": 2 ** 40,
    },
    bad: [...noNumbers, "1.5", "-1K", "K", "1KK", "9PiB"],
  },
  {
    value: url(),
    expected: "a URL that starts with its scheme, such as https://",
    good: { "https://example.com:8/a": new URL("https://example.com:8/a"), "file:///a": new URL("file:///a") },
    bad: ["", "example.com", "localhost:8080", "example.com:80/a", "/a", "https://"],
  },
  {
    value: json(),
    expected: "JSON",
    good: { '{"a":[1]}': { a: [1] }, null: null, false: false },
    bad: ["", "{a:1}", "x"],
  },
  {
    value: keyValue(),
    expected: "of the form key=value",
    good: { "a=b=c": ["a", "b=c"], "a=": ["a", ""] },
    bad: ["", "a", "=b"],
  },
])("$expected", ({ value, expected, good, bad }) => {
  test("is read", () => {
    for (const [text, result] of Object.entries(good)) expect(read(value, text), text).toStrictEqual(result);
  });

  test("is demanded by an error that names the option and the text", () => {
    for (const text of bad) expect(refuse(value, text)).toBe(`--x must be ${expected}, got ${JSON.stringify(text)}`);
  });
});

describe("listOf", () => {
  test.each([
    ["", []],
    ["a, b,,", ["a", " b", "", ""]],
    [String.raw`a\,b,c\\,C:\d`, ["a,b", "c\\", "C:\\d"]],
  ])("splits %j", (text, items) => {
    expect(read(listOf(), text)).toEqual(items);
  });

  test("reads each item by any kind of value, and names the bad one", () => {
    expect(read(listOf(duration()), "1s,2ms")).toEqual([1000, 2]);
    expect(read(listOf(z.coerce.number()), "1,2")).toEqual([1, 2]);
    expect(refuse(listOf(integer()), "1,x,3")).toBe('--x must be an integer, got "x"');
  });
});

describe("a function", () => {
  test("gets the text alone", () => {
    expect(read((...args) => args, "a")).toEqual(["a"]);
  });

  test("refuses text by throwing", () => {
    expect(refuse(BigInt, "x")).toBe('--x cannot be "x": Cannot convert x to a BigInt');
  });

  test("cannot let NaN or an invalid date through", () => {
    expect(refuse(Number, "soon")).toBe('--x must be a number, got "soon"');
    expect(refuse((text) => new Date(text), "soon")).toBe('--x must be a date, got "soon"');
  });
});

describe("a Standard Schema", () => {
  test.each([
    ["zod", z.coerce.number().min(10, "too low")],
    ["valibot", v.pipe(v.string(), v.transform(Number), v.minValue(10, "too low"))],
    ["arktype", type("string.numeric.parse").to(type("number >= 10").configure({ message: "too low" }))],
  ])("of %s gives its output, or its own message", (_, schema) => {
    expect(read(schema, "12")).toBe(12);
    expect(refuse(schema, "2")).toBe('--x cannot be "2": too low');
  });

  test("gives every issue", () => {
    expect(refuse(z.string().min(3, "short").regex(/\d/, "no digit"), "a")).toBe('--x cannot be "a": short; no digit');
  });

  test("is refused if it is asynchronous", () => {
    expect(
      refuse(
        z.string().refine(async () => true),
        "a",
      ),
    ).toContain("its schema is asynchronous");
  });
});

test("an error names a positional in angle brackets", () => {
  expect(refusal([argument("lineCount", { value: integer() })], "x")).toContain("<line-count> must be an integer");
});

test("an error holds no control characters, and no more than the start of a long text", () => {
  expect(refuse(integer(), "\x1b[2J\x9b\u202e")).toContain(String.raw`got "\u001b[2J\u009b\u202e"`);
  expect(refusal([], ["--\x1b[2J"])).toContain(String.raw`--\u001b[2J`);
  expect(refuse(integer(), "x".repeat(100_000)).length).toBeLessThan(300);
  expect(refusal([], [`--${"x".repeat(100_000)}`]).length).toBeLessThan(300);
});
