import { makeParameter, type Parameter } from "../../../std/parameter.js";
import type { OutputPort } from "../../../std/ports/output/output-port.js";
import { currentOutputPort } from "../../../std/ports/standard/current.js";
import { giveTurn, makeTurnClock } from "../life/turns.js";
import { objectText, recordLines, toJson } from "./records.js";

/** Prints what a function returned. It is not called for `undefined`. */
export type ValuePrinter = (value: unknown, port: OutputPort) => unknown;

/** The function that prints results. Set it to print them in a way of your own. */
export const valuePrinter: Parameter<ValuePrinter> = /* @__PURE__ */ makeParameter<ValuePrinter>(printValue);

export function printResult(result: unknown): unknown {
  return result === undefined ? undefined : valuePrinter.get()(result, currentOutputPort.get());
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]" && !(Symbol.iterator in (value as object));
}

export function printValue(value: unknown, port: OutputPort): Promise<void> | undefined {
  if (value === null || typeof value === "boolean") return;

  if (typeof value === "string") {
    port.write(value.endsWith("\n") ? value : `${value}\n`);
  } else if (typeof value !== "object" || value instanceof Uint8Array) {
    printItem(value, port);
  } else if (Array.isArray(value) && value.length > 0 && value.every(isRecord)) {
    return forEachItem(recordLines(value, port), (line) => printItem(line, port));
  } else if (Symbol.iterator in value || Symbol.asyncIterator in value) {
    return forEachItem(value as Iterable<unknown>, (item) => printItem(item, port));
  } else if (!isHandle(value)) {
    port.write(`${toJson(value, port.terminalColumns === undefined ? 0 : 2)}\n`);
  }
}

/** A timer, a server or an emitter, which an arrow function returns without meaning to. */
export function isHandle(value: object): boolean {
  const has = (method: string) => typeof Reflect.get(value, method) === "function";

  return !has("toJSON") && (has("unref") || (has("on") && has("emit")));
}

/** Calls `fn` with each item: synchronously, if the items allow it, until the event loop is due a turn. */
export function forEachItem<Item>(
  items: Iterable<Item> | AsyncIterable<Item>,
  fn: (item: Item) => unknown,
): Promise<void> | undefined {
  if (!(Symbol.iterator in items)) return forEachAwaited(items, fn);

  const turns = inTurns(items, fn);
  return turns.next().done ? undefined : finishTurns(turns);
}

function* inTurns<Item>(items: Iterable<Item>, fn: (item: Item) => unknown): Generator<void, void> {
  const isDue = makeTurnClock();

  for (const item of items) {
    fn(item);
    if (isDue()) yield;
  }
}

async function finishTurns(turns: Generator<void, void>): Promise<void> {
  // Leaving the loop by an error runs the `finally` blocks of the author's generator.
  await giveTurn().catch((error) => turns.throw(error));
  for (const _ of turns) await giveTurn();
}

async function forEachAwaited<Item>(items: AsyncIterable<Item>, fn: (item: Item) => unknown): Promise<void> {
  const isDue = makeTurnClock();

  for await (const item of items) {
    fn(item);
    if (isDue()) await giveTurn();
  }
}

function printItem(item: unknown, port: OutputPort): void {
  if (typeof item === "string") port.write(`${item}\n`);
  else if (item instanceof Uint8Array) port.write(item);
  else if (item !== undefined) port.write(`${typeof item === "object" ? objectText(item) : String(item)}\n`);
}
