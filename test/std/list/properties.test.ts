import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import * as list from "jird/std/list";
import { describe, expect, test } from "vitest";

const item = fc.oneof(fc.nat(3), fc.constantFrom("1", "a", Number.NaN, null), fc.array(fc.nat(1), { maxLength: 2 }));
const items = fc.oneof(fc.array(item, { maxLength: 30 }), fc.array(fc.nat(3)));
const count = fc.nat(12);

function holds(...parts) {
  fc.assert(fc.property(...parts), { seed: 1, numRuns: 300 });
}

function naiveGroups(all) {
  const firsts = all.filter((one, at) => all.findIndex((other) => isDeepStrictEqual(one, other)) === at);

  return firsts.map((first) => all.filter((other) => isDeepStrictEqual(first, other)));
}

describe.each([
  ["an array", (all) => all],
  ["an iterator", (all) => all.values()],
])("given %s,", (_, given) => {
  test("unique, duplicates and groupSame agree with comparing every pair", () => {
    const sameness = fc.constantFrom(undefined, { key: (one) => [one] }, { test: isDeepStrictEqual });

    holds(items, sameness, (all, same) => {
      const groups = naiveGroups(all);
      const repeated = groups.filter((group) => group.length > 1);
      const keyOf = same?.key ?? ((one) => one);

      expect(list.groupSame(given(all), same)).toEqual(groups);
      expect(list.unique(given(all), same)).toEqual(groups.map(([first]) => first));
      expect(list.duplicates(given(all), same)).toEqual(repeated.map((group) => [keyOf(group[0]), group.length]));
    });
  });

  test("length comparisons agree with comparing lengths", () => {
    const { lengthEqual, lengthLess, lengthLessOrEqual, lengthGreater, lengthGreaterOrEqual } = list;
    const comparisons = [lengthEqual, lengthLess, lengthLessOrEqual, lengthGreater, lengthGreaterOrEqual];

    holds(items, count, (all, bound) => {
      const { length } = all;
      const expected = [length === bound, length < bound, length <= bound, length > bound, length >= bound];

      expect(comparisons.map((compare) => compare(given(all), bound))).toEqual(expected);
      expect(comparisons.map((compare) => compare(given(all), given(Array(bound).fill(0))))).toEqual(expected);
    });
  });

  test("slices agree with filtering by position", () => {
    holds(items, count, count, (all, start, limit) => {
      const isTaken = (_, at) => at >= start && at < start + limit;

      expect(list.slice(given(all), start, limit)).toEqual(all.filter(isTaken));
      expect(list.sliceRight(given(all), start, limit)).toEqual(all.toReversed().filter(isTaken).reverse());
      expect(list.butlast(given(all))).toEqual(all.slice(0, -1));
    });
  });

  test("takeUntil and dropUntil cut at the first match", () => {
    holds(items, (all) => {
      const at = [...all, 2].indexOf(2);

      expect(list.takeUntil((one) => one === 2, given(all))).toEqual(all.slice(0, at));
      expect(list.dropUntil((one) => one === 2, given(all))).toEqual(all.slice(at));
    });
  });

  test("split and the consecutive groups agree with the same work on a string", () => {
    holds(fc.string({ unit: fc.constantFrom(..."aab,") }), (text) => {
      const joined = (groups) => groups.map((group) => group.join(""));

      expect(joined(list.split(given([...text]), ","))).toEqual(text.split(",").slice(0, /[ab]$/.test(text) ? 99 : -1));
      expect(joined(list.groupConsecutive(given([...text])))).toEqual(text.match(/(.)\1*/g) ?? []);
      expect(joined(list.groupNConsecutive(3, given([...text])))).toEqual(text.match(/.{1,3}/g) ?? []);
      expect(list.everyConsecutive((left, right) => left !== right, given([...text]))).toBe(!/(.)\1/.test(text));
    });
  });
});

describe("flatten", () => {
  test("agrees with Array.prototype.flat", () => {
    holds(fc.array(fc.jsonValue()), (tree) => {
      expect(list.flatten(tree)).toEqual(tree.flat(Infinity));
      expect(list.flatten1(tree)).toEqual(tree.flat());
    });
  });

  test("survives 100,000 levels", () => {
    let tree = [];
    for (let level = 0; level < 100_000; level++) tree = [tree, level];

    expect(list.flatten(tree).join()).toBe([...Array(100_000).keys()].join());
  });

  test("reports a cycle, but not an array that merely occurs twice", () => {
    const shared = [1];
    expect(list.flatten([shared, [shared]])).toEqual([1, 1]);

    shared.push([shared]);
    expect(() => list.flatten(shared)).toThrow("cannot flatten a cycle");
  });
});

// Spreading this many items into a call overflows the stack.
const many = 300_000;
const never = () => false;

test.each([
  ["append1", (all) => list.append1(all, 0).slice(1)],
  ["flatten", (all) => list.flatten([all])],
  ["flatten1", (all) => list.flatten1([all])],
  ["uniqueInPlace", (all) => list.uniqueInPlace(all)],
  ["duplicates", (all) => list.duplicates(all.concat(all))],
  ["groupSame", (all) => list.groupSame(all, { key: never })[0]],
  ["groupConsecutive", (all) => list.groupConsecutive(all)],
  ["split", (all) => list.split(all, never)[0]],
  ["sliceInPlace", (all) => list.sliceInPlace(all, 0)],
  ["sliceRightInPlace", (all) => list.sliceRightInPlace(all, 0)],
  ["takeUntilInPlace", (all) => list.takeUntilInPlace(never, all)],
  ["dropUntil", (all) => list.dropUntil(() => true, all)],
  ["separateKeywordArguments", (all) => list.separateKeywordArguments(all)[0]],
])("%s takes 300,000 items", (_, call) => {
  expect(call([...Array(many).keys()]).length).toBe(many);
});
