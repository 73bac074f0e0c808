import { asArray } from "./checks.js";
import { isEqual } from "./equality.js";
import { HashedIndex, type KeyIndex, longestHashed, testedIndex } from "./key-index.js";
import { isObject } from "./shape.js";
import { replaceItems } from "./slices.js";

type Test<Key> = (earlier: Key, later: Key) => unknown;

/** What makes two items the same. By default, `isEqual` does. */
interface Sameness<T, Key> {
  /** The part of an item to compare. */
  key?: (item: T) => Key;
  /** Replaces `isEqual`, at the cost of comparing each key with all the distinct ones before it. */
  test?: Test<Key>;
}

/** The items without their repeats: the first of each stays, in order. */
export function unique<T, Key = T>(list: Iterable<T>, same?: Test<T> | Sameness<T, Key>): T[] {
  const primitives = same === undefined && Array.isArray(list) && uniquePrimitives<T>(list);
  if (primitives) return primitives;

  const { key, index } = indexFor(same);
  const firsts: T[] = [];

  for (const item of list) {
    if (!key) index.add(item as unknown as Key);
    else if (index.add(key(item)) === firsts.length) firsts.push(item);
  }

  return key ? firsts : (index.keys as unknown as T[]);
}

/** Nothing is faster than a `Set`, but it tells equal objects apart, turns -0 into 0 and holds only 2²⁴ values. */
function uniquePrimitives<T>(items: readonly T[]): T[] | undefined {
  if (items.length >= 2 ** 24) return undefined;

  const seen = new Set<T>();

  for (let at = 0; at < items.length; at++) {
    const item = items[at] as T;
    if (typeof item === "string" ? item.length > longestHashed : isObject(item) || Object.is(item, -0))
      return undefined;

    seen.add(item);
  }

  return [...seen];
}

/** Removes the repeats from the array, and returns it. */
export function uniqueInPlace<T, Key = T>(list: T[], same?: Test<T> | Sameness<T, Key>): T[] {
  return replaceItems(list, unique(list, same));
}

/** A `[key, count]` pair for each key that occurs more than once, in order. Without `key`, an item is its own. */
export function duplicates<T, Key = T>(list: Iterable<T>, same?: Test<T> | Sameness<T, Key>): [Key, number][] {
  const { key, index } = indexFor(same);
  const counts: number[] = [];

  for (const item of list) {
    const number = index.add(key ? key(item) : (item as unknown as Key));
    counts[number] = (counts[number] ?? 0) + 1;
  }

  const repeated: [Key, number][] = [];
  for (const [number, count] of counts.entries()) {
    if (count > 1) repeated.push([index.keys[number] as Key, count]);
  }

  return repeated;
}

/**
 * Gathers the items that are the same, wherever they stand. Groups and their items keep the list's order.
 * A `table` receives each group under its key, and then its own lookup decides which keys are the same.
 */
export function groupSame<T, Key = T>(
  list: Iterable<T>,
  settings: Sameness<T, Key> & { table?: Map<Key, T[]> } = {},
): T[][] {
  const { key, index } = indexFor(settings);
  if (settings.table) return groupInTable(list, key ?? ((item) => item as unknown as Key), settings.table);

  const items = asArray(list);
  const numbers = numberKeys(items, key, index);

  return distribute(items, numbers, tally(numbers, index.keys.length));
}

function numberKeys<T, Key>(items: readonly T[], key: Sameness<T, Key>["key"], index: KeyIndex<Key>): Int32Array {
  const numbers = new Int32Array(items.length);

  for (let at = 0; at < items.length; at++) numbers[at] = index.add(key ? key(items[at] as T) : (items[at] as Key));
  return numbers;
}

function tally(numbers: Int32Array, count: number): Int32Array {
  const sizes = new Int32Array(count);

  for (let at = 0; at < numbers.length; at++) (sizes[numbers[at] as number] as number)++;
  return sizes;
}

/** Each group is made at its full size, which is far cheaper than growing many arrays. This uses up `sizes`. */
function distribute<T>(items: readonly T[], numbers: Int32Array, sizes: Int32Array): T[][] {
  const groups = new Array<T[]>(sizes.length);

  for (let at = items.length - 1; at >= 0; at--) {
    const number = numbers[at] as number;
    const size = (sizes[number] as number)--;

    groups[number] ??= new Array<T>(size);
    groups[number][size - 1] = items[at] as T;
  }

  return groups;
}

function groupInTable<T, Key>(list: Iterable<T>, keyOf: (item: T) => Key, table: Map<Key, T[]>): T[][] {
  const groups = new Set<T[]>();

  for (const item of list) {
    const key = keyOf(item);
    const group = table.get(key) ?? [];

    group.push(item);
    table.set(key, group);
    groups.add(group);
  }

  return [...groups];
}

function indexFor<T, Key>(same: Test<T> | Sameness<T, Key> = {}): { key?: (item: T) => Key; index: KeyIndex<Key> } {
  const { key, test = isEqual } = typeof same === "function" ? { test: same as unknown as Test<Key> } : same;

  return { key, index: test === isEqual ? new HashedIndex() : testedIndex(test) };
}
