type Block<T> = (T | undefined)[];

const blockSize = 512;
const mostSpares = 4;
/** Copying this is faster than filling a new array, and gives every block the same inner form in V8. */
const emptyBlock: Block<never> = /* @__PURE__ */ Array.from({ length: blockSize }, () => undefined);

/** A double-ended queue. Adding, removing and reading take constant time, and memory follows the length. */
export class Deque<T> implements Iterable<T> {
  // The items lie in blocks with consecutive numbers, so that growing never copies them. Free slots hold nothing.
  #frontBlock: Block<T> = emptyBlock.slice();
  #backBlock = this.#frontBlock;
  #blocks = new Map([[0, this.#frontBlock]]);
  #frontNumber = 0;
  /** Blocks that were given up, kept so that a deque whose length wavers allocates nothing. */
  #spares: Block<T>[] = [];

  /** The slot of the first item, and the one after the last. Either may rest at either end of its block. */
  #front = 0;
  #back = 0;
  /** The slots in all blocks but the last. Keeping this, and not the length, spares each push and pop a write. */
  #slotsBefore = 0;

  /** Makes a deque of the items, from front to back. */
  constructor(items: Iterable<T> = []) {
    for (const item of items) this.pushBack(item);
  }

  /** The number of items. */
  get length(): number {
    return this.#slotsBefore + this.#back - this.#front;
  }

  /** Whether there are no items. */
  isEmpty(): boolean {
    return this.#slotsBefore + this.#back === this.#front;
  }

  /** Adds an item before the first. */
  pushFront(item: T): void {
    if (this.#front === 0) {
      this.#frontBlock = this.#addBlock(--this.#frontNumber);
      this.#front = blockSize;
    }

    this.#frontBlock[--this.#front] = item;
  }

  /** Adds an item after the last. */
  pushBack(item: T): void {
    if (this.#back === blockSize) {
      this.#backBlock = this.#addBlock(this.#frontNumber + this.#blocks.size);
      this.#back = 0;
    }

    this.#backBlock[this.#back++] = item;
  }

  /** Removes and returns the first item. An empty deque returns the fallback, or throws if none is passed. */
  popFront<Fallback = never>(...fallback: [fallback?: Fallback]): T | Fallback {
    if (this.isEmpty()) return whenEmpty("popFront", fallback);

    if (this.#front === blockSize) {
      this.#frontBlock = this.#dropBlock(this.#frontNumber++, 1);
      this.#front = 0;
    }

    return this.#take(this.#frontBlock, this.#front++);
  }

  /** Removes and returns the last item. An empty deque returns the fallback, or throws if none is passed. */
  popBack<Fallback = never>(...fallback: [fallback?: Fallback]): T | Fallback {
    if (this.isEmpty()) return whenEmpty("popBack", fallback);

    if (this.#back === 0) {
      this.#backBlock = this.#dropBlock(this.#frontNumber + this.#blocks.size - 1, -1);
      this.#back = blockSize;
    }

    return this.#take(this.#backBlock, --this.#back);
  }

  /** The first item. An empty deque returns the fallback, or throws if none is passed. */
  peekFront<Fallback = never>(...fallback: [fallback?: Fallback]): T | Fallback {
    return this.isEmpty() ? whenEmpty("peekFront", fallback) : this.#item(0);
  }

  /** The last item. An empty deque returns the fallback, or throws if none is passed. */
  peekBack<Fallback = never>(...fallback: [fallback?: Fallback]): T | Fallback {
    if (this.isEmpty()) return whenEmpty("peekBack", fallback);

    return this.#back > 0 ? (this.#backBlock[this.#back - 1] as T) : this.#item(this.length - 1);
  }

  /** The item at an index, as for an array: a negative one counts from the back, and one out of range gives nothing. */
  at(index: number): T | undefined {
    const whole = Math.trunc(index) || 0;
    const position = whole < 0 ? whole + this.length : whole;

    return position >= 0 && position < this.length ? this.#item(position) : undefined;
  }

  /** A new array of the items, from front to back. */
  toArray(): T[] {
    return Array.from({ length: this.length }, (_, position) => this.#item(position));
  }

  /** Goes from front to back. As with an array, items added at the back meanwhile are visited too. */
  *[Symbol.iterator](): IterableIterator<T> {
    for (let position = 0; position < this.length; position++) yield this.#item(position);
  }

  /** In JSON, a deque is an array. */
  toJSON(): T[] {
    return this.toArray();
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](_: number, options: object, inspect: (...args: unknown[]) => string) {
    return `Deque(${this.length}) ${inspect(this.toArray(), options)}`;
  }

  #item(position: number): T {
    const slot = this.#front + position;
    const block = slot < blockSize ? this.#frontBlock : this.#block(this.#frontNumber + Math.floor(slot / blockSize));

    return block[slot % blockSize] as T;
  }

  #take(block: Block<T>, slot: number): T {
    const item = block[slot] as T;

    block[slot] = undefined;
    return item;
  }

  #block(number: number): Block<T> {
    return this.#blocks.get(number) as Block<T>;
  }

  #addBlock(number: number): Block<T> {
    const block = this.#spares.pop() ?? emptyBlock.slice();

    this.#blocks.set(number, block);
    this.#slotsBefore += blockSize;
    return block;
  }

  /** Gives up an empty block, and returns its neighbour in that direction. */
  #dropBlock(number: number, direction: 1 | -1): Block<T> {
    if (this.#spares.length < mostSpares) this.#spares.push(this.#block(number));

    this.#blocks.delete(number);
    this.#slotsBefore -= blockSize;
    return this.#block(number + direction);
  }
}

function whenEmpty<Fallback>(method: string, fallback: [fallback?: Fallback]): Fallback {
  if (fallback.length === 0) throw new RangeError(`${method}: the deque is empty and no fallback was passed`);

  return fallback[0] as Fallback;
}

/** Makes a deque, empty or of the items from front to back. */
export function makeDeque<T>(items?: Iterable<T>): Deque<T> {
  return new Deque(items);
}

/** Whether the value is a deque. */
export function isDeque(value: unknown): value is Deque<unknown> {
  return value instanceof Deque;
}
