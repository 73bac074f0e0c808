import { expect, test } from "vitest";
import { jsonRows, startsJson } from "../../src/filters/json-rows.js";
import { tabRows } from "../../src/filters/tab-rows.js";
import { bash } from "../support/processes.js";
import { printed } from "../support/tools.js";
import { applet } from "./in-process.js";

const filter = (line, input) => applet(line.split(" "), { input });

test.each([
  ["CR endings", "é\rb\ré\r"],
  ["CR endings, but for the last", "é\rb\ré"],
  ["CR endings in UTF-16", Buffer.from("\ufeffé\rb\ré\r", "utf16le")],
  ["UTF-16LE and no mark", Buffer.from("é\nb\né\n", "utf16le")],
  ["UTF-16BE and no mark", Buffer.from("é\r\nb\r\né", "utf16le").swap16()],
])("a file with %s is read as lines", async (_, input) => {
  expect(await filter("unique", input)).toEqual(printed("é\nb\n"));
});

test("CR endings are found in a file that is longer than a line may be", async () => {
  expect(await filter("duplicates -c --max-line-length 9", "a\r".repeat(50_000))).toEqual(printed("50000\ta\n"));
});

test("lines are still counted after a byte-order mark", async () => {
  expect((await filter("unique --max-line-length 3", "\ufeffa\nlong\n")).stderr).toContain("line 2 is longer");
});

test.each([
  String.raw`\\server\share`,
  String.raw`\\server\new`,
  String.raw`C:\temp\new`,
  String.raw`a\\b\d+`,
  "end\\",
])("the cell %s, which no tool wrote, stays as it is", (cell) => {
  expect(tabRows([cell])).toEqual([[cell]]);
  expect(tabRows([cell.replaceAll("\\", "\\\\")])).toEqual([[cell]]);
});

test.each([
  '[{"a": 1},\n {"a": 2}]',
  '[\n{\n"a"\n:\n1\n}\n,\n{\n"a"\n:\n2\n}\n]',
  '[ {"a": 1}\n, {"a": 2}\n]',
  '{"a":\n1} {"a": 2}',
  '  [\n    {"a": 1},\n\n    {"a": 2}\n  ]',
])("JSON is read however it is laid out: %j", (text) => {
  expect(startsJson(text.split("\n")[0])).toBe(true);
  expect(jsonRows(text, "x")).toEqual([new Map([["a", "1"]]), new Map([["a", "2"]])]);
});

test("an array of plain values may go on in the next line", async () => {
  expect(await filter("tabulate", '["a",\n "b"]')).toEqual(printed("a  b\n"));
});

test.each([
  ['[\n{"a": 1},\n{"a": 2},\n{"a": oops}\n]', 'x: line 4 is not valid JSON (unexpected "oops");'],
  ['{"a":1}\n{"a":2\n{"a":3}', 'x: line 3 is not valid JSON (unexpected "{"), in the value from line 2;'],
  ["[".repeat(200_000), "nested too deeply"],
])("a mistake in JSON is named with its own line (%#)", (text, message) => {
  expect(() => jsonRows(text, "x")).toThrow(message);
});

test.each([
  ["unique --json", 'a\n"é"\na\n', ["a", '"é"']],
  ["unique --json", "", []],
  ["duplicates --json -c", "a\na\n", [{ count: 2, text: "a" }]],
  ["group-same --json", "a\nb\na\n", [["a", "a"], ["b"]]],
  ["slice --json -0 -n1", "a\nb\0c", ["a\nb"]],
  ["shell-split --json", "a 'b\nc'", ["a", "b\nc"]],
  ["tabulate --json", "a\tb\n", [["a", "b"]]],
  ["tabulate --json --csv -H", "a, a,b,,\n1,2,3,4,\n", [{ a: "1", "a 2": "2", b: "3", 4: "4" }]],
])("%s prints one JSON array", async (line, input, expected) => {
  expect(JSON.parse((await filter(line, input)).stdout)).toEqual(expected);
});

test.each(["unique --json absent", "tabulate --json --csv", "shell-split --json"])(
  "%s reports an error as JSON",
  async (line) => {
    expect(JSON.parse((await filter(line, '"open')).stderr)).toEqual({
      error: { message: expect.any(String), status: 2 },
    });
  },
);

test("a string with millions of escapes is read", () => {
  const text = "\n".repeat(8e6);

  expect(jsonRows(JSON.stringify([text]), "x")[0][0] === text).toBe(true);
});

test("shell-split refuses an endless input", () => {
  expect(bash(`yes ${"a".repeat(999)} | jird shell-split`).stderr).toContain("larger than the limit of 16 MiB");
});
