import { isTerminal } from "../system/descriptor.js";

/** How text becomes bytes. `"latin1"` writes each code point up to U+00FF as that byte. */
export type OutputEncoding = "utf-8" | "latin1";

/** Where the bytes of an output port go. */
export interface Sink {
  readonly fd?: number | undefined;
  /** A standard stream, which closing only flushes. */
  readonly staysOpen?: boolean;
  /** Whether the bytes go to another task, such as the reader of a stream. */
  readonly isAsync?: boolean;
  /** Takes all the bytes, which the caller may reuse afterwards. */
  write(bytes: Uint8Array): void;
  /** Asked after each write to the port: whether the buffer must be passed on before it is full. */
  isDue?(): boolean;
  flush?(): void;
  seek?(position: number): void;
  close?(): void;
  /** Closes without keeping what was written. Absent where writes cannot be taken back. */
  discard?(): void;
}

export interface OutputPortSettings {
  encoding?: OutputEncoding | undefined;
  isBinary?: boolean;
  position?: number;
}

export const bufferSize = 65_536;

/** A buffered, synchronous destination for text and bytes. */
export class OutputPort {
  /** The file's path, or a description such as `<output-string>`. */
  readonly name: string;
  /** @internal */
  readonly sink: Sink;
  /** @internal */
  readonly isBinary: boolean;

  readonly #encoding: OutputEncoding;
  #isOpen = true;
  #wasUsed = false;
  #passedOn: number;

  // The buffer is `#size` of `#bytes`, then `#text`: joining strings and encoding them once is what makes short writes cheap.
  #bytes: Buffer | undefined;
  #size = 0;
  #text = "";
  #textEncoding: OutputEncoding = "utf-8";

  /** @internal */
  constructor(name: string, sink: Sink, settings: OutputPortSettings = {}) {
    this.name = name;
    this.sink = sink;
    this.isBinary = settings.isBinary ?? false;
    this.#encoding = settings.encoding ?? "utf-8";
    this.#passedOn = settings.position ?? 0;
  }

  /** False once the port is closed. */
  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** @internal */
  get wasUsed(): boolean {
    return this.#wasUsed;
  }

  /** The width of the terminal, or `undefined` when the port is not one. */
  get terminalColumns(): number | undefined {
    const { fd } = this.sink;

    if (fd === undefined || !this.#isOpen) return undefined;
    if (!isTerminal(fd)) return undefined;

    // A terminal that was never given a size reports 0.
    return (fd === 1 ? process.stdout : process.stderr).columns || 80;
  }

  /** The offset in bytes of the next write. It can be set on a file or memory port. */
  get position(): number {
    this.#encodeText();
    return this.#passedOn + this.#size;
  }

  set position(position: number) {
    checkCount("a position", position);
    this.flush();
    if (!this.#isOpen || !this.sink.seek) throw new Error(`${this.name}: cannot set the position of this port`);

    this.sink.seek(position);
    this.#passedOn = position;
  }

  /** Writes bytes as they are, or text in the port's encoding unless another is given. */
  write(data: string | Uint8Array, encoding: OutputEncoding = this.#encoding): void {
    if (!this.#isOpen) throw new Error(`${this.name}: the port is closed`);

    this.#wasUsed = true;
    if (typeof data === "string") this.#addText(data, encoding);
    else this.#addBytes(data);

    if (this.sink.isDue?.() || this.#size + this.#text.length >= bufferSize) this.#passOn();
  }

  /** Passes on whatever is buffered. */
  flush(): void {
    if (!this.#isOpen) return;

    this.#passOn();
    this.sink.flush?.();
  }

  /** Flushes and closes the port. Closing twice is harmless, and a standard port is only flushed. */
  close(): void {
    this.#end(() => this.flush(), this.sink.close);
  }

  /** @internal Closes the port. A pending replacement is dropped, which leaves the old file. */
  discard(): void {
    if (this.sink.discard) this.#end(() => {}, this.sink.discard);
    else this.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #end(prepare: () => void, release: (() => void) | undefined): void {
    if (!this.#isOpen) return;

    try {
      prepare();
    } finally {
      this.#isOpen = this.sink.staysOpen ?? false;
      release?.call(this.sink);
    }
  }

  #addText(text: string, encoding: OutputEncoding): void {
    if (encoding !== "utf-8") this.#checkEncodable(text, encoding);

    if (encoding !== this.#textEncoding) {
      this.#encodeText();
      this.#textEncoding = encoding;
    }

    this.#text += text;
  }

  #checkEncodable(text: string, encoding: string): void {
    if (encoding === "utf8") return;
    if (encoding !== "latin1") throw new RangeError(`${this.name}: can write "utf-8" or "latin1", not "${encoding}"`);

    const index = text.search(/[^\0-\xff]/);
    if (index < 0) return;

    throw new RangeError(`${this.name}: latin1 has no "${String.fromCodePoint(text.codePointAt(index) ?? 0)}"`);
  }

  #addBytes(bytes: Uint8Array): void {
    if (!ArrayBuffer.isView(bytes) || bytes.length !== bytes.byteLength)
      throw new TypeError(`${this.name}: can write a string or bytes, got ${bytes}`);

    this.#encodeText();

    if (bytes.length >= bufferSize) {
      this.#passOn();
      this.#send(bytes);
    } else {
      this.#reserve(bytes.length).set(bytes, this.#size);
      this.#size += bytes.length;
    }
  }

  #encodeText(): void {
    const text = this.#text;
    this.#text = "";

    // A UTF-16 unit takes at most three bytes. Room for a very long text is not worth keeping.
    if (text.length > bufferSize * 2) this.#addBytes(Buffer.from(text, this.#textEncoding));
    else if (text !== "") this.#size += this.#reserve(text.length * 3).write(text, this.#size, this.#textEncoding);
  }

  #reserve(count: number): Buffer {
    if (!this.#bytes || this.#size + count > this.#bytes.length) {
      this.#bytes = Buffer.concat([this.#bytes ?? Buffer.alloc(0)], (this.#size + count) * 2);
    }

    return this.#bytes;
  }

  /** The buffer is emptied first, so that a write that fails halfway is never repeated. */
  #passOn(): void {
    if (this.#text === "" && this.#size === 0) return;

    const isFirstText = this.#passedOn === 0 && this.#size === 0 && this.#textEncoding === "utf-8";
    const bytes = isFirstText ? this.#takeText() : this.#takeBytes();

    if (bytes.length > 0) this.#send(bytes);
  }

  /** Many programs write only once, and this spares them the compiling of Node's `Buffer` methods. */
  #takeText(): Uint8Array {
    const text = this.#text;

    this.#text = "";
    return new TextEncoder().encode(text);
  }

  #takeBytes(): Uint8Array {
    this.#encodeText();

    const bytes = this.#reserve(0).subarray(0, this.#size);
    this.#size = 0;
    return bytes;
  }

  #send(bytes: Uint8Array): void {
    this.#passedOn += bytes.length;
    this.sink.write(bytes);
  }
}

export function checkCount(what: string, count: number): void {
  if (!Number.isSafeInteger(count) || count < 0) {
    throw new RangeError(`${what} must be an integer of at least 0, got ${count}`);
  }
}
