/** Whether the list is as long as another, or as a number says. One of two lists may be endless. */
export function lengthEqual(list: Iterable<unknown>, other: Iterable<unknown> | number): boolean {
  return compareLength(list, other) === 0;
}

/** Whether the list is shorter than another, or than a number. One of two lists may be endless. */
export function lengthLess(list: Iterable<unknown>, other: Iterable<unknown> | number): boolean {
  return compareLength(list, other) < 0;
}

/** Whether the list is no longer than another, or than a number. One of two lists may be endless. */
export function lengthLessOrEqual(list: Iterable<unknown>, other: Iterable<unknown> | number): boolean {
  return compareLength(list, other) <= 0;
}

/** Whether the list is longer than another, or than a number. One of two lists may be endless. */
export function lengthGreater(list: Iterable<unknown>, other: Iterable<unknown> | number): boolean {
  return compareLength(list, other) > 0;
}

/** Whether the list is no shorter than another, or than a number. One of two lists may be endless. */
export function lengthGreaterOrEqual(list: Iterable<unknown>, other: Iterable<unknown> | number): boolean {
  return compareLength(list, other) >= 0;
}

/** A number with the sign of the difference in length. */
function compareLength(list: Iterable<unknown>, other: Iterable<unknown> | number): number {
  if (Number.isNaN(other)) throw new RangeError("a length cannot be compared with NaN");

  if (typeof other === "number") return countPast(list, other) - other;
  if (Array.isArray(other)) return compareLength(list, other.length);

  const others = other[Symbol.iterator]();

  try {
    for (const _ of list) {
      if (others.next().done) return 1;
    }

    return others.next().done ? 0 : -1;
  } finally {
    others.return?.();
  }
}

/** The list's length, or any count above `bound` if it is longer. */
function countPast(list: Iterable<unknown>, bound: number): number {
  if (Array.isArray(list)) return list.length;

  let count = 0;
  for (const _ of list) {
    if (++count > bound) break;
  }

  return count;
}
