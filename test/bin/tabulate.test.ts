import { expect, test } from "vitest";
import { jird } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { applet } from "./in-process.js";

async function table(lines, ...args) {
  const { status, stdout, stderr } = await applet(["tabulate", ...args], { input: lines.join("\n") });

  expect([status, stderr]).toEqual([0, ""]);
  return stdout.split("\n").slice(0, -1);
}

test("tab-separated rows are aligned by display width, and blank lines are skipped", async () => {
  expect(await table(["", "日本語\t5\tx", "", "a\t120", "\t\ty"])).toEqual([
    "日本語    5  x",
    "a       120",
    "             y",
  ]);
});

test("--header keeps the first row from making a column of numbers text", async () => {
  expect(await table(["size\tname", "5\ta"], "--header")).toEqual(["size  name", "   5  a"]);
  expect(await table(['["size","name"]', '[5,"a"]'], "--header")).toEqual(["size  name", "   5  a"]);
});

test("a tool's escapes are understood, and any other backslash stays", async () => {
  expect(await table(["a\\\\b\tx", "c\\td\\q\ty"])).toEqual(["a\\b     x", "c\\td\\q  y"]);
});

test("the keys of all objects make the header, in the order written", async () => {
  const lines = ['{"name":"a","2024":1}', "{}", '{"__proto__":true,"name":null,"2024":20}'];

  expect(await table(lines)).toEqual(["name  2024  __proto__", "a        1", "", "        20  true"]);
});

test("numbers and nested values are shown as they were written", async () => {
  const line = String.raw`{ "id": 12345678901234567890, "p": 1.50, "t": [1, {"a": "]"}], "s": "\u00e9\",:" }`;

  expect((await table([line]))[1]).toBe('12345678901234567890  1.50  [1, {"a": "]"}]  é",:');
});

test("an array of objects on one line is a row for each", async () => {
  expect(await table(['[{"a":1},{"a":2}]'])).toEqual(["a", "1", "2"]);
  expect(await table(["[]"])).toEqual([]);
});

test("indented JSON is read too, as one array or as one value after another", async () => {
  const records = [{ a: 1, b: { c: [2] } }, { a: 3 }];
  const indented = (value) => JSON.stringify(value, null, 2);
  const expected = ["a  b", '1  { "c": [ 2 ] }', "3"];

  expect(await table([indented(records)])).toEqual(expected);
  expect(await table(records.map(indented))).toEqual(expected);
});

test("a bracket does not make a row JSON, and --format settles any doubt", async () => {
  expect(await table(["[INFO]\tup", "[1]\tdown"])).toEqual(["[INFO]  up", "[1]     down"]);
  expect(await table(['{"a":1}\tx'], "--format", "tsv")).toEqual(['{"a":1}  x']);
  expect(await table(['"a"', "1"], "--format", "jsonl")).toEqual(["a", "1"]);
});

test.each([
  ["a broken line", '{"a":1}\n\n{"a":', 3],
  ["an indented value that is never closed", '{}\n[\n  {"a": 1}\n', 2],
])("%s is refused with its file and line", (_, rows, line) => {
  const result = jird(["tabulate", "rows"], { cwd: scratch({ rows }) });

  expect(result).toMatchObject({ status: 2, stdout: "" });
  expect(result.stderr).toContain(`jird tabulate: rows: line ${line} does not start a JSON value (`);
});

test("control characters are spelled out, with -0 too", async () => {
  expect(await table(['{"a":"\\u001b[2J"}'])).toEqual(["a", "\\x1b[2J"]);
  expect(await table(["a", "b\tx\0c\ty\0"], "-0")).toEqual(["a\\nb  x", "c     y"]);
});

test("a byte that is not UTF-8 takes one column", () => {
  const input = Buffer.from("caf\xe9\tx\ntea\ty\n", "latin1");

  expect(jird(["tabulate"], { input, encoding: "latin1" }).stdout).toBe("caf\xe9  x\ntea   y\n");
});

test("--width wraps the widest column", async () => {
  expect(await table(["a\tone two three four"], "--width", "13")).toEqual(["a  one two", "   three four"]);
});

test("200,000 rows are laid out", async () => {
  const lines = await table(Array.from({ length: 200_000 }, (_, id) => `{"id":${id}}`));

  expect([lines.length, lines[1], lines.at(-1)]).toEqual([200_001, "     0", "199999"]);
});
