import fc from "fast-check";
import { expect, test } from "vitest";
import { tableLines } from "../../src/describe/table.js";
import { displayWidth } from "../../src/describe/width.js";

/** Renders rows that are written with "|" between cells. */
function table(header, rows, settings = {}) {
  const cells = rows.map((row) => row.split("|"));

  return [...tableLines(header?.split("|"), cells, settings)];
}

test("text is aligned left and numbers right, with no trailing spaces", () => {
  expect(table("name|size|note", ["a|5|", "longer|-1200.5|x", "b||"])).toEqual([
    "name       size  note",
    "a             5",
    "longer  -1200.5  x",
    "b",
  ]);
});

test("a column that mixes numbers and text is aligned left", () => {
  expect(table(undefined, ["1|x", "none|y"])).toEqual(["1     x", "none  y"]);
});

test("rows may be shorter or longer than the header", () => {
  expect(table("a|b", ["x", "x|y|z"])).toEqual(["a  b", "x", "x  y  z"]);
});

test("a table with no rows is its header, or nothing", () => {
  expect(table("a|b", [])).toEqual(["a  b"]);
  expect(table(undefined, [])).toEqual([]);
});

test("CJK, emoji and colour codes are aligned by display width", () => {
  expect(table(undefined, ["日本語|a", "👩‍👩‍👧|b", "\x1b[31mred\x1b[0m|c"])).toEqual([
    "日本語  a",
    "👩‍👩‍👧      b",
    "\x1b[31mred\x1b[0m     c",
  ]);
});

test("a colour left open ends with its cell", () => {
  expect(table(undefined, ["\x1b[31mred|plain"])).toEqual(["\x1b[31mred\x1b[0m  plain"]);
});

test("control characters are spelled out and cannot reach the terminal", () => {
  expect(table(undefined, ["a\nb\tc\r|x", "\x1b[2J\x07|y", "\u202e\x9b|z"])).toEqual([
    String.raw`a\nb\tc\r    x`,
    String.raw`\x1b[2J\x07  y`,
    String.raw`\u202e\x9b   z`,
  ]);
});

test("the header is bold only with colour", () => {
  expect(table("a|b", ["x|y"], { colour: true })).toEqual(["\x1b[1ma  b\x1b[0m", "x  y"]);
});

test("the widest column wraps between words to fit the screen", () => {
  expect(table("id|text|end", ["a|the quick brown fox jumps|z"], { columns: 20 })).toEqual([
    "id  text         end",
    "a   the quick    z",
    "    brown fox",
    "    jumps",
  ]);
});

test("a colour carries over to a cell's wrapped lines", () => {
  expect(table(undefined, ["\x1b[31mabcdefghij\x1b[0m|x"], { columns: 11 })).toEqual([
    "\x1b[31mabcdefgh\x1b[0m  x",
    "\x1b[31mij\x1b[0m",
  ]);
});

test("a screen too narrow for any useful wrapping gets whole rows", () => {
  expect(table(undefined, ["abcdefghij|klmnopqrst"], { columns: 10 })).toEqual(["abcdefghij  klmnopqrst"]);
});

test("wrapped rows fit the screen and lose no character", () => {
  const cell = fc.string({ unit: fc.constantFrom("a", " ", "語", "👍🏽", "e\u0301"), maxLength: 40, size: "max" });
  const visible = (texts) => [...texts.join("").replaceAll(" ", "")].sort();

  fc.assert(
    fc.property(fc.array(fc.array(cell, { maxLength: 3 })), fc.integer({ min: 28, max: 80 }), (rows, columns) => {
      const lines = [...tableLines(undefined, rows, { columns })];

      expect(lines.filter((line) => displayWidth(line) > columns)).toEqual([]);
      expect(visible(lines)).toEqual(visible(rows.flat()));
    }),
    { seed: 1 },
  );
});

test("200,000 rows are laid out like two", () => {
  const lines = table("n|name", Array(100_000).fill(["1|one", "20|twenty"]).flat());

  expect(lines).toHaveLength(200_001);
  expect([lines[0], ...lines.slice(-2)]).toEqual(table("n|name", ["1|one", "20|twenty"]));
});
