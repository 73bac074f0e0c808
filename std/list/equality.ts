type Fields = Record<string, unknown>;

/** How an object is compared: by its items, fields, entries or one value that stands for it, or only to itself. */
export type Shape = "items" | "fields" | "entries" | "summary" | "identity";

/** The equality of `Set` and `includes`: `===`, except that NaN is itself. */
export function isIdentical(left: unknown, right: unknown): boolean {
  return left === right || Object.is(left, right);
}

export function isPlainObject(value: unknown): value is Fields {
  return isObject(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function shapeOf(value: object): Shape {
  if (Array.isArray(value)) return "items";
  if (Object.getPrototypeOf(value) === Object.prototype || isPlainObject(value)) return "fields";
  if (ArrayBuffer.isView(value) && "length" in value) return "items";
  if (value instanceof Map || value instanceof Set) return "entries";

  const tag = Object.prototype.toString.call(value);
  if (/ (Date|RegExp|URL)]/.test(tag)) return "summary";

  // An instance that shows no fields keeps its state out of sight: to call two equal would lose one of them.
  return tag === "[object Object]" && Object.keys(value).length > 0 ? "fields" : "identity";
}

export function summaryOf(value: object): number | string {
  return value instanceof Date ? value.getTime() : String(value);
}

/** Whether two values have the same structure and contents, at any depth, cycles included. */
export function isEqual(left: unknown, right: unknown): boolean {
  if (!isObject(left) || !isObject(right)) return isIdentical(left, right);

  // A list of pairs instead of recursion, which deep values would overflow.
  const pending = [left, right];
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

    if (!matchObjects(first, second, pending)) return false;
  }

  return true;
}

/** Compares one level. The objects inside are left in `pending`. */
function matchObjects(left: object, right: object, pending: object[]): boolean {
  const shape = shapeOf(left);
  if (shape !== shapeOf(right) || !isSameKind(left, right)) return false;

  switch (shape) {
    case "items":
      return matchItems(left as unknown[], right as unknown[], pending);
    case "fields":
      return matchFields(left as Fields, right as Fields, pending);
    case "entries":
      return matchEntries(left as Set<unknown>, right as Set<unknown>, pending);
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

/** A map's keys and a set's members are looked up as that map or set would. */
function matchEntries(left: Set<unknown>, right: Set<unknown>, pending: object[]): boolean {
  if (left.size !== right.size) return false;

  for (const [key, value] of left.entries()) {
    if (!right.has(key) || (right instanceof Map && !matchValues(value, right.get(key), pending))) return false;
  }

  return true;
}
