import * as list from "jird/std/list";
import { expect, test } from "vitest";

const isNumber = (value) => typeof value === "number";
const isString = (value) => typeof value === "string";
const isAtMost = (left, right) => left <= right;
const iota = (count) => [...Array(count).keys()];

function* naturals() {
  for (let number = 0; ; number++) yield number;
}

const pairs = [
  ["a", 1],
  ["b", 2],
  ["c", 2],
  ["d", 1],
];

// biome-ignore format: one example a line
const examples = [
  ["lengthEqual", [iota(10), iota(100)], false],
  ["lengthLess", [iota(10), iota(100)], true],
  ["lengthEqual", [["a", "b", "c"], 3], true],
  ["lengthGreater", [[], -1], true],
  ["snoc", [4, [1, 2, 3]], [1, 2, 3, 4]],
  ["snoc", [[4], []], [[4]]],
  ["append1", [[1, 2, 3], 4], [1, 2, 3, 4]],
  ["flatten", [[1, [2, [], [3]], "ab"]], [1, 2, 3, "ab"]],
  ["flatten", [1], [1]],
  ["flatten1", [[1, [2, 3], [[4, 5]]]], [1, 2, 3, [4, 5]]],
  ["unique", [[1, 2, 3, 2]], [1, 2, 3]],
  ["unique", [["a", "A", "b"], (left, right) => left.toLowerCase() === right.toLowerCase()], ["a", "b"]],
  ["duplicates", [["a", 1, "a"]], [["a", 2]]],
  ["duplicates", [pairs, { key: (pair) => pair[1] }], [[1, 2], [2, 2]]],
  ["rassoc", [2, pairs], ["b", 2]],
  ["rassoc", [3, pairs], undefined],
  ["rassoc", [[1], [["a", [1]]]], undefined],
  ["rassoc", [[1], [["a", [1]]], list.isEqual], ["a", [1]]],
  ["whenList", [true, () => ["mykw", 42]], ["mykw", 42]],
  ["whenList", [false, () => ["mykw", 42]], []],
  ["whenListOrEmpty", [[1, 2, 3], (numbers) => numbers.slice(1)], [2, 3]],
  ["whenListOrEmpty", [[], () => "called"], []],
  ["listify", [42], []],
  ["listify", [[]], []],
  ["listify", [[1, 2]], [1, 2]],
  ["keywordWhen", ["mykw", true, () => 42], ["mykw", 42]],
  ["keywordWhen", ["mykw", false, () => 42], []],
  ["keywordWhen", ["mykw", 0], ["mykw", 0]],
  ["keywordWhen", ["mykw", undefined], []],
  ["slice", [[1, 2, 3, 4], 2], [3, 4]],
  ["slice", [[1, 2, 3, 4], 2, 1], [3]],
  ["sliceRight", [[1, 2, 3, 4], 2], [1, 2]],
  ["sliceRight", [[1, 2, 3, 4], 2, 1], [2]],
  ["sliceInPlace", [[1, 2, 3, 4, 5], 2, 2], [3, 4]],
  ["sliceRightInPlace", [[1, 2, 3, 4, 5], 2, 2], [2, 3]],
  ["butlast", [[1, 2, 3]], [1, 2]],
  ["butlast", [[]], []],
  ["split", [[1, 2, "hi", 3, 4], isString], [[1, 2], [3, 4]]],
  ["split", [[1, 2, 0, 3, 4, 0, 5, 6], 0, 1], [[1, 2], [3, 4, 0, 5, 6]]],
  ["split", [[0, 1, 0, 0, 2, 0], 0], [[], [1], [], [2]]],
  ["split", [[], isNumber], []],
  ["takeUntil", [isNumber, ["a", "hi", 1, "c"]], ["a", "hi"]],
  ["dropUntil", [isNumber, ["a", [], "hi", 1, "c"]], [1, "c"]],
  ["groupConsecutive", [[1, 2, 2, 3, 1, 1]], [[1], [2, 2], [3], [1, 1]]],
  ["groupConsecutive", [[1, 2, 2, 1, 3], isAtMost], [[1, 2, 2], [1, 3]]],
  ["groupNConsecutive", [2, [1, 2, 2, 3, 1, 1]], [[1, 2], [2, 3], [1, 1]]],
  ["groupNConsecutive", [4, [1, 2, 2, 3, 1, 1]], [[1, 2, 2, 3], [1, 1]]],
  ["groupSame", [[1, 2, 2, 3, 1]], [[1, 1], [2, 2], [3]]],
  ["groupSame", [[1, 2, 2, 3, 1], { key: (number) => number % 2 }], [[1, 3, 1], [2, 2]]],
  ["mapCar", [(number) => 10 * number, [3, 4]], [30, 4]],
  ["everyConsecutive", [isAtMost, [1, 2, 2, 3, 10, 100]], true],
  ["everyConsecutive", [(left, right) => left < right, [1, 2, 2, 3]], false],
  ["separateKeywordArguments", [["x", { a: 1 }, "y", { b: 2, c: 3 }, "z"]], [["x", "y", "z"], { a: 1, b: 2, c: 3 }]],
  ["firstAndOnly", [[42]], 42],
];

