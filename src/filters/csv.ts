// Reads CSV as spreadsheets save it. Like records, rows and cells have one character for each byte.
import { type CsvError, Parser } from "csv-parse";
import { parse } from "csv-parse/sync";
import type { InputPort } from "../../std/ports/input/input-port.js";
import { guessDelimiter, isSampleEnough } from "./csv-delimiter.js";
import { delimiterRecord, type InputSettings, portRecords } from "./input.js";

/** A row as it was written, less its ending, and its cells. */
export type CsvRow = readonly [record: string, cells: string[]];

const mistakes: Record<string, string> = {
  CSV_QUOTE_NOT_CLOSED: "a quote that is never closed",
  CSV_INVALID_CLOSING_QUOTE: 'text after a closing quote; a quote inside a quoted cell is written ""',
  INVALID_OPENING_QUOTE: "text before an opening quote, such as a space",
};

/** Calls `visit` with each row. Gives `false` as soon as `visit` does. */
export async function visitCsv(
  port: InputPort,
  settings: InputSettings,
  visit: (...row: CsvRow) => unknown,
): Promise<boolean> {
  const lines = portRecords(port, { ...settings, includeSeparator: true });
  const sample = settings.delimiter === undefined ? takeSample(port, lines) : "";
  const delimiter = settings.delimiter === undefined ? guessDelimiter(sample, port.name) : delimiterRecord(settings);

  const reader = new RowReader(port.name, delimiter, settings.maxLineLength ?? Infinity);
  const visitRows = () => reader.takeRows().every((row) => visit(...row) !== false);

  for (let text: string | undefined = sample; text !== undefined; text = lines.next().value) {
    reader.write(text);
    if (!visitRows()) return false;

    reader.check();
  }

  await reader.end();
  if (!visitRows()) return false;

  reader.check();
  return true;
}

function takeSample(port: InputPort, lines: Iterator<string>): string {
  const sample: string[] = [];

  for (let line = lines.next(); !line.done; line = lines.next()) {
    sample.push(line.value);
    if (isSampleEnough(sample, port.peekBytes(0).length > 0)) break;
  }

  return sample.join("");
}

/** Feeds the library, and pairs each row's cells with the text that they came from. */
class RowReader {
  readonly #name: string;
  readonly #limit: number;
  readonly #dialect;
  readonly #parser: Parser;

  #rows: CsvRow[] = [];
  /** The text after the last whole row, and the offset and line at which it starts. */
  #unread = "";
  #offset = 0;
  #line = 1;

  constructor(name: string, delimiter: string, limit: number) {
    this.#name = name;
    this.#limit = limit;
    this.#dialect = {
      encoding: "latin1" as const,
      delimiter: Buffer.from(delimiter, "latin1"),
      record_delimiter: ["\r\n", "\n", "\r"],
    };

    this.#parser = new Parser({
      ...this.#dialect,
      relax_column_count: true,
      relax_quotes: true,
      on_record: (cells: string[], { bytes }) => void this.#addRow(cells, bytes),
    });

    // `check` throws it.
    this.#parser.on("error", () => {});
  }

  write(text: string): void {
    this.#unread += text;
    this.#parser.write(text, "latin1");
  }

  end(): Promise<void> {
    return new Promise((resolve) => this.#parser.end(resolve));
  }

  takeRows(): CsvRow[] {
    return this.#rows.splice(0);
  }

  /** Throws if the text after the last whole row is wrong. */
  check(): void {
    const error = this.#parser.errored as CsvError | null;
    const place = `${this.#name}: the row on line ${this.#line}`;

    if (error) throw new SyntaxError(`${place} has ${mistakes[error.code] ?? `a mistake (${error.message})`}`);
    if (this.#unread.length <= this.#limit) return;

    throw new RangeError(`${place} is longer than ${this.#limit} bytes; close its quote, or raise --max-line-length`);
  }

  #addRow(cells: string[], end: number): void {
    const text = this.#unread.slice(0, end - this.#offset);

    // The relaxed parser takes `5" pipe`, but would also let a lost quote join two rows.
    if (cells.some((cell) => /^ *"/.test(cell))) parse(Buffer.from(text, "latin1"), this.#dialect);

    const isHint = this.#offset === 0 && /^sep=.\s*$/.test(text);
    this.#rows.push([text.replace(/\r?\n$|\r$/, ""), isHint ? [] : cells]);

    this.#unread = this.#unread.slice(text.length);
    this.#offset = end;
    this.#line += text.match(/\r\n?|\n/g)?.length ?? 0;
  }
}
