import { isEqual } from "./equality.js";
import { hashOf } from "./hash.js";
import { isObject } from "./shape.js";

/** Numbers distinct keys from 0, in the order in which they are first seen. */
export interface KeyIndex<Key> {
  readonly keys: Key[];
  /** The key's number. A new key gets the next one. */
  add(key: Key): number;
}

/** Compares with any test, and so with every earlier key. */
export function testedIndex<Key>(test: (earlier: Key, later: Key) => unknown): KeyIndex<Key> {
  const keys: Key[] = [];

  return {
    keys,
    add(key) {
      const found = keys.findIndex((earlier) => test(earlier, key));

      return found >= 0 ? found : keys.push(key) - 1;
    },
  };
}

/** Up to this many keys a `Map` is the faster, since strings remember its hash. Past it, its cache misses tell. */
const largestShortcut = 1 << 13;

/** V8 hashes a longer string by its length alone, so a `Map` or `Set` of such strings takes quadratic time. */
export const longestHashed = 16_383;

/** Compares with `isEqual`, in constant time. Unlike a `Map`, it holds more than 2²⁴ keys. */
export class HashedIndex<Key> implements KeyIndex<Key> {
  readonly keys: Key[] = [];
  // Open addressing. A slot is two numbers side by side, to cost one cache miss: a hash, then its key's number plus 1.
  #slots = new Int32Array(16);
  #shortcut: Map<Key, number> | undefined = new Map();
  readonly #copy: (key: Key) => Key;

  /** `copy` makes the form of a new key that is kept. */
  constructor(copy = (key: Key) => key) {
    this.#copy = copy;
  }

  add(key: Key): number {
    const suitsMap = typeof key === "string" ? key.length <= longestHashed : !isObject(key);
    if (this.#shortcut === undefined || !suitsMap) return this.#place(key);

    const known = this.#shortcut.get(key);
    if (known !== undefined) return known;

    const number = this.#place(key);
    if (this.#shortcut.set(this.keys[number] as Key, number).size > largestShortcut) this.#shortcut = undefined;
    return number;
  }

  #place(key: Key): number {
    const hash = hashOf(key);
    const slots = this.#slots;
    const mask = slots.length - 2;
    let slot = hash & mask;

    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const number = (slots[slot + 1] as number) - 1;
      if (slots[slot] === hash && isEqual(this.keys[number], key)) return number;
    }

    const count = this.keys.push(this.#copy(key));
    slots[slot] = hash;
    slots[slot + 1] = count;

    if (count * 4 > slots.length) this.#grow();
    return count - 1;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = new Int32Array(old.length * (old.length < 1 << 22 ? 4 : 2));
    const mask = slots.length - 2;

    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;

      let slot = (old[from] as number) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;

      slots[slot] = old[from] as number;
      slots[slot + 1] = old[from + 1] as number;
    }

    this.#slots = slots;
  }
}
