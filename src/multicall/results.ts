import { makeParameter, type Parameter } from "../../std/parameter.js";
import type { OutputPort } from "../../std/ports/output-port.js";
import defer * as records from "./records.js";

/** Prints what a handler returned. It is not called for `undefined`. */
export type ValuePrinter = (value: unknown, port: OutputPort) => unknown;

/** The function that prints results. Set it to print them in a way of your own. */
export const valuePrinter: Parameter<ValuePrinter> = /* @__PURE__ */ makeParameter<ValuePrinter>(printValue);

function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]" && !(Symbol.iterator in (value as object));
}

function printValue(value: unknown, port: OutputPort): Promise<void> | undefined {
  if (value === null || typeof value === "boolean") return;

  if (typeof value === "string") {
    port.write(value.endsWith("\n") ? value : `${value}\n`);
  } else if (typeof value !== "object" || value instanceof Uint8Array) {
    printItem(value, port);
  } else if (Array.isArray(value) && value.length > 0 && value.every(isRecord)) {
    records.printRecords(value, port);
  } else if (Symbol.iterator in value) {
    for (const item of value as Iterable<unknown>) printItem(item, port);
  } else if (Symbol.asyncIterator in value) {
    return printStream(value as AsyncIterable<unknown>, port);
  } else {
    port.write(`${records.toJson(value, port.terminalColumns === undefined ? 0 : 2)}\n`);
  }
}

async function printStream(items: AsyncIterable<unknown>, port: OutputPort): Promise<void> {
  for await (const item of items) printItem(item, port);
}

function printItem(item: unknown, port: OutputPort): void {
  if (typeof item === "string") port.write(`${item}\n`);
  else if (item instanceof Uint8Array) port.write(item);
  else if (item !== undefined) port.write(`${typeof item === "object" ? records.objectText(item) : String(item)}\n`);
}
