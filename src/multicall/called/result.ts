// Sends what a function returned. A sequence goes in batches, as it is made.
import { currentOutputPort } from "../../../std/ports/standard/current.js";
import { giveTurn, makeTurnClock } from "../life/turns.js";
import { toJson } from "../output/records.js";
import { isHandle, printResult } from "../output/results.js";
import { send, sendJson } from "./channel.js";

/** In characters of JSON. */
const batchSize = 32_768;

/** With `isPrinted` it also goes to standard output, as on a command line. Bytes only ever go there. */
export async function sendResult(result: unknown, isPrinted: boolean | undefined): Promise<void> {
  const isObject = typeof result === "object" && result !== null;

  if (result instanceof Uint8Array) return currentOutputPort.get().write(result);

  if (isObject && !(result instanceof Map) && (Symbol.iterator in result || Symbol.asyncIterator in result)) {
    const items = sending(result as AsyncIterable<unknown>);

    // The printer makes a table only of an array.
    if (isPrinted && !Array.isArray(result)) return void (await printResult(items));

    for await (const item of items) if (!isPrinted && item instanceof Uint8Array) currentOutputPort.get().write(item);
  } else if (result !== undefined && !(isObject && isHandle(result))) {
    sendJson(toJson({ result }));
  }

  if (isPrinted) await printResult(result);
}

/** Passes the items through. A slow producer's are sent at once. */
async function* sending(items: AsyncIterable<unknown>): AsyncGenerator<unknown> {
  const isDue = makeTurnClock();
  let batch = "";
  let lastSent = 0;

  function flush(): void {
    const json = batch.slice(1);

    batch = "";
    lastSent = Date.now();
    if (json) sendJson(`{"items":[${json}]}`);
  }

  send({ items: [] });
  const timer = setInterval(flush, 10).unref();

  try {
    for await (const item of items) {
      if (item !== undefined && !(item instanceof Uint8Array)) batch += `,${toJson(item) ?? null}`;
      if (batch.length > batchSize || Date.now() !== lastSent) flush();

      yield item;
      if (isDue()) await giveTurn();
    }
  } finally {
    clearInterval(timer);
    flush();
  }
}
