import {
  type Codec,
  decodeOrThrow,
  decodingError,
  detectEncoding,
  findCodec,
  heedsMark,
  mayStartMark,
} from "./decoding.js";
import type { InputBuffer } from "./input-buffer.js";

/** Decodes characters from a buffer, and knows the encoding and the line number. */
export class TextReader {
  readonly name: string;
  readonly buffer: InputBuffer;
  /** The number of the next line. It is NaN once reading bytes or seeking has lost the count. */
  line = 1;
  /** What ends a line for `acceptCr`. It is unknown until one line has been read. */
  lineEnding: "\n" | "\r" | undefined;

  #encoding: string | undefined;
  #stated: Codec;
  #detected: Codec | undefined;

  constructor(name: string, buffer: InputBuffer, encoding: string | undefined) {
    this.name = name;
    this.buffer = buffer;
    this.#encoding = encoding;
    this.#stated = findCodec(encoding);
  }

  /** Names a place at or after the next byte, for an error. */
  place(linesAhead = 0): string {
    return this.markPlace()(linesAhead);
  }

  /** Like `place`, for an error that shows only once more has been read. */
  markPlace(): (linesAhead: number) => string {
    const { name, line } = this;
    const { position } = this.buffer;

    return (linesAhead) =>
      `${name}: ${Number.isNaN(line) ? `the text from byte ${position}` : `line ${line + linesAhead}`}`;
  }

  /** The codec to read with, after dropping any byte-order mark; `undefined` while too little is buffered to tell. */
  tryCodec(encoding: string | undefined): Codec | undefined {
    const { buffer } = this;

    if (encoding !== this.#encoding) {
      this.#stated = findCodec(encoding);
      this.#encoding = encoding;
    }

    if (!heedsMark(this.#stated)) return this.#stated;
    if (buffer.position > 0) return this.#detected ?? this.#stated;
    if (!buffer.hasEnded && mayStartMark(buffer.view(4))) return undefined;

    const { codec, markSize } = detectEncoding(buffer.view(), this.name, encoding);

    this.#detected = markSize > 0 || (encoding === undefined && codec.unit > 1) ? codec : undefined;
    buffer.skip(markSize);
    return codec;
  }

  /** The next code point, or `undefined` at the end. */
  character(encoding: string | undefined, consumes: boolean): string | undefined {
    const codec = this.codec(encoding);
    const byte = this.buffer.peek();
    if (byte === undefined) return undefined;

    // No encoding spends more than four bytes on a character.
    for (let size = codec.unit; size <= 4 && this.buffer.ensure(size); size += codec.unit) {
      const character = size === 1 && byte < 0x80 ? String.fromCharCode(byte) : codec.decode(this.buffer.view(size));
      if (character === undefined) continue;

      if (consumes) this.buffer.skip(size);
      if (consumes && character === "\n") this.line += 1;
      return character;
    }

    throw decodingError(this.place(), codec, this.buffer.view());
  }

  /** Whether reading a character would find it, or an error, among the buffered bytes. */
  hasCharacter(encoding: string | undefined): boolean {
    const codec = this.tryCodec(encoding);
    if (!codec || this.buffer.size === 0) return false;

    return this.buffer.size >= 4 || [1, 2, 3].some((size) => codec.decode(this.buffer.view(size)) !== undefined);
  }

  /** All the text up to the end. */
  rest(encoding: string | undefined): string {
    const { MAX_STRING_LENGTH } = process.getBuiltinModule("node:buffer").constants;
    const codec = this.codec(encoding);

    if (this.buffer.ensure(MAX_STRING_LENGTH + 1)) {
      throw new RangeError(`${this.name}: too large for one string; read it a line at a time`);
    }

    const text = decodeOrThrow(this.buffer.view(), codec, (linesAhead) => this.place(linesAhead));

    this.buffer.skip(this.buffer.size);
    return text;
  }

  /** Like `tryCodec`, waiting if need be. */
  codec(encoding: string | undefined): Codec {
    for (;;) {
      const codec = this.tryCodec(encoding);
      if (codec) return codec;

      this.buffer.fill();
    }
  }
}
