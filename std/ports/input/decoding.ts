import { recogniseUtf16 } from "./utf16.js";

/** Converts between the bytes of one encoding and text. */
export interface Codec {
  readonly name: string;
  /** The size of a code unit in bytes. Characters start only at multiples of it. */
  readonly unit: 1 | 2;
  /** The text, or `undefined` if the bytes are not whole, valid characters. */
  decode(bytes: Buffer): string | undefined;
  /** The bytes of a separator, or `undefined` if they are not known. */
  encode(text: string): Buffer | undefined;
}

const utf8: Codec = {
  name: "UTF-8",
  unit: 1,
  encode: (text) => Buffer.from(text),

  decode(bytes) {
    const { isAscii, isUtf8 } = process.getBuiltinModule("node:buffer");

    if (isAscii(bytes)) return bytes.toString("latin1");
    return isUtf8(bytes) ? bytes.toString() : undefined;
  },
};

/** Each byte is the code point of the same number. TextDecoder would take this name for windows-1252. */
const latin1: Codec = {
  name: "latin1",
  unit: 1,
  decode: (bytes) => bytes.toString("latin1"),
  encode: (text) => (/[^\0-\xff]/.test(text) ? undefined : Buffer.from(text, "latin1")),
};

const byteOrderMarks = [
  { mark: [0xef, 0xbb, 0xbf], encoding: "utf-8" },
  { mark: [0xff, 0xfe, 0, 0], encoding: "utf-32le" },
  { mark: [0, 0, 0xfe, 0xff], encoding: "utf-32be" },
  { mark: [0xff, 0xfe], encoding: "utf-16le" },
  { mark: [0xfe, 0xff], encoding: "utf-16be" },
];

/** The codec for `latin1` or any label that TextDecoder knows. */
export function findCodec(encoding = "utf-8"): Codec {
  if (/^utf-?8$/i.test(encoding)) return utf8;
  if (/^(latin-?1|iso-?8859-1)$/i.test(encoding)) return latin1;

  const label = encoding.replace(/^utf16/i, "utf-16");
  const name = canonicalName(label);

  return { name, unit: name.startsWith("utf-16") ? 2 : 1, decode: strictDecoder(name), encode: encoder(name) };
}

function canonicalName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new RangeError(`unknown encoding "${label}"; try "utf-8", "utf-16le", "latin1" or "windows-1252"`);
  }
}

function strictDecoder(name: string): Codec["decode"] {
  const makeDecoder = () => new TextDecoder(name, { fatal: true, ignoreBOM: true });
  let decoder = makeDecoder();

  return (bytes) => {
    try {
      // Without `stream`, some versions of Node decode windows-1252 as Latin-1.
      return decoder.decode(bytes, { stream: true }) + decoder.decode();
    } catch {
      decoder = makeDecoder();
      return undefined;
    }
  };
}

function encoder(name: string): Codec["encode"] {
  if (name === "utf-16le") return (text) => Buffer.from(text, "utf16le");
  if (name === "utf-16be") return (text) => Buffer.from(text, "utf16le").swap16();

  // Node has no encoders for the rest, but they all contain ASCII.
  return (text) => (/[^\0-\x7f]/.test(text) ? undefined : Buffer.from(text));
}

/** Whether more bytes could change what `detectEncoding` finds. NULs alone are data, and are not waited on. */
export function mayStartMark(head: Uint8Array): boolean {
  const isPrefixOf = (mark: number[]) => head.length < mark.length && head.every((byte, at) => byte === mark[at]);

  return head[0] !== 0 && byteOrderMarks.some(({ mark }) => isPrefixOf(mark));
}

/** Whether a byte-order mark overrules this codec. Latin-1 is how programs keep every byte, so nothing does. */
export function heedsMark(codec: Codec): boolean {
  return codec !== latin1;
}

/** The codec that the first bytes call for, and the size of their byte-order mark. */
export function detectEncoding(head: Uint8Array, name: string, encoding?: string): { codec: Codec; markSize: number } {
  const stated = findCodec(encoding ?? recogniseUtf16(head));
  const found = heedsMark(stated) && byteOrderMarks.find(({ mark }) => mark.every((byte, at) => byte === head[at]));

  if (!found) return { codec: stated, markSize: 0 };
  if (found.mark.length === 4)
    throw new Error(`${name}: cannot read UTF-32; convert it with: iconv -f UTF-32 -t UTF-8`);

  return { codec: findCodec(found.encoding), markSize: found.mark.length };
}

/** The offset of the first `needle` that starts a character at or after `from`, which starts one too; or -1. */
export function findAligned(bytes: Buffer, needle: Buffer, from: number, unit: number): number {
  const pattern = needle.length === 1 ? (needle[0] ?? 0) : needle;
  let at = bytes.indexOf(pattern, from);

  while (at >= 0 && (at - from) % unit !== 0) at = bytes.indexOf(pattern, at + 1);
  return at;
}

/** Decodes bytes that follow any mark. `locate` words a place from the number of lines before the bad one. */
export function decodeOrThrow(bytes: Buffer, codec: Codec, locate: (linesBefore: number) => string): string {
  const text = codec.decode(bytes);
  if (text !== undefined) return text;

  const newline = codec.encode("\n") ?? Buffer.from("\n");
  let linesBefore = 0;

  for (let start = 0; ; linesBefore += 1) {
    const end = findAligned(bytes, newline, start, codec.unit);
    if (end < 0 || codec.decode(bytes.subarray(start, end)) === undefined) break;

    start = end + newline.length;
  }

  throw decodingError(locate(linesBefore), codec, bytes);
}

/** `bytes` are those around the place. */
export function decodingError(place: string, codec: Codec, bytes: Buffer): Error {
  const advice =
    codec.unit === 1 && bytes.includes(0)
      ? ', and may be UTF-16; set "encoding" to the right one, such as "utf-16le" or "utf-16be"'
      : '; set "encoding" to the right one, such as "latin1" or "windows-1252"';
  const error = new Error(`${place} is not valid ${codec.name.toUpperCase()}${advice}`);

  return Object.assign(error, { code: "ERR_ENCODING_INVALID_ENCODED_DATA" });
}

/** The text of a whole file's bytes, less its byte-order mark. `name` is for errors. */
export function decodeText(bytes: Uint8Array, name: string, encoding?: string): string {
  const { codec, markSize } = detectEncoding(bytes, name, encoding);
  const body = Buffer.from(bytes.buffer, bytes.byteOffset + markSize, bytes.length - markSize);

  return decodeOrThrow(body, codec, (linesBefore) => `${name}: line ${linesBefore + 1}`);
}
