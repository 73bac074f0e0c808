import type { InputPort } from "../../std/ports/input/input-port.js";
import { UsageError } from "../getopt/error.js";
import { delimiterRecord, type InputSettings, recordText } from "./input.js";
import { warn } from "./output.js";
import { forEachRecord } from "./records.js";

export interface KeySettings extends InputSettings {
  /** The field to compare, from 1. Without it, the whole record is. */
  field?: number;
  ignoreCase?: boolean;
}

/**
 * Calls `visit` with each record, a key that is the same for records that count as the same, and the part that was
 * compared. A record that lacks the field counts as a whole.
 */
export async function forEachKey(
  ports: readonly InputPort[],
  settings: KeySettings,
  visit: (record: string, key: string, part: string) => void,
): Promise<void> {
  const { field, csv, ignoreCase } = settings;
  if (settings.delimiter !== undefined && !field && !csv) throw new UsageError("--delimiter needs --field or --csv");

  const divider = delimiterRecord(settings);
  const checkQuotes = csv || settings.nul ? undefined : quoteChecker(divider, field);
  // `split` takes its limit modulo 2³².
  const limit = Math.min(field ?? 0, 2 ** 32 - 1);
  let hasRows = false;
  let hasField = false;

  await forEachRecord(ports, settings, (record, cells, port) => {
    const fields = cells ?? (field ? record.split(divider, limit) : undefined);
    const part = field ? fields?.[field - 1] : undefined;
    const key = cells ? csvKey(cells, part) : (part ?? (field ? divider + record : record));

    checkQuotes?.(record, fields, port);
    hasRows = true;
    hasField ||= part !== undefined;

    // Upper case first, so that "ß" meets "SS" and the two small sigmas meet each other.
    visit(record, ignoreCase ? recordText(key).toUpperCase().toLowerCase() : key, part ?? record);
  });

  if (field && hasRows && !hasField) warn(`no row has a field ${field}; check --field and --delimiter`);
}

/** The same however the cells were quoted. The lengths keep cells apart, and a whole row apart from one field. */
function csvKey(cells: readonly string[], part: string | undefined): string {
  return part === undefined ? cells.map((cell) => `${cell.length}:${cell}`).join("") : `:${part}`;
}

/** A function that warns, once, of a quoted cell that is being cut at a delimiter or at a line's end. */
function quoteChecker(divider: string, field: number | undefined) {
  // Other text has quotes too, such as a web server's log.
  const hasCsvFields = field !== undefined && /^[,;\t]$/.test(divider);
  let hasWarned = false;

  return (record: string, fields: readonly string[] | undefined, { name }: InputPort): void => {
    if (hasWarned || !record.includes('"')) return;

    hasWarned = hasCsvFields
      ? fields?.some((each) => each.startsWith('"') && hasOpenQuote(each)) === true
      : /\.csv$/i.test(name) && hasOpenQuote(record);

    if (hasWarned) warn(`${name} looks like quoted CSV, whose cells may hold delimiters and line breaks; pass --csv`);
  };
}

function hasOpenQuote(text: string): boolean {
  return text.split('"').length % 2 === 0;
}
