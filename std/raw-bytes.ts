// Text that keeps each byte that is not UTF-8 as one of the lone surrogates U+DC80 to U+DCFF, which no valid text
// holds, so that code written for strings passes it through.

const escapeBase = 0xdc00;

/** In Latin-1: a well-formed UTF-8 sequence of several bytes, or else one stray byte. */
const highBytes =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;

/** Decodes UTF-8, and keeps each byte that is not part of it as a lone surrogate. */
export function fromRawBytes(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString("latin1")
    .replace(highBytes, (found) =>
      found.length === 1
        ? String.fromCharCode(escapeBase + found.charCodeAt(0))
        : Buffer.from(found, "latin1").toString(),
    );
}

/** The inverse of `fromRawBytes`. Text that may hold such bytes must be written through this. */
export function toRawBytes(text: string): Buffer {
  const parts = text.split(/([\udc80-\udcff]+)/u);

  // Latin-1 keeps the low eight bits of each surrogate.
  return Buffer.concat(parts.map((part, index) => Buffer.from(part, index % 2 === 0 ? "utf8" : "latin1")));
}
