import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { createMulticall, ExitError, formatOptions } from "jird";
import { currentOutputPort, getOutputBytes } from "jird/std/ports";
import { expect, test } from "vitest";
import { failed, printed, runnerFor } from "../support/tools.js";

const people = [
  { name: "Lee, Ann", age: 31 },
  { name: "Bo", age: 4, pet: null },
];

function show(result, words, settings) {
  const multicall = createMulticall({ name: "tool", envPrefix: "TOOL" });

  multicall.defineEntryPoint("x", { getopt: [formatOptions()] }, typeof result === "function" ? result : () => result);
  return runnerFor(multicall)(`x ${words}`, settings);
}

test.each([
  ["", "Lee, Ann\t31\t\nBo\t4\t\n"],
  ["--format tsv", "Lee, Ann\t31\t\nBo\t4\t\n"],
  ["--columns age,name", "31\tLee, Ann\n4\tBo\n"],
  ["--format csv", 'name,age,pet\n"Lee, Ann",31,\nBo,4,\n'],
  ["--format csv --no-header --columns age", "31\n4\n"],
  ["--format table", "name      age  pet\nLee, Ann   31\nBo          4\n"],
  ["--format table --no-header --columns name", "Lee, Ann\nBo\n"],
  ["--format grid --columns age", "┌─────┐\n│ age │\n├─────┤\n│ 31  │\n│ 4   │\n└─────┘\n"],
  ["--json", `${JSON.stringify(people)}\n`],
  ["--format jsonl --columns age", '{"age":31}\n{"age":4}\n'],
])("records with `%s`", async (words, expected) => {
  expect(await show(people, words)).toEqual(printed(expected));
});

test.each([
  [undefined, null],
  [true, true],
  ["text", "text"],
  [[], []],
  [new Set([1n]), ["1"]],
  [new Map([["a", new Set([1])]]), { a: [1] }],
  [[{ big: 1n }], [{ big: "1" }]],
  [async function* () {}, []],
])("--json prints one value for %o", async (result, expected) => {
  expect(JSON.parse((await show(result, "--json")).stdout)).toEqual(expected);
});

test("a list of words is plain in a table, and JSON where a program will read it", async () => {
  expect(await show([{ tags: ["a", 1] }], "--format table")).toEqual(printed("tags\na, 1\n"));
  expect(await show([{ tags: ["a", 1] }], "--format tsv")).toEqual(printed('["a",1]\n'));
});

test("text is one cell of CSV, and stays as it is in a table", async () => {
  expect(await show("a\nb", "--format csv")).toEqual(printed('"a\nb"\n'));
  expect(await show("a\nb", "--format table")).toEqual(printed("a\nb\n"));
});

test("false is printed as JSON, and is still the status 1", async () => {
  expect(await show(false, "--json")).toEqual({ status: 1, stdout: "false\n", stderr: "" });
  expect(await show(false, "--format csv")).toEqual(failed("", 1));
});

test.each(["tsv", "csv", "json", "jsonl"])("%s prints each item before it asks for the next", async (format) => {
  const { stdout } = await show(async function* () {
    yield { word: "first" };
    yield { word: Buffer.from(getOutputBytes(currentOutputPort.get())).includes("first") ? "streamed" : "held" };
  }, `--format ${format}`);

  expect(stdout).toContain("streamed");
});

test("a stream that fails leaves whole JSON, and its error is a line of JSON", async () => {
  const result = await show(function* () {
    yield 1;
    throw new ExitError("lost", 7);
  }, "--json");

  expect(result).toEqual({ status: 7, stdout: "[1]\n", stderr: '{"error":{"message":"lost","status":7}}\n' });
});

test("a usage error is JSON too", async () => {
  expect(await show([], "--zzz --json")).toEqual(failed('{"error":{"message":"unknown option --zzz","status":2}}\n'));
});

