import { DescriptorSink } from "../output/descriptor-sink.js";
import { MemorySink } from "../output/memory-sink.js";
import { naming } from "../system/descriptor.js";
import { withTemporaryFile } from "../system/temporary-file.js";
import { writeFully } from "../system/transfer.js";

const memoryLimit = 4 * 1024 * 1024;

/** Holds a file's contents in memory or in a file with no name, so that however the process ends, nothing is left. */
export class Spool {
  readonly #name: string;
  readonly #folder: string;
  #store: MemorySink | DescriptorSink = new MemorySink();
  #position = 0;

  /** Errors speak of `name`. What outgrows the memory goes to `folder`. */
  constructor(name: string, folder: string) {
    this.#name = name;
    this.#folder = folder;
  }

  write(bytes: Uint8Array): void {
    if (this.#position + bytes.length > memoryLimit) naming(this.#name, () => this.#moveToDisk());

    this.#store.write(bytes);
    this.#position += bytes.length;
  }

  seek(position: number): void {
    this.#store.seek(position);
    this.#position = position;
  }

  /** Writes the contents over the start of a file, and gives their size. */
  copyTo(fd: number): number {
    if (this.#store instanceof DescriptorSink)
      return readPieces(this.#store.fd, (piece, at) => writeFully(fd, piece, at));

    writeFully(fd, this.#store.contents, 0);
    return this.#store.contents.length;
  }

  close(): void {
    if (this.#store instanceof DescriptorSink) this.#store.close();
  }

  #moveToDisk(): void {
    const memory = this.#store;
    if (!(memory instanceof MemorySink)) return;

    withTemporaryFile(this.#folder, 0o600, (fd) => {
      this.#store = new DescriptorSink(this.#name, fd);
    });

    this.#store.write(memory.contents);
    this.#store.seek(this.#position);
  }
}

/** Hands all of a file to `accept`, in pieces with their offsets, and gives its size. */
export function readPieces(fd: number, accept: (piece: Uint8Array, offset: number) => void): number {
  const buffer = Buffer.allocUnsafeSlow(1024 * 1024);

  for (let done = 0; ; ) {
    const count = process.getBuiltinModule("node:fs").readSync(fd, buffer, 0, buffer.length, done);
    if (count === 0) return done;

    accept(buffer.subarray(0, count), done);
    done += count;
  }
}
