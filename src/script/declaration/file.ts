const mebibyte = 1024 * 1024;

/** A script may end in an archive that it unpacks. */
const fileLimit = 256 * mebibyte;

/** For a pipe or a device, whose size shows only once it has been read. */
const streamLimit = 16 * mebibyte;

/** The bytes of a script. */
export function readScriptFile(path: string | Buffer): Buffer {
  const { openSync, readSync, closeSync, fstatSync } = process.getBuiltinModule("node:fs");
  const descriptor = openSync(path, "r");
  const chunks: Buffer[] = [];

  try {
    for (let size = 0; ; ) {
      const chunk = Buffer.allocUnsafe(65_536);
      const count = readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks);

      chunks.push(count < chunk.length ? Buffer.from(chunk.subarray(0, count)) : chunk);
      size += count;
      if (size <= streamLimit) continue;

      const total = fstatSync(descriptor, { bigint: true }).size;
      const limit = total >= size ? fileLimit : streamLimit;
      if (size > limit || total > limit) throw new Error(`${path}: larger than the limit of ${limit / mebibyte} MiB`);
    }
  } catch (error) {
    // Node names no file when a read fails.
    throw (error as NodeJS.ErrnoException).code ? Object.assign(error as Error, { path: String(path) }) : error;
  } finally {
    closeSync(descriptor);
  }
}
