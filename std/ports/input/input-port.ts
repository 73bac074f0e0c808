import { checkCount } from "../output/output-port.js";
import type { Codec } from "./decoding.js";
import { InputBuffer, type Source } from "./input-buffer.js";
import { LineReader, type LineSettings, type TextSettings } from "./line-reader.js";
import { TextReader } from "./text-reader.js";

/** What a port yields: `for` waits for each item, and `for await` lets other tasks run meanwhile. */
export interface PortIterable<Item> extends Iterable<Item>, AsyncIterable<Item> {}

const noSettings: LineSettings = {};

/** A buffered, synchronous origin of text and bytes. Iterating over it gives its lines. */
export class InputPort implements PortIterable<string> {
  /** The file's path, or a description such as `<input-string>`. */
  readonly name: string;
  /** @internal */
  readonly source: Source;
  /** @internal */
  readonly isBinary: boolean;

  readonly #settings: TextSettings;
  readonly #buffer: InputBuffer;
  readonly #text: TextReader;
  #lines: LineReader | undefined;
  #isOpen = true;

  /** @internal */
  constructor(name: string, source: Source, settings: TextSettings & { isBinary?: boolean } = {}) {
    this.name = name;
    this.source = source;
    this.isBinary = settings.isBinary ?? false;
    this.#settings = settings;
    this.#buffer = new InputBuffer(source);
    this.#text = new TextReader(name, this.#buffer, settings.encoding);
  }

  /** False once the port is closed. */
  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** The offset in bytes of the next read. It can be set on a file or memory port. */
  get position(): number {
    return this.#settled().position;
  }

  set position(position: number) {
    checkCount("a position", position);

    const buffer = this.#settled();
    if (!this.source.seek) throw new Error(`${this.name}: cannot set the position of this port`);

    this.source.seek(position);
    buffer.restart(position);
    this.#text.line = position === 0 ? 1 : Number.NaN;
  }

  /** The remaining lines. Leaving a loop over them early leaves the port open, just after the last line seen. */
  lines(settings: LineSettings = noSettings): PortIterable<string> {
    const reader = this.#lineReader(settings);

    return this.#iterable(() => reader.take() ?? this.#resume(reader).next());
  }

  /** The remaining bytes, in pieces of any size. */
  chunks(): PortIterable<Uint8Array> {
    return this.#iterable(() => (this.#settled().size > 0 ? new Uint8Array(this.takeBytes()) : undefined));
  }