test("an unknown column or format lists the real ones", async () => {
  expect(await show(people, "--columns nam")).toEqual(
    failed('tool x: there is no column "nam": the columns are name, age, pet; did you mean name?\n'),
  );
  expect((await show(people, "--format xml")).stderr).toContain("one of table, grid, tsv, csv, json, jsonl");
  expect((await show(people, "--format csv --json")).stderr).toContain("--format cannot be used with --json");
});

test("a key that the first record of a stream lacks is not dropped in silence", async () => {
  const { stdout, stderr } = await show(people.concat(people).values(), "--format csv --no-header");

  expect(stdout).toBe('"Lee, Ann",31\nBo,4\n'.repeat(2));
  expect(stderr).toMatch(/^tool x: warning: "pet" is left out.*\n$/);
});

test("what a spreadsheet would run stays text, and numbers stay numbers", async () => {
  const { stdout } = await show([{ "=a": "=1+1", b: "@x", c: "-2+3", d: -2, e: "-2.5", f: "\tx" }], "--format csv");

  expect(stdout).toBe("'=a,b,c,d,e,f\n'=1+1,'@x,'-2+3,-2,-2.5,'\tx\n");
});

test("a reader of CSV gets the cells back", async () => {
  const cell = fc
    .string({ unit: fc.constantFrom("a", ",", '"', "\n", "\r", " ", "é") })
    .filter((text) => text[0] !== "\r");
  const rows = fc.array(fc.record({ a: cell, b: cell }), { minLength: 1 });

  await fc.assert(
    fc.asyncProperty(rows, async (records) => {
      const plain = records.map((record) => ({ ...record }));

      expect(parse((await show(plain, "--format csv")).stdout, { columns: true })).toEqual(plain);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("a grid shows control characters harmlessly, and refuses too many rows", async () => {
  expect((await show([{ a: "\x1b[2J" }], "--format grid")).stdout).toContain("\\u001b[2J");
  expect((await show(Array(5001).fill({ a: 1 }), "--format grid")).stderr).toContain("at most 5000 rows");
});

test("a variable may choose the format, and the command line overrides it", async () => {
  const env = { TOOL_FORMAT: "csv" };

  expect(await show({ a: 1 }, "", { env })).toEqual(printed("a\n1\n"));
  expect(await show({ a: 1 }, "--json", { env })).toEqual(printed('{"a":1}\n'));
});

test("the options work in a group and globally, stay out of the values, and leave built-ins alone", async () => {
  const [grouped, global] = [createMulticall({ name: "tool" }), createMulticall({ name: "tool", version: "1" })];
  const globals = global.defineGlobalOptions([formatOptions()]);

  grouped.defineGroup("a", { getopt: [formatOptions()] }).defineEntryPoint("b", { getopt: [] }, (options) => [options]);
  global.defineEntryPoint("b", { getopt: [] }, (options) => [options, globals.get()]);

  expect(await runnerFor(grouped)("a --json b")).toEqual(printed("[{}]\n"));
  expect(await runnerFor(global)("--json b")).toEqual(printed("[{},{}]\n"));
  expect(await runnerFor(global)("version --json")).toEqual(printed("tool 1\n"));
  expect(JSON.parse((await runnerFor(global)("meta --json")).stdout)).toBeTypeOf("object");
});

test("in JSON an array's items keep their places, and a generator's undefined is nothing", async () => {
  expect(await show([1, undefined, 3], "--json")).toEqual(printed("[1,null,3]\n"));
  expect(await show([1, undefined, 3].values(), "--json")).toEqual(printed("[1,3]\n"));
});

test.each([
  ["--json", true],
  ["--format json", true],
  ["--format=jsonl", true],
  ["--format csv json", false],
  ["-- --json", false],
])("with %s after an unknown command, that the error is JSON is %s", async (words, isJson) => {
  const multicall = createMulticall({ name: "tool" });

  multicall.defineGlobalOptions([formatOptions()]);
  multicall.defineEntryPoint("x", {}, () => {});

  const { stderr } = await runnerFor(multicall)(`nowhere ${words}`);

  if (isJson) expect(JSON.parse(stderr).error.status).toBe(2);
  else expect(stderr).toMatch(/^tool: unknown command/);
});
