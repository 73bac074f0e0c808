import { giveTurn, makeTurnClock } from "../multicall/life/turns.js";
import { Meter } from "./meter.js";

/** The settings of `progress`. */
export interface ProgressSettings {
  /** What is being done: `copying`. */
  readonly label?: string;
  /** How many items there will be. An array, a set or a map tells by itself. */
  readonly total?: number;
}

/** Passes the items through. On a terminal it draws their count, their rate and the time left, until the loop ends. */
export function progress<Item>(items: Iterable<Item>, settings?: ProgressSettings): IterableIterator<Item>;
export function progress<Item>(items: AsyncIterable<Item>, settings?: ProgressSettings): AsyncIterableIterator<Item>;
export function progress<Item>(
  items: Iterable<Item> | AsyncIterable<Item>,
  { label, total = sizeOf(items) }: ProgressSettings = {},
): Iterable<Item> | AsyncIterable<Item> {
  if (total !== undefined && !(total >= 0)) throw new RangeError(`total must be at least 0, got ${total}`);

  const start = () => new Meter(label, total, true);
  if (Symbol.iterator in Object(items)) return new Counted(items as Iterable<Item>, start);
  if (Symbol.asyncIterator in Object(items)) return countedAsync(items as AsyncIterable<Item>, start);

  throw new TypeError(`progress takes an iterable, got ${items instanceof Promise ? "a promise" : typeof items}`);
}

/** Calls `fn`, and gives its result. On a terminal a line shows that it is under way, for as long as it awaits. */
export async function spinner<Result>(label: string, fn: () => Result): Promise<Awaited<Result>> {
  const meter = new Meter(label, undefined, false);

  try {
    return await fn();
  } finally {
    meter.stop();
  }
}

function sizeOf(items: unknown): number | undefined {
  const { length, size = length } = Object(items) as { length?: unknown; size?: unknown };

  return typeof size === "number" && typeof items !== "string" ? size : undefined;
}

/** Written out, since a generator around the author's would double the cost of a quick loop. */
class Counted<Item> implements IterableIterator<Item> {
  readonly #source: Iterator<Item>;
  readonly #start: () => Meter;
  #meter: Meter | undefined;

  constructor(items: Iterable<Item>, start: () => Meter) {
    this.#source = items[Symbol.iterator]();
    this.#start = start;
  }

  [Symbol.iterator](): this {
    return this;
  }

  [Symbol.asyncIterator](): AsyncGenerator<Item> {
    return withTurns(this);
  }

  next(): IteratorResult<Item> {
    try {
      if (this.#meter) this.#meter.count();
      else this.#meter = this.#start();

      const result = this.#source.next();
      if (result.done) this.#meter.stop();

      return result;
    } catch (error) {
      this.return();
      throw error;
    }
  }

  return(): IteratorResult<Item> {
    this.#meter?.stop();
    this.#source.return?.();

    return { done: true, value: undefined };
  }
}

/** For `for await`, which alone would keep the event loop, and so a signal, waiting until the last item. */
async function* withTurns<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  const isDue = makeTurnClock();

  for (const item of items) {
    yield item;
    if (isDue()) await giveTurn();
  }
}

async function* countedAsync<Item>(
  items: AsyncIterable<Item>,
  start: () => Meter,
): AsyncGenerator<Item, void, undefined> {
  const meter = start();
  const isDue = makeTurnClock();

  try {
    for await (const item of items) {
      yield item;
      meter.count();
      if (isDue()) await giveTurn();
    }
  } finally {
    meter.stop();
  }
}
