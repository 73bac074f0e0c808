import { asArray, checkArray, checkCount } from "./checks.js";

/** At most `limit` items, after skipping `start` of them. With a limit, the list may be endless. */
export function slice<T>(list: Iterable<T>, start: number, limit = Infinity): T[] {
  checkRange(start, limit);

  return Array.isArray(list) ? list.slice(start, start + limit) : [...lazySlice(list, start, limit)];
}

/** Gives each item of a slice as it comes, and reads none past the last. */
function* lazySlice<T>(list: Iterable<T>, start: number, limit: number): Iterable<T> {
  if (limit === 0) return;

  let count = 0;
  for (const item of list) {
    if (++count > start) yield item;
    if (count === start + limit) return;
  }
}

/** `slice` counted from the end: skips the last `start` items and takes the `limit` before them, in order. */
export function sliceRight<T>(list: Iterable<T>, start: number, limit = Infinity): T[] {
  checkRange(start, limit);

  const items = asArray(list);
  const end = Math.max(0, items.length - start);

  return items.slice(Math.max(0, end - limit), end);
}

/** Cuts the array down to its `slice`, and returns it. */
export function sliceInPlace<T>(list: T[], start: number, limit = Infinity): T[] {
  return replaceItems(list, slice(list, start, limit));
}

/** Cuts the array down to its `sliceRight`, and returns it. */
export function sliceRightInPlace<T>(list: T[], start: number, limit = Infinity): T[] {
  return replaceItems(list, sliceRight(list, start, limit));
}

/** All the items but the last. */
export function butlast<T>(list: Iterable<T>): T[] {
  return sliceRight(list, 1);
}

/** The items before the first that satisfies the predicate. The list may be endless. */
export function takeUntil<T>(predicate: (item: T) => unknown, list: Iterable<T>): T[] {
  const taken: T[] = [];

  for (const item of list) {
    if (predicate(item)) break;
    taken.push(item);
  }

  return taken;
}

/** Cuts the array off at the first item that satisfies the predicate, and returns it. */
export function takeUntilInPlace<T>(predicate: (item: T) => unknown, list: T[]): T[] {
  return replaceItems(list, takeUntil(predicate, list));
}

/** The items from the first that satisfies the predicate to the end. */
export function dropUntil<T>(predicate: (item: T) => unknown, list: Iterable<T>): T[] {
  const kept: T[] = [];

  for (const item of list) {
    if (kept.length > 0 || predicate(item)) kept.push(item);
  }

  return kept;
}

/** The items are ready before the array changes, so a callback that throws leaves it whole. */
export function replaceItems<T>(list: T[], items: readonly T[]): T[] {
  checkArray(list);

  for (const [index, item] of items.entries()) list[index] = item;
  list.length = items.length;
  return list;
}

function checkRange(start: number, limit: number): void {
  checkCount("start", start);
  checkCount("limit", limit);
}
