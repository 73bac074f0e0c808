// A file as it is on the disk. Like nginx, this waits for the disk to look a file up, which is several times cheaper
// than a trip through Node's threads. Only a long body is read in the background.
import { type BigIntStats, closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";

export interface StoredFile {
  readonly path: Buffer;
  readonly size: number;
  readonly etag: string;
  readonly modified: Date;
  /** All of a small file, and the start of another. */
  readonly start: Buffer;
}

/** The largest file that is read at once, in bytes. */
const smallSize = 2 ** 18;

const chunkSize = 2 ** 17;

/** Opening a named pipe must not wait, and a real path that has since become a link must not be followed. */
const flags = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0) | (constants.O_NOFOLLOW ?? 0);

/** The file at a real path, or `undefined` if that is something else. */
export function readStoredFile(path: Buffer): StoredFile | undefined {
  const fd = openSync(path, flags);

  try {
    const status = fstatSync(fd, { bigint: true });
    if (!status.isFile()) return undefined;

    const isSmall = status.size <= smallSize;
    const buffer = Buffer.allocUnsafeSlow(isSmall ? Number(status.size) : 256);
    const start = buffer.subarray(0, readSync(fd, buffer));
    const size = isSmall ? start.length : Number(status.size);

    return { path, size, etag: etagOf(status), modified: status.mtime, start };
  } finally {
    closeSync(fd);
  }
}

/** By the change time, since builds and copies often give new content the old modification time. */
function etagOf({ size, ctimeNs }: BigIntStats): string {
  return `"${size.toString(36)}-${ctimeNs.toString(36)}"`;
}

/** The bytes from `start` up to `end`. A stream holds no descriptor until it is read. */
export function contentOf(file: StoredFile, start: number, end: number): Buffer | ReadableStream<Uint8Array> {
  if (end <= file.start.length) return file.start.subarray(start, end);

  let opening: Promise<FileHandle> | undefined;
  let position = start;

  const close = () => opening?.then((handle) => handle.close()).catch(() => {});

  async function readChunk(): Promise<Buffer> {
    const isFirst = opening === undefined;
    const handle = await (opening ??= open(file.path, flags));
    const hasChanged = isFirst && etagOf(await handle.stat({ bigint: true })) !== file.etag;

    const buffer = Buffer.allocUnsafeSlow(Math.min(chunkSize, end - position));
    const { bytesRead } = await handle.read(buffer, 0, buffer.length, position);
    if (hasChanged || bytesRead === 0) throw new Error(`${file.path} changed while it was being sent`);

    position += bytesRead;
    return buffer.subarray(0, bytesRead);
  }

  async function pull(controller: ReadableStreamDefaultController): Promise<void> {
    try {
      controller.enqueue(await readChunk());
      if (position < end) return;
    } catch (error) {
      controller.error(error);
    }

    await close();
    if (position === end) controller.close();
  }

  return new ReadableStream({ pull, cancel: close }, { highWaterMark: 0 });
}
