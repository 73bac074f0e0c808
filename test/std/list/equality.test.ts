import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { groupSame, isEqual, unique } from "jird/std/list";
import { expect, test } from "vitest";

class Point {
  constructor(x) {
    this.x = x;
  }
}

class Sealed {
  #secret;

  constructor(secret) {
    this.#secret = secret;
  }

  reveal() {
    return this.#secret;
  }
}

const mapOf = (...flat) => new Map(flat.flatMap((key, at) => (at % 2 === 0 ? [[key, flat[at + 1]]] : [])));

/** `unique` finds equals by their hash, so it agrees with `isEqual` only if the hash does. */
function verdicts(left, right) {
  return [isEqual(left, right), isEqual(right, left), unique([left, right]).length === 1];
}

function nested(levels, leaf, wrap) {
  let value = leaf;

  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

function ring(...labels) {
  const nodes = labels.map((label) => ({ label }));

  for (const [at, node] of nodes.entries()) node.next = node.alias = nodes[(at + 1) % nodes.length];
  return nodes[0];
}

test.each([
  ["NaN and NaN", [Number.NaN], [0 / 0]],
  ["0 and -0", [0], [-0]],
  ["fields in another order", { a: 1, b: [2] }, { b: [2], a: 1 }],
  ["objects with and without a prototype", { a: 1 }, Object.assign(Object.create(null), { a: 1 })],
  ["instances with the same fields", new Point(1), new Point(1)],
  ["maps in another order", mapOf("a", [1], "b", 2), mapOf("b", 2, "a", [1])],
  ["maps keyed by equal objects", mapOf([1], "a", [1], "b"), mapOf([1], "b", [1], "a")],
  ["sets of equal objects", new Set([{ a: 1 }, 2, [3]]), new Set([[3], { a: 1 }, 2])],
  ["dates of the same time", new Date(5), new Date(5)],
  ["invalid dates", new Date(Number.NaN), new Date(Number.NaN)],
  ["the same pattern and address", [/a/g, new URL("file:///a")], [/a/g, new URL("file:///a")]],
  ["a Buffer and a Uint8Array", Buffer.from([1, 2]), Uint8Array.of(1, 2)],
  ["typed arrays that hold NaN", Float64Array.of(Number.NaN), Float64Array.of(Number.NaN)],
  ["a cycle and the same one unrolled", ring("a"), ring("a", "a")],
])("these are equal: %s", (_, left, right) => {
  expect(verdicts(left, right)).toEqual([true, true, true]);
});

test.each([
  ["a number and its text", [1], ["1"]],
  ["a number and a bigint", [1], [1n]],
  ["null and undefined", [null], [undefined]],
  ["an absent and an undefined field", {}, { a: undefined }],
  ["an array and an object", [], {}],
  ["an instance and a plain object", new Point(1), { x: 1 }],
  ["instances whose state is private", new Sealed(1), new Sealed(2)],
  ["two functions", [() => 1], [() => 1]],
  ["two symbols", [Symbol("a")], [Symbol("a")]],
  ["maps with values swapped", mapOf("a", 1, "b", 2), mapOf("a", 2, "b", 1)],
  ["sets that hold equal objects a different number of times", new Set([[1], [1], [2]]), new Set([[1], [2], [2]])],
  ["a set and a map", new Set([1]), mapOf(1, 1)],
  ["different dates", new Date(5), new Date(6)],
  ["patterns with other flags", /a/g, /a/i],
  ["typed arrays of another kind", Int8Array.of(1), Uint8Array.of(1)],
  ["cycles that differ far along", ring(..."a".repeat(500)), ring(..."a".repeat(499), "b")],
])("these differ: %s", (_, left, right) => {
  expect(verdicts(left, right)).toEqual([false, false, false]);
});

test.each([
  ["arrays", 100_000, (inner) => [inner]],
  ["objects", 100_000, (inner) => ({ inner })],
  ["sets", 10_000, (inner) => new Set([inner])],
  ["arrays that hold the level below twice", 60, (inner) => [inner, inner]],
])("nested %s are compared through %i levels", (_, levels, wrap) => {
  const [one, same, other] = [1, 1, 2].map((leaf) => nested(levels, leaf, wrap));

  expect(groupSame([one, other, same]).map((group) => group.length)).toEqual([2, 1]);
});

test("sets whose members point back to them are compared", () => {
  function club(...names) {
    const members = new Set();

    for (const name of names) members.add({ name, members });
    return members;
  }

  expect(verdicts(club("a", "a", "b"), club("b", "a", "a"))).toEqual([true, true, true]);
  expect(verdicts(club("a", "a", "b"), club("a", "b", "b"))).toEqual([false, false, false]);
});

test("equality agrees with Node's on random values", () => {
  const values = [0, 1, "a", Number.NaN, null, undefined].map((value) => fc.constant(value));
  const key = fc.constantFrom("a", "b");
  const value = fc.anything({ key, values, maxDepth: 2, maxKeys: 2, withMap: true, withSet: true });

  const property = fc.property(fc.array(value, { maxLength: 30, size: "max" }), (some) => {
    const all = [...some, ...structuredClone(some)];
    const firsts = all.filter((one, at) => all.findIndex((other) => isDeepStrictEqual(one, other)) === at);

    expect(unique(all)).toEqual(firsts);
  });

  fc.assert(property, { seed: 1 });
});

test("the first of 0 and -0 is kept as it is", () => {
  expect(unique([-0, 0])).toEqual([-0]);
});

test.each([
  ["records", () => undefined],
  ["records that point to their list", (records) => records],
])("%s are read a fixed number of times each, however many there are", (_, owner) => {
  function readsEach(count) {
    const records = [];
    let reads = 0;

    for (let id = 0; id < count; id++) {
      const get = () => {
        reads++;
        return id;
      };

      records.push(Object.defineProperty({ owner: owner(records) }, "id", { get, enumerable: true }));
    }

    expect(unique(records)).toHaveLength(count);
    return reads / count;
  }

  expect(readsEach(10_000)).toBeLessThan(readsEach(100) + 1);
});
