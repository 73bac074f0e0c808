import { type Fields, isObject, shapeOf, summaryOf } from "./shape.js";

/** A value past these limits may be cyclic, or share parts so often that a walk would never end. */
const ordinary = { depth: 100, objects: 1 << 16 };
/** Such a value is hashed by its first few levels, and a wide collection in them by its size. */
const outline = { depth: 3, width: 32 };

/** Differs in each process, so that no input can be prepared to collide. */
const seed = (Math.random() * 2 ** 32) | 0;

const float = new Float64Array(1);
const floatHalves = new Int32Array(float.buffer);

const identities = new WeakMap<WeakKey, number>();

/** One pass over a value. */
interface Walk {
  isOutline: boolean;
  /** How many more objects it may visit. Below zero, it has given up. */
  budget: number;
}

/** A 32-bit number that is the same for values that `isEqual` calls equal. */
export function hashOf(value: unknown): number {
  if (!isObject(value)) return hashPrimitive(value);

  const walk = { isOutline: false, budget: ordinary.objects };
  const hash = hashValue(value, ordinary.depth, walk);

  return walk.budget >= 0 ? hash : hashValue(value, outline.depth, { isOutline: true, budget: 2 ** 29 });
}

function hashValue(value: unknown, depth: number, walk: Walk): number {
  if (!isObject(value)) return hashPrimitive(value);

  if (depth === 0 && !walk.isOutline) walk.budget = 0;
  if (--walk.budget < 0 || depth === 0) return 0;

  switch (shapeOf(value)) {
    case "items":
      return hashItems(value as unknown[], depth - 1, walk);
    case "fields":
      return hashFields(value as Fields, depth - 1, walk);
    case "entries":
      return hashEntries(value as Set<unknown>, depth - 1, walk);
    case "summary":
      return hashPrimitive(summaryOf(value));
    case "identity":
      return hashPrimitive(value);
  }
}

function hashItems(items: readonly unknown[], depth: number, walk: Walk): number {
  let hash = mix(seed, items.length);
  if (walk.isOutline && items.length > outline.width) return hash;

  for (let at = 0; at < items.length && walk.budget >= 0; at++) hash = mix(hash, hashValue(items[at], depth, walk));
  return hash;
}

/** Fields, like entries, are summed, since their order does not count. */
function hashFields(fields: Fields, depth: number, walk: Walk): number {
  let hash = seed;

  for (const name of Object.keys(fields))
    hash = (hash + mix(hashString(name), hashValue(fields[name], depth, walk))) | 0;
  return mix(hash, 1);
}

function hashEntries(collection: Set<unknown> | Map<unknown, unknown>, depth: number, walk: Walk): number {
  let hash = mix(seed, ~collection.size);
  if (walk.isOutline && collection.size > outline.width) return hash;

  for (const [key, value] of collection.entries()) {
    if (walk.budget < 0) break;

    const valueHash = collection instanceof Map ? hashValue(value, depth, walk) : 0;
    hash = (hash + mix(hashValue(key, depth, walk), valueHash)) | 0;
  }

  return mix(hash, 2);
}

/** An object or a function is hashed by its identity here. */
function hashPrimitive(value: unknown): number {
  if (typeof value === "string") return hashString(value);
  if (typeof value === "number") return hashNumber(value);

  const isUniqueSymbol = typeof value === "symbol" && Symbol.keyFor(value) === undefined;
  if (!isUniqueSymbol && Object(value) !== value) return hashString(String(value));

  const identity = identities.get(value as WeakKey) ?? hashNumber(Math.random());
  identities.set(value as WeakKey, identity);
  return identity;
}

function hashString(text: string): number {
  let hash = seed ^ text.length;
  let index = text.length - 1;

  for (; index > 0; index -= 2) {
    hash = Math.imul(hash ^ (text.charCodeAt(index) | (text.charCodeAt(index - 1) << 16)), 0x9e3779b1);
    hash ^= hash >>> 15;
  }

  return mix(hash, index === 0 ? text.charCodeAt(0) : 0);
}

function hashNumber(value: number): number {
  // This takes in -0 and NaN, whose bits may differ from those of their equals.
  if ((value | 0) === value || Number.isNaN(value)) return mix(seed, value | 0);

  float[0] = value;
  return mix(mix(seed, floatHalves[0] as number), floatHalves[1] as number);
}

function mix(hash: number, part: number): number {
  const product = Math.imul(Math.imul(hash, 31) ^ part, 0x9e3779b1);
  const folded = Math.imul(product ^ (product >>> 15), 0x85ebca6b);

  return folded ^ (folded >>> 13);
}
