// The record applets hold a record as a string with one character for each byte, so that any bytes pass through.
import type { InputPort } from "../../std/ports/input/input-port.js";
import type { LineSettings } from "../../std/ports/input/line-reader.js";
import { fromRawBytes, toRawBytes } from "../../std/raw-bytes.js";
import { UsageError } from "../getopt/error.js";

export interface InputSettings extends Omit<LineSettings, "separator"> {
  /** Whether records end with NUL instead of a line ending. */
  nul?: boolean;
  /** Whether records are the rows of a CSV file. */
  csv?: boolean;
  /** What divides fields. A tab by default, and in CSV whatever the file seems to use. */
  delimiter?: string;
}

/** The records of a port, which is not closed. */
export function portRecords(port: InputPort, settings: InputSettings): Iterator<string> {
  // A list of file names has no byte-order mark: the first name may well start with those bytes.
  const encoding = settings.encoding ?? (settings.nul ? undefined : wideEncoding(port));
  const separator = settings.nul ? "\0" : undefined;
  const lines = port.lines({ ...settings, separator, encoding: encoding ?? "latin1" });

  return encoding ? converted(lines) : lines[Symbol.iterator]();
}

function* converted(lines: Iterable<string>): Iterator<string> {
  for (const line of lines) yield textRecord(line);
}

/** The encoding of a port whose bytes cannot pass through as they are. A byte-order mark is dropped. */
function wideEncoding(port: InputPort): string | undefined {
  const { name, unit } = port.detectCodec();

  return unit > 1 ? name : undefined;
}

export function delimiterRecord({ delimiter = "\t" }: InputSettings): string {
  if (delimiter === "") throw new UsageError("--delimiter must not be empty");

  return textRecord(delimiter === "\\t" ? "\t" : delimiter);
}

/** The text of a record, in which bytes that are not UTF-8 are kept as by `fromRawBytes`. */
export function recordText(record: string): string {
  return isAscii(record) ? record : fromRawBytes(Buffer.from(record, "latin1"));
}

/** The inverse of `recordText`. */
export function textRecord(text: string): string {
  return isAscii(text) ? text : toRawBytes(text).toString("latin1");
}

function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}
