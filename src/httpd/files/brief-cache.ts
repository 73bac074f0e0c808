/** How long an entry lasts at most, in ms. */
const lifetime = 500;

/** A bounded cache that is emptied twice a second, so it needs no check of its entries, and is empty when idle. */
export class BriefCache<Value> {
  readonly #entries = new Map<string, Value>();
  readonly #capacity: number;
  #size = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string): Value | undefined {
    return this.#entries.get(key);
  }

  /** Keeps a value if its `size` still fits. */
  offer(key: string, value: Value, size: number): void {
    if (this.#size + size > this.#capacity) return;
    if (this.#entries.size === 0) setTimeout(() => this.#clear(), lifetime).unref();

    this.#entries.set(key, value);
    this.#size += size;
  }

  #clear(): void {
    this.#entries.clear();
    this.#size = 0;
  }
}
