import { errorText } from "../../../std/error-text.js";
import { decodeText } from "../../../std/ports/input/decoding.js";
import { guessUtf16 } from "../../../std/ports/input/utf16.js";

const mebibyte = 1024 * 1024;
const sizeLimit = 16 * mebibyte;

/**
 * Reads a config or response file, which may be a pipe or a device, with every line break as LF.
 * Throws what `refuse` makes of a reason.
 */
export function readSmallFile(path: string, refuse: (reason: string) => Error): string {
  try {
    const bytes = readUpToLimit(path);
    const text = decodeText(bytes, path, guessUtf16(bytes)?.encoding);

    if (text.includes("\0")) {
      const guess = /[\n\r]\0|\0[\n\r]/.test(text) ? ", and may be UTF-16" : "";
      throw new Error(`${path}: holds a NUL character${guess}; save the file as UTF-8`);
    }

    return text.replace(/\r\n?/g, "\n");
  } catch (error) {
    const { code, path: named } = error as NodeJS.ErrnoException;

    // Node names no file when a read fails.
    const lacksPath = code && !named && code !== "ERR_ENCODING_INVALID_ENCODED_DATA";
    const reason = errorText(lacksPath ? Object.assign(error as Error, { path }) : error);

    // These files have no `encoding` setting to point to.
    throw refuse(reason.replace(/; set "encoding".*/, "; save the file as UTF-8"));
  }
}

function readUpToLimit(path: string): Buffer {
  const { openSync, readSync, closeSync } = process.getBuiltinModule("node:fs");
  const descriptor = openSync(path, "r");
  const chunk = Buffer.allocUnsafe(65_536);
  const chunks: Buffer[] = [];

  try {
    for (let size = 0; size <= sizeLimit; ) {
      const count = readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks);

      chunks.push(Buffer.from(chunk.subarray(0, count)));
      size += count;
    }
  } finally {
    closeSync(descriptor);
  }

  throw new Error(`${path}: larger than the limit of ${sizeLimit / mebibyte} MiB`);
}
