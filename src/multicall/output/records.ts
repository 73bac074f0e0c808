// Prints objects: as JSON, as tab-separated rows, or as a table.
import type { OutputPort } from "../../../std/ports/output/output-port.js";
import { wantsColour } from "../../describe/colour.js";
import { tableLines } from "../../describe/table.js";

const escapes: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r", "\\": "\\\\" };

/** JSON that also holds what `JSON.stringify` would refuse or leave empty. */
export function toJson(value: unknown, indent = 0): string {
  return JSON.stringify(
    value,
    (_, inner: unknown) => {
      if (inner instanceof Map) return Object.fromEntries(inner);
      if (inner instanceof Set) return [...inner];

      return typeof inner === "bigint" ? String(inner) : inner;
    },
    indent,
  );
}

/** An object on one line. A date or a URL needs no quotes. */
export function objectText(value: object | null): string {
  return value instanceof Date || value instanceof URL ? String(value.toJSON()) : toJson(value);
}

/** A table if the port is a terminal, and else tab-separated rows. */
export function recordLines(records: readonly Record<string, unknown>[], port: OutputPort): Iterable<string> {
  const header = keysOf(records);
  const rows = records.map((record) => header.map((key) => (Object.hasOwn(record, key) ? cellText(record[key]) : "")));
  const columns = port.terminalColumns;

  return columns === undefined
    ? rows.map((row) => row.map(tsvCell).join("\t"))
    : tableLines(header, rows, { columns, colour: wantsColour(true, process.env) });
}

/** The keys of these records, in the order that they first appear. */
export function keysOf(records: readonly object[]): string[] {
  const keys = new Set<string>();

  for (const record of records) for (const key of Object.keys(record)) keys.add(key);
  return [...keys];
}

export function tsvCell(text: string): string {
  return text.replace(/[\t\n\r\\]/g, (found) => escapes[found] as string);
}

export function cellText(value: unknown): string {
  if (value === undefined || value === null) return "";

  return typeof value === "object" ? objectText(value) : String(value);
}