  /** Closes the port. Closing twice is harmless, and standard input stays open. */
  close(): void {
    if (!this.#isOpen || this.source.staysOpen) return;

    this.#settled();
    this.#isOpen = false;
    this.source.close?.();
  }

  [Symbol.iterator](): Iterator<string> {
    return this.lines()[Symbol.iterator]();
  }

  [Symbol.asyncIterator](): AsyncIterator<string> {
    return this.lines()[Symbol.asyncIterator]();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** @internal The next line, or `undefined` at the end. */
  takeLine(settings: LineSettings = noSettings): string | undefined {
    const reader = this.#lineReader(settings);

    return reader.take() ?? this.#waitFor(() => this.#resume(reader).next());
  }

  /** @internal The next code point, or `undefined` at the end. */
  character(consumes: boolean): string | undefined {
    this.#settled();
    return this.#text.character(this.#settings.encoding, consumes);
  }

  /** @internal */
  takeAllText(encoding = this.#settings.encoding): string {
    this.#settled();
    return this.#text.rest(encoding);
  }

  /** @internal */
  peekByte(): number | undefined {
    return this.#settled().peek();
  }

  /** @internal The buffered bytes, which stay unread: at least `least`, unless the input ends first. */
  peekBytes(least: number): Buffer {
    const buffer = this.#settled();

    buffer.ensure(least);
    return buffer.view();
  }

  /** @internal All the unread bytes, which stay unread, if the input ends within `limit` bytes and with no waiting. */
  peekRest(limit: number): Buffer | undefined {
    const buffer = this.#settled();

    while (!buffer.hasEnded && buffer.size <= limit) if (!buffer.fillIfReady()) return undefined;
    return buffer.hasEnded ? buffer.view() : undefined;
  }

  /** @internal Up to `limit` bytes, and none only at the end. They are valid until the next read. */
  takeBytes(limit?: number): Buffer {
    const buffer = this.#settled();

    buffer.ensure(1);
    const bytes = buffer.view(limit);

    buffer.skip(bytes.length);
    this.#text.line = Number.NaN;
    return bytes;
  }

  /** @internal Whether a byte, or else a whole character, can be read without waiting. */
  isReady(unit: "byte" | "character"): boolean {
    const buffer = this.#settled();
    const isBuffered = () => (unit === "byte" ? buffer.size > 0 : this.#text.hasCharacter(this.#settings.encoding));

    while (!buffer.hasEnded && !isBuffered()) {
      if (!buffer.fillIfReady()) return false;
    }

    return true;
  }

  /** @internal Offers the count of bytes that were read ahead, and forgets them if `giveBack` could return them. */
  takeBack(giveBack: (unread: number) => boolean): void {
    const buffer = this.#settled();

    if (giveBack(buffer.size)) buffer.restart(buffer.position);
  }

  /** @internal A function that names the place of the next read, or one some lines below it, for an error. */
  markPlace(): (linesAhead: number) => string {
    this.#settled();
    return this.#text.markPlace();
  }

  /** @internal The encoding that the first bytes call for. A byte-order mark is dropped. */
  detectCodec(): Codec {
    this.#settled();
    return this.#text.codec(this.#settings.encoding);
  }

  /** The buffer, with no lines decoded ahead. */
  #settled(): InputBuffer {
    this.#checkOpen();
    this.#lines?.settle();

    return this.#buffer;
  }

  #checkOpen(): void {
    if (!this.#isOpen) throw new Error(`${this.name}: the port is closed`);
  }

  /** The line reader in use if it has these settings, or else a new one. */
  #lineReader(settings: LineSettings): LineReader {
    const { separator, includeSeparator, acceptCr = this.#settings.acceptCr ?? this.source.isExternal } = settings;
    const { encoding = this.#settings.encoding, maxLineLength = this.#settings.maxLineLength } = settings;
    const current = this.#lines?.settings;

    const isSame =
      current?.separator === separator &&
      current?.acceptCr === acceptCr &&
      current?.includeSeparator === includeSeparator &&
      current?.encoding === encoding &&
      current?.maxLineLength === maxLineLength;

    if (this.#lines && isSame) return this.#lines;
    return new LineReader(this.#text, { separator, acceptCr, includeSeparator, encoding, maxLineLength });
  }

  /** Gives a line reader its turn at the buffer. */
  #resume(reader: LineReader): LineReader {
    if (reader === this.#lines) this.#checkOpen();
    else this.#settled();

    this.#lines = reader;
    return reader;
  }

  /** Fills the buffer until `take` finds an item in it, or the source ends. */
  #waitFor<Item>(take: () => Item | undefined): Item | undefined {
    for (;;) {
      const item = take();
      if (item !== undefined || this.#buffer.hasEnded) return item;

      this.#buffer.fill();
    }
  }

  async #awaitItem<Item>(take: () => Item | undefined): Promise<IteratorResult<Item>> {
    let item: Item | undefined;

    while (item === undefined && !this.#buffer.hasEnded) {
      await this.#buffer.wait();

      // Another task may have read or closed the port meanwhile.
      item = take();
      if (item === undefined && !this.#buffer.hasEnded && this.#buffer.fillIfReady()) item = take();
    }

    return toResult(item);
  }

  // Generators would be shorter, but take several times as long for each line.
  #iterable<Item>(take: () => Item | undefined): PortIterable<Item> {
    const nextAsync = async () => {
      const item = take();
      return item === undefined ? this.#awaitItem(take) : toResult(item);
    };

    return {
      [Symbol.iterator]: () => ({ next: () => toResult(take() ?? this.#waitFor(take)) }),
      [Symbol.asyncIterator]: () => ({ next: nextAsync }),
    };
  }
}

function toResult<Item>(value: Item | undefined): IteratorResult<Item> {
  return { done: value === undefined, value } as IteratorResult<Item>;
}
