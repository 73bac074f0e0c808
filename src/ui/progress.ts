import { Meter } from "./meter.js";

/** The settings of `progress`. */
export interface ProgressSettings {
  /** What is being done: `copying`. */
  readonly label?: string;
  /** How many items there will be. An array, a set or a map tells by itself. */
  readonly total?: number;
}

/** Passes the items through. On a terminal it draws their count, their rate and the time left, until the loop ends. */
export function progress<Item>(items: Iterable<Item>, settings?: ProgressSettings): Generator<Item, void, undefined>;
export function progress<Item>(
  items: AsyncIterable<Item>,
  settings?: ProgressSettings,
): AsyncGenerator<Item, void, undefined>;
export function progress<Item>(
  items: Iterable<Item> | AsyncIterable<Item>,
  { label, total = sizeOf(items) }: ProgressSettings = {},
): Iterable<Item> | AsyncIterable<Item> {
  if (total !== undefined && !(total >= 0)) throw new RangeError(`total must be at least 0, got ${total}`);

  const start = () => new Meter(label, total, true);
  if (Symbol.iterator in Object(items)) return counted(items as Iterable<Item>, start);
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

function* counted<Item>(items: Iterable<Item>, start: () => Meter): Generator<Item, void, undefined> {
  const meter = start();

  try {
    for (const item of items) {
      yield item;
      meter.count();
    }
  } finally {
    meter.stop();
  }
}

async function* countedAsync<Item>(
  items: AsyncIterable<Item>,
  start: () => Meter,
): AsyncGenerator<Item, void, undefined> {
  const meter = start();

  try {
    for await (const item of items) {
      yield item;
      meter.count();
    }
  } finally {
    meter.stop();
  }
}
