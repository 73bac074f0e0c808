/**
 * The byte order of UTF-16 that has no mark, if the bytes look like it: in the first few hundred units none is NUL
 * or another control character, and at least half are ASCII, whose other byte is NUL.
 */
export function guessUtf16(bytes: Uint8Array): { encoding: "utf-16le" | "utf-16be"; text: string } | undefined {
  const head = bytes.subarray(0, Math.min(bytes.length - (bytes.length % 2), 1024));
  if (bytes.length < 4 || !head.includes(0)) return undefined;

  for (const encoding of ["utf-16le", "utf-16be"] as const) {
    const copy = Buffer.from(head);
    const text = (encoding === "utf-16le" ? copy : copy.swap16()).toString("utf16le");
    const asciiCount = text.replace(/[^\0-\x7f]/g, "").length;

    if (asciiCount * 2 >= text.length && !/[\0-\x08\x0e-\x1a]/.test(text)) return { encoding, text };
  }

  return undefined;
}

/** Like `guessUtf16`, where NULs may be data: `a\0b\0` is also two names. A line break or a bracket settles it. */
export function recogniseUtf16(bytes: Uint8Array): string | undefined {
  const guess = guessUtf16(bytes);

  return guess && /^[[{]..|.[\r\n]/s.test(guess.text) ? guess.encoding : undefined;
}
