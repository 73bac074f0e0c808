import { isObject, shapeOf, summaryOf } from "./equality.js";

/** A value nested deeper than this may be cyclic. It is hashed by its first few levels only. */
const ordinaryDepth = 100;
const shallowDepth = 3;

/** Differs in each process, so that no input can be prepared to collide. */
const seed = (Math.random() * 2 ** 32) | 0;

const float = new Float64Array(1);
const floatHalves = new Int32Array(float.buffer);

const identities = new WeakMap<WeakKey, number>();

/** One pass over a value. */
interface Walk {
  /** Whether to give up at the depth limit, since going on through a cycle takes exponential time. */
  stopsAtLimit: boolean;
  isStopped: boolean;
}

/** A 32-bit number that is the same for values that `isEqual` calls equal. */
export function hashOf(value: unknown): number {
  if (!isObject(value)) return hashPrimitive(value);

  const walk = { stopsAtLimit: true, isStopped: false };
  const hash = hashValue(value, ordinaryDepth, walk);

  return walk.isStopped ? hashValue(value, shallowDepth, { stopsAtLimit: false, isStopped: false }) : hash;
}

function hashValue(value: unknown, depth: number, walk: Walk): number {
  if (!isObject(value)) return hashPrimitive(value);

  if (depth === 0) walk.isStopped = walk.stopsAtLimit;
  if (depth === 0 || walk.isStopped) return 0;

  let hash = seed;

  // Fields and entries are summed, since their order does not count.
  switch (shapeOf(value)) {
    case "items":
      for (const item of value as unknown[]) hash = mix(hash, hashValue(item, depth - 1, walk));
      return mix(hash, 1);
    case "fields":
      for (const name of Object.keys(value)) {
        hash = (hash + mix(hashString(name), hashValue(value[name as keyof object], depth - 1, walk))) | 0;
      }
      return mix(hash, 2);
    case "entries":
      for (const [key, item] of (value as Map<unknown, unknown>).entries()) {
        hash = (hash + mix(hashPrimitive(key), hashValue(item, depth - 1, walk))) | 0;
      }
      return mix(hash, 3);
    case "summary":
      return hashPrimitive(summaryOf(value));
    case "identity":
      return hashPrimitive(value);
  }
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
