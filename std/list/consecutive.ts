import { checkCount } from "./checks.js";
import { isEqual } from "./equality.js";

/** Cuts a list into runs. An item joins the run before it when `test(previous, item)`, by default when equal. */
export function groupConsecutive<T>(list: Iterable<T>, test: (previous: T, item: T) => unknown = isEqual): T[][] {
  return runs(list, (run, item) => test(run[run.length - 1] as T, item));
}

/** Cuts a list into groups of `size` items. The last may have fewer. */
export function groupNConsecutive<T>(size: number, list: Iterable<T>): T[][] {
  checkCount("size", size, 1);

  return runs(list, (run) => run.length < size);
}

function runs<T>(list: Iterable<T>, continues: (run: T[], item: T) => unknown): T[][] {
  const groups: T[][] = [];

  for (const item of list) {
    const run = groups.at(-1);

    if (run && continues(run, item)) run.push(item);
    else groups.push([item]);
  }

  return groups;
}

/** Whether `test(previous, item)` holds for every two neighbours. It stops at the first that fail. */
export function everyConsecutive<T>(test: (previous: T, item: T) => unknown, list: Iterable<T>): boolean {
  let previous: T | undefined;
  let isFirst = true;

  for (const item of list) {
    if (!isFirst && !test(previous as T, item)) return false;

    previous = item;
    isFirst = false;
  }

  return true;
}

/**
 * Cuts a list at each item that equals `stop`, or satisfies it if it is a function, at most `limit` times.
 * Those items are dropped. Two of them in a row have an empty list between them.
 */
export function split<T>(list: Iterable<T>, stop: NoInfer<T> | ((item: T) => unknown), limit = Infinity): T[][] {
  checkCount("limit", limit);

  const isStop = typeof stop === "function" ? (stop as (item: T) => unknown) : (item: T) => isEqual(item, stop);
  const parts: T[][] = [];
  let part: T[] = [];

  for (const item of list) {
    if (parts.length < limit && isStop(item)) {
      parts.push(part);
      part = [];
    } else {
      part.push(item);
    }
  }

  if (part.length > 0) parts.push(part);
  return parts;
}
