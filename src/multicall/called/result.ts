// Sends what a function returned. A sequence goes in batches, as it is made.
import { currentOutputPort } from "../../../std/ports/standard/current.js";
import { toJson } from "../output/records.js";
import { forEachItem, isHandle, printResult } from "../output/results.js";
import { send, sendJson } from "./channel.js";

type Sequence = Iterable<unknown> | AsyncIterable<unknown>;

/** In characters of JSON. */
const batchSize = 32_768;

/** With `isPrinted` it also goes to standard output, as on a command line. Bytes only ever go there. */
export async function sendResult(result: unknown, isPrinted: boolean | undefined): Promise<unknown> {
  const isObject = typeof result === "object" && result !== null;

  if (result instanceof Uint8Array) return currentOutputPort.get().write(result);
  if (isObject && !(result instanceof Map) && (Symbol.iterator in result || Symbol.asyncIterator in result)) {
    return sendSequence(result as Sequence, isPrinted);
  }

  if (result !== undefined && !(isObject && isHandle(result))) sendJson(toJson({ result }));
  return isPrinted && printResult(result);
}

async function sendSequence(items: Sequence, isPrinted: boolean | undefined): Promise<void> {
  // As with --json, only an array has places that an `undefined` must keep.
  const keepsPlaces = Array.isArray(items);
  let batch = "";
  let lastSent = 0;

  function flush(): void {
    const json = batch.slice(1);

    batch = "";
    lastSent = Date.now();
    if (json) sendJson(`{"items":[${json}]}`);
  }

  /** A slow producer's items are sent at once. */
  function add(item: unknown): unknown {
    if (!(item instanceof Uint8Array)) batch += item === undefined && !keepsPlaces ? "" : `,${toJson(item) ?? null}`;
    else if (!isPrinted) currentOutputPort.get().write(item);

    if (batch.length > batchSize || Date.now() !== lastSent) flush();
    return item;
  }

  send({ items: [] });
  const timer = setInterval(flush, 10).unref();

  try {
    await (isPrinted ? printResult(passingBy(items, add)) : forEachItem(items, add));
  } finally {
    clearInterval(timer);
    flush();
  }
}

/** The same kind of sequence, since an author's printer may count on that, whose items pass through `fn`. */
function passingBy(items: Sequence, fn: (item: unknown) => unknown): Sequence {
  if (Array.isArray(items)) return items.map(fn);

  return Symbol.iterator in items ? mapped(items, fn) : mappedAsync(items, fn);
}

function* mapped(items: Iterable<unknown>, fn: (item: unknown) => unknown): Generator<unknown> {
  for (const item of items) yield fn(item);
}

async function* mappedAsync(items: AsyncIterable<unknown>, fn: (item: unknown) => unknown): AsyncGenerator<unknown> {
  for await (const item of items) yield fn(item);
}