test.each(examples)("%s of %j is %j", (name, args, result) => {
  expect(Reflect.get(list, name)(...args)).toEqual(result);
});

test("push and pop work at the front, and pop gives nothing for an empty list", () => {
  const stack = [];
  expect(list.pop(stack)).toBeUndefined();

  list.push(10, stack);
  list.push(20, stack);
  expect([[...stack], list.pop(stack), stack]).toEqual([[20, 10], 20, [10]]);
});

test("forEach passes the item alone", () => {
  const calls = [];

  list.forEach(new Set("ab"), (...args) => calls.push(args));
  expect(calls).toEqual([["a"], ["b"]]);
});

test("a delayed value is not computed when its condition fails", () => {
  const fail = () => expect.unreachable();

  expect([list.whenList(0, fail), list.whenListOrEmpty(false, fail), list.keywordWhen("k", null, fail)]).toEqual([
    [],
    [],
    [],
  ]);
});

test("functions that can stop early take an endless list", () => {
  expect(list.lengthLess(iota(3), naturals())).toBe(true);
  expect(list.lengthGreater(naturals(), new Set(iota(3)))).toBe(true);
  expect(list.lengthEqual(naturals(), 3)).toBe(false);
  expect(list.slice(naturals(), 2, 2)).toEqual([2, 3]);
  expect(list.takeUntil((number) => number > 1, naturals())).toEqual([0, 1]);
  expect(list.everyConsecutive((_, number) => number < 5, naturals())).toBe(false);
  expect(() => list.firstAndOnly(naturals())).toThrow("expected exactly one item, got more");
});

test("an in-place function changes and returns its array, or leaves it whole if the callback throws", () => {
  const items = [1, 1, 2, "a", 3];
  const failAtThree = (item) => (item === 3 ? expect.unreachable() : item);

  expect(() => list.uniqueInPlace(items, { key: failAtThree })).toThrow();
  expect(items).toEqual([1, 1, 2, "a", 3]);

  expect(list.uniqueInPlace(items)).toBe(items);
  expect(list.takeUntilInPlace(isString, items)).toBe(items);
  expect(items).toEqual([1, 2]);
});

test("groupSame fills a table that it is given", () => {
  const table = new Map();

  expect(list.groupSame(["a", "bb", "c"], { key: (text) => text.length, table })).toEqual([["a", "c"], ["bb"]]);
  expect(Object.fromEntries(table)).toEqual({ 1: ["a", "c"], 2: ["bb"] });
});

test.each([
  [() => list.snoc(4, 3), "the list must be an array, got 3"],
  [() => list.append1("abc", "d"), 'the list must be an array, got "abc"'],
  [() => list.push(1, undefined), "the list must be an array, got undefined"],
  [() => list.slice([], -1), "start must be an integer of at least 0, got -1"],
  [() => list.sliceRight([], 0, 1.5), "limit must be an integer of at least 0, got 1.5"],
  [() => list.groupNConsecutive(0, [1]), "size must be an integer of at least 1, got 0"],
  [() => list.lengthLess([], Number.NaN), "a length cannot be compared with NaN"],
  [() => list.firstAndOnly([]), "expected exactly one item, got none"],
])("bad input is refused: %#", (call, message) => {
  expect(call).toThrow(message);
});
