import { bufferSize } from "../output/output-port.js";
import { type Codec, decodingError, findAligned } from "./decoding.js";
import type { TextReader } from "./text-reader.js";

/** How to read text. */
export interface TextSettings {
  /** `"latin1"` or any TextDecoder label. UTF-8 by default. A byte-order mark overrules all but `"latin1"`. */
  encoding?: string | undefined;
  /** Whether CR ends the lines of an input that has no LF. By default, true for a file and for standard input. */
  acceptCr?: boolean | undefined;
  /** The longest line to accept, in bytes. 64 MiB by default. */
  maxLineLength?: number | undefined;
}

/** How to read lines. */
export interface LineSettings extends TextSettings {
  /** What ends a line. By default LF or CRLF. */
  separator?: string | undefined;
  /** Whether each line keeps its ending. */
  includeSeparator?: boolean | undefined;
}

const defaultMaxLineLength = 64 * 1024 * 1024;

/**
 * Cuts a buffer into lines. Decoding many at once is what makes it fast, so it works in batches. A batch's bytes
 * stay in the buffer until `settle`, which lets other kinds of read go on exactly after the last line taken.
 */
export class LineReader {
  readonly settings: LineSettings;

  readonly #text: TextReader;
  readonly #limit: number;

  #batch: string[] = [];
  #linesTaken = 0;
  #batchBytes = 0;
  #format: { codec: Codec; separator: Buffer } | undefined;

  /** How many bytes the next batch should cover. It starts at one line and doubles while only lines are read. */
  #reach = 0;
  /** How many bytes are known to hold no separator, so that a long line is searched only once. */
  #searched = 0;

  constructor(text: TextReader, settings: LineSettings) {
    const { separator, maxLineLength = defaultMaxLineLength } = settings;

    if (separator === "") throw new RangeError("a separator must not be empty");
    if (!(maxLineLength >= 0)) throw new RangeError(`maxLineLength must be at least 0, got ${maxLineLength}`);

    this.settings = settings;
    this.#text = text;
    this.#limit = maxLineLength;
  }

  get #separator(): string {
    return this.settings.separator ?? ((this.settings.acceptCr && this.#text.lineEnding) || "\n");
  }

  /** The next line of the batch, or `undefined` when it has no more. */
  take(): string | undefined {
    return this.#linesTaken < this.#batch.length ? this.#batch[this.#linesTaken++] : undefined;
  }

  /** The next line among the buffered bytes, or `undefined` if there is no whole one. */
  next(): string | undefined {
    const line = this.take();
    if (line !== undefined) return line;

    this.#consumeTaken();
    this.#decodeBatch();
    return this.take();
  }

  /** Brings the buffer to just after the last line taken, for another kind of read. */
  settle(): void {
    this.#consumeTaken();
    this.#reach = 0;
    this.#searched = 0;
  }

  #consumeTaken(): void {
    this.#text.buffer.skip(this.#linesTaken === this.#batch.length ? this.#batchBytes : this.#measureTaken());
    this.#text.line += this.#linesTaken;

    this.#batch = [];
    this.#linesTaken = 0;
    this.#batchBytes = 0;
  }

  #measureTaken(): number {
    const bytes = this.#text.buffer.view();
    let size = 0;

    for (let line = 0; line < this.#linesTaken; line += 1) size = this.#endOfLine(bytes, size);
    return size;
  }

  /** The offset after the first separator at or past `from`, or -1. */
  #endOfLine(bytes: Buffer, from: number): number {
    const format = this.#format;
    const at = format ? findAligned(bytes, format.separator, from, format.codec.unit) : -1;

    return format && at >= 0 ? at + format.separator.length : -1;
  }

  #decodeBatch(): void {
    const codec = this.#text.tryCodec(this.settings.encoding);
    if (!codec) return;

    const bytes = this.#text.buffer.view();
    if (this.settings.acceptCr && !this.settings.separator && !this.#text.lineEnding)
      this.#chooseLineEnding(bytes, codec);

    const separator = this.#separatorBytes(codec);
    const firstEnd = this.#findFirstLine(bytes, separator.length, codec.unit);
    if (firstEnd <= 0) return;

    // Lines before a bad byte are good, and what follows a header may not be text at all.
    const batchEnd = Math.max(firstEnd, this.#findBatchEnd(bytes, separator));
    const batch = codec.decode(bytes.subarray(0, batchEnd));
    const text = batch ?? codec.decode(bytes.subarray(0, firstEnd));
    if (text === undefined) throw decodingError(this.#text.place(), codec, bytes);

    this.#batch = this.#split(text);
    this.#batchBytes = batch === undefined ? firstEnd : batchEnd;
    this.#reach = Math.min(Math.max(batch === undefined ? 0 : this.#reach, this.#batchBytes) * 2, bufferSize);
  }

  /** A CR within a line is data, so it ends lines only where no LF comes before the end or the limit. */
  #chooseLineEnding(bytes: Buffer, codec: Codec): void {
    const holds = (ending: string, from: number) =>
      findAligned(bytes, codec.encode(ending) as Buffer, from, codec.unit) >= 0;

    if (holds("\n", this.#searched)) {
      this.#text.lineEnding = "\n";
    } else if ((this.#text.buffer.hasEnded || bytes.length > this.#limit) && holds("\r", 0)) {
      this.#text.lineEnding = "\r";
      this.#format = undefined;
      this.#searched = 0;
    }
  }

  #split(text: string): string[] {
    const { separator, includeSeparator } = this.settings;

    let lines = text.split(this.#separator);
    const unterminated = lines.pop();

    if (includeSeparator) lines = lines.map((line) => line + this.#separator);
    else if (separator === undefined && text.includes("\r")) lines = lines.map(withoutReturn);

    if (unterminated) lines.push(unterminated);
    return lines;
  }

  #separatorBytes(codec: Codec): Buffer {
    if (this.#format?.codec === codec) return this.#format.separator;

    const separator = codec.encode(this.#separator);
    if (!separator) throw new RangeError(`${this.#text.name}: cannot split ${codec.name} at "${this.#separator}"`);

    this.#format = { codec, separator };
    return separator;
  }

  /** The offset after the first line, or -1 if it is not all buffered yet. */
  #findFirstLine(bytes: Buffer, separatorSize: number, unit: number): number {
    const { hasEnded } = this.#text.buffer;
    const end = this.#endOfLine(bytes, this.#searched);

    // The last bytes may be the start of a separator.
    const searched = Math.max(0, bytes.length - separatorSize + 1);
    const length = end >= 0 ? end - separatorSize : hasEnded ? bytes.length : searched - (searched % unit);

    if (length > this.#limit) {
      const advice = 'check the separator, or raise "maxLineLength"';
      throw new RangeError(`${this.#text.place()} is longer than ${this.#limit} bytes; ${advice}`);
    }

    this.#searched = end < 0 && !hasEnded ? length : 0;
    return end < 0 && hasEnded ? bytes.length : end;
  }

  /** The offset after the last line within reach. No line of a batch that fits in the limit can exceed it. */
  #findBatchEnd(bytes: Buffer, separator: Buffer): number {
    const reachable = bytes.subarray(0, Math.min(this.#reach, this.#limit));
    if (separator.length === 1) return reachable.lastIndexOf(separator) + 1;

    // Searched backwards, a longer separator could match out of step: "aa" in "aaa", or across UTF-16 units.
    let end = 0;
    for (let next = 0; next >= 0; next = this.#endOfLine(reachable, end)) end = next;

    return end;
  }
}

function withoutReturn(line: string): string {
  return line.endsWith("\r") ? line.slice(0, -1) : line;
}
