import fc from "fast-check";
import {
  openInputBytes,
  openInputString,
  read,
  readAll,
  readAllAsLines,
  readAllAsString,
  readFileLines,
} from "jird/std/ports";
import { describe, expect, test } from "vitest";
import { scanJsonValue } from "../../../std/json-syntax.js";
import { run } from "../../support/processes.js";
import { project, scratch } from "../../support/scratch.js";

const utf16 = (text) => Buffer.from(text, "utf16le");

describe("UTF-16 without a mark", () => {
  test("is read where a line break or a bracket leaves no doubt", () => {
    expect(readAllAsLines(openInputBytes(utf16("café\r\n上\n")))).toEqual(["café", "上"]);
    expect(read(openInputBytes(utf16('{"jobs":"2"}').swap16()))).toEqual({ jobs: "2" });
  });

  test("is otherwise named in the error", () => {
    expect(() => readAllAsLines(openInputBytes(utf16("café")))).toThrow("may be UTF-16");
    expect(() => read(openInputBytes(utf16("true")))).toThrow("may be UTF-16");
  });

  test("is not seen in NUL-separated names, in a string, or against a stated encoding", () => {
    expect(readAllAsLines(openInputBytes(Buffer.from("a\0b\0")), { separator: "\0" })).toEqual(["a", "b"]);
    expect(readAllAsString(openInputString("a\0\n\0"))).toBe("a\0\n\0");
    expect(readAllAsString(openInputBytes(utf16("a\n"), { encoding: "utf-8" }))).toBe("a\0\n\0");
  });
});

test("with acceptCr, CR ends lines only where there is no LF", () => {
  const lines = (text) => readAllAsLines(openInputString(text), { acceptCr: true });

  expect(["a\rb\r", "a\rb\nc\rd"].map(lines)).toEqual([
    ["a", "b"],
    ["a\rb", "c\rd"],
  ]);
});

test("a file's CR endings are accepted unless that is turned off", () => {
  const path = `${scratch({ mac: "a\rb\r" })}/mac`;

  expect(readFileLines(path)).toEqual(["a", "b"]);
  expect(readFileLines(path, { acceptCr: false })).toEqual(["a\rb\r"]);
});

describe("JSON", () => {
  test("a mistake is named with its own line", () => {
    expect(() => readAll(openInputString('1\n[\n{"a": 2},\n{"a": oops}\n]'))).toThrow(
      '<input-string>: line 4 is not valid JSON (unexpected "oops")',
    );
  });

  test("the scanner accepts just what JSON.parse does", () => {
    const pieces = [
      ...'[]{},:" \n\\1-.',
      '"a"',
      '"a":',
      "0",
      "true",
      "e1",
      "[1",
      '{"a":1',
      "value",
      "key",
      '"\\u00e9"',
      "\t",
    ];
    const parses = (text) => {
      try {
        JSON.parse(text);
        return true;
      } catch {
        return false;
      }
    };

    const texts = fc.oneof(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 }), fc.json());
    const disagrees = (text) => {
      const { offset, mistake } = scanJsonValue(text);
      return parses(text) !== (mistake === undefined && text.slice(offset).trim() === "");
    };

    expect(fc.sample(texts, { numRuns: 8000, seed: 1 }).filter(disagrees)).toEqual([]);
  });

  test.each(["9007199254740993", "-9007199254740993.0", "1234567890123456768", "1e999"])(
    "%s is refused, unless rounding is asked for",
    (numeral) => {
      const port = () => openInputString(`[\n${numeral}]`);

      expect(() => read(port())).toThrow(`line 2 has the number ${numeral}, which is too large to be exact`);
      expect(readAll(port(), { roundNumbers: true })).toEqual([[Number(numeral)]]);
    },
  );

  test("whatever JavaScript writes is read back, and so are long fractions and digits in quotes", () => {
    const numbers = fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { numRuns: 500, seed: 2 });
    const json = `[${[...numbers, 2 ** 53, 2 ** 64, 1e21]}, 0.12345678901234567890, "9007199254740993"]`;

    expect(read(openInputString(json))).toEqual(JSON.parse(json));
  });

  test.each([
    ["[".repeat(200_000), "nested too deeply"],
    ["1".repeat(100_000), "longer than the limit of 65536"],
  ])("input past a limit is refused (%#)", (text, message) => {
    expect(() => read(openInputString(text))).toThrow(message);
  });

  test("one long array takes little more memory than its values", () => {
    const source = `import { readAll } from "jird/std/ports"; console.log(readAll()[0].length);`;
    const input = JSON.stringify(Array.from({ length: 100_000 }, (_, id) => ({ id, name: `item number ${id}` })));

    expect(
      run("node", ["--max-old-space-size=48", "count.js"], { cwd: project({ "count.js": source }), input }).stdout,
    ).toBe("100000\n");
  });
});
