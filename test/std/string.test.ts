import fc from "fast-check";
import { asString, compareAsStrings, stringSubstituteChar, stringSubstituteCharIf } from "jird/std/string";
import { expect, test } from "vitest";

const character = fc.constantFrom("a", "b", "é", "\uffee", "🐹", "😀");
const text = fc.string({ unit: character });

test.each([
  [{}, "bonono"],
  [{ start: 3 }, "banono"],
  [{ end: 5 }, "bonona"],
  [{ start: 1, end: 5 }, "bonona"],
  [{ count: 2 }, "bonona"],
  [{ count: 2, fromEnd: true }, "banono"],
  [{ count: 0 }, "banana"],
  [{ start: 9 }, "banana"],
])("substituting in banana with %j gives %s", (range, result) => {
  expect(stringSubstituteChar("banana", "o", "a", range)).toBe(result);
  expect(stringSubstituteCharIf("banana", "o", (each) => each === "a", range)).toBe(result);
});

test("a predicate chooses the characters to replace", () => {
  expect(stringSubstituteCharIf("banana", "o", (each) => each < "c")).toBe("oonono");
  expect(stringSubstituteCharIf("banana", "o", (each) => each !== "a")).toBe("oaoaoa");
  expect(stringSubstituteCharIf("banana", "o", (each) => each.toUpperCase() === "A")).toBe("bonono");
});

test("test, testNot and key change what matches the old character", () => {
  expect(stringSubstituteChar("banana", "o", "c", { test: (old, each) => old > each })).toBe("oonono");
  expect(stringSubstituteChar("banana", "o", "a", { testNot: (old, each) => old === each })).toBe("oaoaoa");
  expect(stringSubstituteChar("banana", "o", "A", { key: (each) => each.toUpperCase() })).toBe("bonono");
});

test("substitution counts code points, and agrees with a naive version", () => {
  const range = fc.record({ start: fc.nat(6), end: fc.nat(12), count: fc.nat(3), fromEnd: fc.boolean() });

  const property = fc.property(text, character, range, (input, old, { start, end, count, fromEnd }) => {
    const characters = [...input];
    const matches = [...characters.keys()].filter((at) => at >= start && at < end && characters[at] === old);
    const chosen = (fromEnd ? matches.reverse() : matches).slice(0, count);
    const expected = characters.map((each, at) => (chosen.includes(at) ? "🍌" : each)).join("");

    expect(stringSubstituteChar(input, "🍌", old, { start, end, count, fromEnd })).toBe(expected);
  });

  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("what is not one character, or not a position, is refused with its value", () => {
  expect(() => stringSubstituteChar("a", "xy", "a")).toThrow('newChar must be one character, got "xy"');
  expect(() => stringSubstituteChar("a", "x", "")).toThrow('oldChar must be one character, got ""');
  expect(() => stringSubstituteChar("a", "x", "a", { start: -1 })).toThrow(/^start must be .* at least 0, got -1$/);
});

test("asString joins nested parts, and leaves out the absent ones", () => {
  expect(asString("a", 1, [Symbol("b"), [2n]], false, null, undefined)).toBe("a1b2");
  expect(asString(Array(500_000).fill("a"))).toHaveLength(500_000);
  expect(() => asString({})).toThrow("got a value of type object");
});

test("compareAsStrings takes any part as its text", () => {
  expect([9, "10", Symbol("a"), ["1", 1]].sort(compareAsStrings).map((part) => asString(part))).toEqual([
    "10",
    "11",
    "9",
    "a",
  ]);
});

test("compareAsStrings orders by code point, as the bytes of UTF-8 do", () => {
  const property = fc.property(text, text, (left, right) => {
    expect(compareAsStrings(left, right)).toBe(Buffer.compare(Buffer.from(left), Buffer.from(right)));
  });

  fc.assert(property, { seed: 1, numRuns: 1000 });
});
