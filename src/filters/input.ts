// The record applets hold a record as a string with one character for each byte, so that any bytes pass through.
import { detectEncoding, findCodec, mayStartMark } from "../../std/ports/input/decoding.js";
import type { InputPort } from "../../std/ports/input/input-port.js";
import type { LineSettings } from "../../std/ports/input/line-reader.js";
import { fromRawBytes, toRawBytes } from "../../std/raw-bytes.js";

export interface InputSettings extends Omit<LineSettings, "separator"> {
  /** Whether records end with NUL instead of a line ending. */
  nul?: boolean;
}

/** Calls `visit` with each record of each port in turn, and reads no further once it returns `false`. */
export function forEachRecord(
  ports: readonly InputPort[],
  settings: InputSettings,
  visit: (record: string) => unknown,
): void {
  try {
    for (const port of ports) {
      if (!visitPort(port, settings, visit)) return;

      port.close();
    }
  } catch (error) {
    if (error instanceof Error) error.message = withOptionNames(error.message);
    throw error;
  }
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

function visitPort(port: InputPort, settings: InputSettings, visit: (record: string) => unknown): boolean {
  // A list of file names has no byte-order mark: the first name may well start with those bytes.
  const encoding = settings.encoding ?? (settings.nul ? undefined : readMark(port));
  const separator = settings.nul ? "\0" : undefined;

  for (const line of port.lines({ ...settings, separator, encoding: encoding ?? "latin1" })) {
    if (visit(encoding ? textRecord(line) : line) === false) return false;
  }

  return true;
}

/** Drops a UTF-8 byte-order mark, or names the encoding that another mark calls for. */
function readMark(port: InputPort): string | undefined {
  const head = port.peekBytes(mayStartMark(port.peekBytes(1)) ? 4 : 1);
  const { codec, markSize } = detectEncoding(head, port.name, findCodec());
  if (codec.unit > 1) return codec.name;

  if (markSize > 0) port.takeBytes(markSize);
  return undefined;
}

/** A port's advice names settings, which are options here. */
function withOptionNames(message: string): string {
  return message
    .replace('; set "encoding" to', "; set --encoding to")
    .replace('check the separator, or raise "maxLineLength"', "check whether -0 is needed, or raise --max-line-length");
}
