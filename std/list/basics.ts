import { checkArray } from "./checks.js";
import { isIdentical } from "./equality.js";

/** A new list with the item added at the end. */
export function append1<T, Item = T>(list: readonly T[], item: Item): (T | Item)[] {
  checkArray(list);

  return [...list, item];
}

/** `append1` with the item first. */
export function snoc<Item, T = Item>(item: Item, list: readonly T[]): (T | Item)[] {
  return append1(list, item);
}

/** Calls `fn` with each item, and with nothing else. */
export function forEach<T>(list: Iterable<T>, fn: (item: T) => unknown): void {
  for (const item of list) fn(item);
}

/** Adds the item at the front of the list, in place. */
export function push<T>(item: T, list: T[]): void {
  checkArray(list);
  list.unshift(item);
}

/** Removes and returns the item at the front of the list, if there is one. */
export function pop<T>(list: T[]): T | undefined {
  checkArray(list);

  return list.shift();
}

/** The one item of a list. Throws if it has none, or more. */
export function firstAndOnly<T>(list: Iterable<T>): T {
  const items: T[] = [];

  for (const item of list) {
    if (items.push(item) > 1) throw new RangeError("expected exactly one item, got more");
  }

  if (items.length === 0) throw new RangeError("expected exactly one item, got none");
  return items[0] as T;
}

/** The first pair whose second element matches the value. By default it must be the very same value. */
export function rassoc<Pair extends readonly [unknown, unknown], Value = Pair[1]>(
  value: Value,
  pairs: Iterable<Pair>,
  test: (value: Value, second: Pair[1]) => unknown = isIdentical,
): Pair | undefined {
  for (const pair of pairs) {
    if (test(value, pair[1])) return pair;
  }

  return undefined;
}

/** A new pair whose first element has gone through `fn`. */
export function mapCar<First, Rest extends readonly unknown[], Result>(
  fn: (first: First) => Result,
  [first, ...rest]: readonly [First, ...Rest],
): [Result, ...Rest] {
  return [fn(first), ...rest];
}
