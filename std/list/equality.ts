import { hashOf } from "./hash.js";
import { type Fields, isObject, isPlainObject, shapeOf, summaryOf } from "./shape.js";

type Collection = Map<unknown, unknown> | Set<unknown>;

/** Two collections that are being compared. Met again inside themselves, they are taken as equal. */
interface Assumption {
  left: Collection;
  right: Collection;
  outer: Assumption | undefined;
}

/** The equality of `Set` and `includes`: `===`, except that NaN is itself. */
export function isIdentical(left: unknown, right: unknown): boolean {
  return left === right || Object.is(left, right);
}

/** Whether two values have the same structure and contents, at any depth, cycles included. */
export function isEqual(left: unknown, right: unknown): boolean {
  return isObject(left) && isObject(right) ? matchAll([left, right]) : isIdentical(left, right);
}

/** Works through a list of pairs instead of recursing, which deep values would overflow. */
function matchAll(pending: object[], assumed?: Assumption): boolean {
  let partners: Map<object, Set<object>> | undefined;

  for (let steps = 0; pending.length > 0; steps++) {
    const second = pending.pop() as object;
    const first = pending.pop() as object;
    if (first === second) continue;

    // Only a large comparison pays for remembering its pairs, which is what ends a cycle.
    if (steps > 256) {
      partners ??= new Map();
      const seen = partners.get(first) ?? new Set();

      if (seen.has(second)) continue;
      partners.set(first, seen.add(second));
    }

    if (!matchObjects(first, second, pending, assumed)) return false;
  }

  return true;
}

/** Compares one level. The objects inside are left in `pending`. */
function matchObjects(left: object, right: object, pending: object[], assumed?: Assumption): boolean {
  const shape = shapeOf(left);
  if (shape !== shapeOf(right) || !isSameKind(left, right)) return false;

  switch (shape) {
    case "items":
      return matchItems(left as unknown[], right as unknown[], pending);
    case "fields":
      return matchFields(left as Fields, right as Fields, pending);
    case "entries":
      return matchEntries(left as Collection, right as Collection, pending, assumed);
    case "summary":
      return isIdentical(summaryOf(left), summaryOf(right));
    case "identity":
      return false;
  }
}

function isSameKind(left: object, right: object): boolean {
  if (Object.getPrototypeOf(left) === Object.getPrototypeOf(right)) return true;

  return (isPlainObject(left) && isPlainObject(right)) || (left instanceof Uint8Array && right instanceof Uint8Array);
}

function matchValues(left: unknown, right: unknown, pending: object[]): boolean {
  if (!isObject(left) || !isObject(right)) return isIdentical(left, right);

  pending.push(left, right);
  return true;
}

function matchItems(left: unknown[], right: unknown[], pending: object[]): boolean {
  if (left.length !== right.length) return false;

  for (let index = 0; index < left.length; index++) {
    if (!matchValues(left[index], right[index], pending)) return false;
  }

  return true;
}

function matchFields(left: Fields, right: Fields, pending: object[]): boolean {
  const names = Object.keys(left);

  return (
    names.length === Object.keys(right).length &&
    names.every((name) => Object.hasOwn(right, name) && matchValues(left[name], right[name], pending))
  );
}

function matchEntries(left: Collection, right: Collection, pending: object[], assumed?: Assumption): boolean {
  if (left.size !== right.size) return false;

  for (let each = assumed; each; each = each.outer) {
    if (each.left === left && each.right === right) return true;
  }

  const candidates = objectEntriesByHash(right);
  const assumption = { left, right, outer: assumed };

  for (const [key, value] of left.entries()) {
    if (isObject(key)) {
      const entry = entryOf(left, key);

      if (!takeMatch(entry, candidates.get(hashOf(entry)) ?? [], pending, assumption)) return false;
    } else if (!right.has(key) || (right instanceof Map && !matchValues(value, right.get(key), pending))) {
      return false;
    }
  }

  return true;
}

/** The entries that cannot be looked up, because a map or set finds an object only by its identity. */
function objectEntriesByHash(collection: Collection): Map<number, object[]> {
  const groups = new Map<number, object[]>();

  for (const key of collection.keys()) {
    if (!isObject(key)) continue;

    const entry = entryOf(collection, key);
    const hash = hashOf(entry);
    const group = groups.get(hash) ?? [];

    group.push(entry);
    groups.set(hash, group);
  }

  return groups;
}

function entryOf(collection: Collection, key: object): object {
  return collection instanceof Map ? [key, collection.get(key)] : key;
}

/** Removes the entry's equal from the candidates. Only a choice among several needs a comparison of its own. */
function takeMatch(entry: object, candidates: object[], pending: object[], assumed: Assumption): boolean {
  if (candidates.length === 1) return matchValues(entry, candidates.pop(), pending);

  const found = candidates.findLastIndex((candidate) => matchAll([entry, candidate], assumed));

  return found >= 0 && candidates.splice(found, 1).length > 0;
}
