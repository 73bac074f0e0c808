// Prints a result as `formatOptions` were told to.
import type { OutputPort } from "../../../../std/ports/output/output-port.js";
import { currentOutputPort } from "../../../../std/ports/standard/current.js";
import { printableLines } from "../../../../std/printable.js";
import { UsageError } from "../../../getopt/error.js";
import { keysOf } from "../records.js";
import { forEachItem, isHandle, isRecord, printValue } from "../results.js";
import { checkColumns, pick, watchForNewColumns } from "./columns.js";
import { csvLayout, tsvLayout } from "./delimited.js";
import { jsonArrayLayout, jsonLinesLayout, jsonText } from "./json.js";
import type { Layout, Page, Request } from "./layout.js";
import type { Format } from "./names.js";
import { gridLayout, tableLayout } from "./tables.js";

type Items = Iterable<unknown> | AsyncIterable<unknown>;

const layouts: Record<Format, (page: Page) => Layout> = {
  table: tableLayout,
  grid: gridLayout,
  tsv: tsvLayout,
  csv: csvLayout,
  json: jsonArrayLayout,
  jsonl: jsonLinesLayout,
};

export async function printFormatted(returned: unknown, request: Request): Promise<void> {
  const port = currentOutputPort.get();
  const format = request.format ?? (port.terminalColumns === undefined ? "tsv" : "table");
  const result = typeof returned === "object" && returned !== null && isHandle(returned) ? undefined : returned;

  if (result instanceof Uint8Array) throw new UsageError(`the result is bytes, which cannot be printed as ${format}`);
  if (format === "json" && (!isItems(result) || result instanceof Map)) return printOneValue(result, request, port);
  if (isItems(result)) return printItems(await itemsFor(format, result), format, request, port);

  // Text for a person keeps its lines.
  const isForPerson = !request.format || format === "table" || format === "grid";
  if (typeof result === "string" && isForPerson && !request.columns) return printValue(result, port);

  const isStatusOnly = result === undefined || (format !== "jsonl" && (result === null || typeof result === "boolean"));
  if (!isStatusOnly) await printItems([result], format, request, port);
}

function isItems(value: unknown): value is Items {
  return typeof value === "object" && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value);
}

/** A table needs all its rows before it prints the first. */
async function itemsFor(format: Format, items: Items): Promise<Items> {
  if ((format !== "table" && format !== "grid") || Array.isArray(items)) return items;

  const all: unknown[] = [];
  await forEachItem(items, (item) => all.push(item));
  return all;
}

function printOneValue(result: unknown, { columns }: Request, port: OutputPort): void {
  const value = result instanceof Map ? Object.fromEntries(result) : result;
  if (columns && isRecord(value)) checkColumns(columns, Object.keys(value));

  writerFor(port)(`${jsonText(columns ? pick(value, columns) : value, port.terminalColumns !== undefined)}\n`);
}

async function printItems(items: Items, format: Format, request: Request, port: OutputPort): Promise<void> {
  const { columns: chosen, hasHeader } = request;
  const isJson = format.startsWith("json");
  let layout: Layout | undefined;
  let add = addFirst;

  function open(columns: readonly string[]): Layout {
    return layouts[format]({ columns, hasHeader, width: port.terminalColumns, write: writerFor(port) });
  }

  function addFirst(first: unknown): void {
    const found = keysOf((Array.isArray(items) ? items : [first]).filter(isRecord));
    if (chosen) checkColumns(chosen, found);

    layout = open(chosen ?? found);
    add = layout.add;

    if (chosen && isJson) add = picking(chosen, add);
    else if (!chosen && !isJson && !Array.isArray(items)) add = watchForNewColumns(found, add);

    add(first);
  }

  try {
    // A generator yields `undefined` to print nothing, but an array's items must keep their places.
    const keepsPlaces = isJson && Array.isArray(items);

    await forEachItem(items, (item) => (item !== undefined || keepsPlaces) && add(item));
    layout ??= open(chosen ?? []);
  } finally {
    await layout?.end?.();
  }
}

function picking(columns: readonly string[], add: Layout["add"]): Layout["add"] {
  return (item) => add(pick(item, columns));
}

function writerFor(port: OutputPort): Page["write"] {
  return port.terminalColumns === undefined ? (text) => port.write(text) : (text) => port.write(printableLines(text));
}
