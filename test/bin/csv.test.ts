import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { visitCsv } from "../../src/filters/csv.js";
import { recordText } from "../../src/filters/input.js";
import { openInputBytes } from "../../std/ports/memory.js";
import { bash, jird } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { failed, printed } from "../support/tools.js";
import { applet } from "./in-process.js";

const people = '"Lee, Ann",x\n"Lee, Ann",y\nBo,"x"\n';
const filter = (line, input = people) => applet(line.split(" "), { input });

async function rowsOf(text, settings = {}) {
  const rows = [];

  await visitCsv(openInputBytes(Buffer.from(text)), settings, (record, cells) =>
    rows.push({ record: recordText(record), cells: cells.map(recordText) }),
  );
  return rows;
}

const cellsOf = async (text, settings) => (await rowsOf(text, settings)).map(({ cells }) => cells);

test.each([
  ["unique --csv -f2", '"Lee, Ann",x\n"Lee, Ann",y\n'],
  ["duplicates --csv -f1 -d,", "Lee, Ann\n"],
  ["group-same --csv -f2", '"Lee, Ann",x\nBo,"x"\n\n"Lee, Ann",y\n'],
  ["slice --csv --start 2", 'Bo,"x"\n'],
  ["tabulate --format csv", "Lee, Ann  x\nLee, Ann  y\nBo        x\n"],
])("%s follows the quotes, and prints rows as they were written", async (line, output) => {
  expect(await filter(line)).toEqual(printed(output));
});

test("whole rows are the same if their cells are", async () => {
  expect(await filter("unique --csv", 'a,b\n"a","b"\n"a,b"\n"a\nb",c\n"a\nb",c')).toEqual(
    printed('a,b\n"a,b"\n"a\nb",c\n'),
  );
});

test("what a spreadsheet saves is read back, with any delimiter, ending and mark", async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1 é語,;\t"\n\r\\'), maxLength: 5 });
  const saved = fc.record({
    rows: fc.array(fc.array(cell, { minLength: 3, maxLength: 3 }), { maxLength: 6 }),
    delimiter: fc.constantFrom(",", ";", "\t"),
    ending: fc.constantFrom("\n", "\r\n", "\r"),
    encode: fc.constantFrom(
      String,
      (text) => `\ufeff${text}`,
      (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    ),
    hasLastEnding: fc.boolean(),
  });

  for (const { rows, delimiter, ending, encode, hasLastEnding } of fc.sample(saved, { numRuns: 400, seed: 1 })) {
    const write = (text) =>
      /["\r\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
    const expected = [["id", "name", "note"], ...rows].map((cells) => ({
      record: cells.map(write).join(delimiter),
      cells,
    }));
    const text = expected.map(({ record }) => record).join(ending) + (hasLastEnding ? ending : "");

    expect(await rowsOf(encode(text))).toEqual(expected);
  }
});

test.each([
  ["decimal commas", "name;price\ntea;1,5\n", ["tea", "1,5"]],
  ["a title above the header", "Sales, March\n\nname;price\ntea;2\n", ["tea", "2"]],
  ["Excel's hint", "sep=|\na,b|c\n", ["a,b", "c"]],
  ["an inch mark", 'name,n\n5" pipe,1\n', ['5" pipe', "1"]],
  ["a short row", "a,b\nc\n", ["c"]],
])("a file with %s is read", async (_, text, last) => {
  expect((await cellsOf(text)).at(-1)).toEqual(last);
});

test.each([
  ["tea;1,5\n", 'cannot tell whether ";" or "," divides the cells; pass --delimiter'],
  ['a,"b\r\nc"\r\nd,"e\r\n', "the row on line 3 has a quote that is never closed"],
  ['a,b\n"lost,c\nd,"e"\n', "the row on line 2 has text after a closing quote"],
  ['a,b\nc, "d, e"\n', "the row on line 2 has text before an opening quote"],
  [`a,"${"b\n".repeat(100)}`, "the row on line 1 is longer than 99 bytes"],
])("a doubtful file is refused with the cause (%#)", async (text, message) => {
  await expect(rowsOf(text, { maxLineLength: 99 })).rejects.toThrow(message);
});

test("the rows before a mistake are printed", async () => {
  expect(await filter("slice --csv", 'a,b\nc,"d"e\n')).toMatchObject({ status: 2, stdout: "a,b\n" });
});

test("CSV streams, and an endless file is read no further than needed", () => {
  expect(bash(`yes '"a,b",c' | jird slice --csv --limit 2`)).toEqual(printed('"a,b",c\n"a,b",c\n'));
});

describe("without --csv", () => {
  test("a quoted cell that is cut gets one warning", () => {
    expect(jird(["unique", "-f2", "-d,"], { input: people }).stderr).toMatch(
      /^jird unique: warning: standard input looks like quoted CSV.*--csv\n$/,
    );
    expect(jird(["unique", "a.csv"], { cwd: scratch({ "a.csv": 'a,"b\nc"\n' }) }).stderr).toContain("--csv");
  });

  test("quotes in other text get none", async () => {
    expect((await applet(["unique", "-f3", "-d", " "], { input: 'host "GET / HTTP/1.1"\n' })).stderr).toBe("");
  });

  test("tabulate warns of a spreadsheet's quotes, and reads a file named .csv as CSV", async () => {
    const sheet = 'a\t"say ""hi"""\n';

    expect((await filter("tabulate", sheet)).stderr).toContain("seems to have quoted cells; pass --format csv");
    expect((await filter("tabulate --format tsv", sheet)).stderr).toBe("");
    expect(jird(["tabulate", "a.csv"], { cwd: scratch({ "a.csv": sheet }) })).toEqual(printed('a  say "hi"\n'));
  });
});

test.each([
  ["tabulate", "a;b\nc;d\n", "commas or semicolons"],
  ["tabulate", '"a"\t"b"\n', "quoted cells"],
  ["tabulate", '// exported\n{"a":1}\n', "JSON below other text"],
  ["tabulate", '```json\n[\n  {"a":1}\n]\n```\n', "JSON below other text"],
  ["tabulate --csv -H", "Report,,\na,b,c\n", "the header is further down"],
])("%s warns of %j", async (line, input, warning) => {
  expect(await filter(line, input)).toMatchObject({ status: 0, stderr: expect.stringContaining(warning) });
});

test("a field that no row has gets a warning, and --delimiter needs something to divide", async () => {
  expect((await filter("unique --csv -f2", "a|b\n")).stderr).toContain("no row has a field 2");
  expect((await filter("duplicates -f2", "a,x\nb,x\n")).stderr).toContain("no row has a field 2");
  expect(await filter("slice -d,")).toEqual(failed("jird slice: --delimiter needs --csv\nTry 'jird slice --help'.\n"));
});
