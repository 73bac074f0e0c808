import type { BigIntStats } from "node:fs";
import type { Socket } from "node:net";
import { flushStandardOutput } from "../standard/standard-output.js";
import { hasCode, naming, statusOf } from "../system/descriptor.js";
import { transfer, unlessBusy } from "../system/transfer.js";
import type { Source } from "./input-buffer.js";

/**
 * Reads a file descriptor, which `open` gives on first use. To wait for a pipe without blocking it borrows a Node
 * stream, since a read left pending in the thread pool would keep the process from exiting.
 */
export class DescriptorSource implements Source {
  readonly isExternal = true;
  readonly staysOpen: boolean;

  readonly #name: string;
  readonly #open: () => number;
  #opened: { fd: number; stats: BigIntStats } | undefined;
  /** Null until a seek: Node cannot move the descriptor's own offset. */
  #position: number | null = null;

  #stream: Socket | undefined;
  #streamed: Buffer = Buffer.alloc(0);
  #receiving: Promise<void> | undefined;

  constructor(name: string, open: () => number, { staysOpen = false } = {}) {
    this.staysOpen = staysOpen;
    this.#name = name;
    this.#open = open;
  }

  get fd(): number {
    return this.open().fd;
  }

  get isAsync(): boolean {
    const { fd, stats } = this.open();

    if (stats.isFIFO() || stats.isSocket()) return true;
    return fd === 0 && stats.isCharacterDevice() && process.getBuiltinModule("node:tty").isatty(0);
  }

  open(): { fd: number; stats: BigIntStats } {
    this.#opened ??= naming(this.#name, () => {
      const fd = this.#open();
      return { fd, stats: statusOf(fd) };
    });

    return this.#opened;
  }

  read(into: Buffer): number {
    // Whoever is at the other end may be waiting for our output before sending more.
    if (!this.open().stats.isFile()) flushStandardOutput();

    return transfer(this.fd, "read", (fd) => this.#readOnce(into, fd));
  }

  /** Reads a regular file at a position, or at the descriptor's own offset. */
  readAt(into: Buffer, position: number | null): number {
    return naming(this.#name, () =>
      process.getBuiltinModule("node:fs").readSync(this.fd, into, 0, into.length, position),
    );
  }

  poll(into: Buffer): number | undefined {
    // Making the stream makes the descriptor non-blocking.
    if (this.isAsync) this.#borrowStream();

    return this.#readOnce(into, this.fd);
  }

  async wait(): Promise<void> {
    const stream = this.isAsync ? this.#borrowStream() : undefined;

    if (!stream?.readable || this.#streamed.length > 0) await new Promise((resolve) => setImmediate(resolve));
    else await this.#receive(stream);
  }

  seek(position: number): void {
    const { stats } = this.open();
    if (!stats.isFile() && !stats.isBlockDevice())
      throw new Error(`${this.#name}: cannot set the position of this port`);

    this.#position = position;
  }

  close(): void {
    if (this.#stream && this.fd !== 0) this.#stream.destroy();
    else if (this.#opened) process.getBuiltinModule("node:fs").closeSync(this.fd);
  }

  #readOnce(into: Buffer, fd: number): number | undefined {
    const stream = this.#stream;

    // What the stream has read ahead comes first.
    if (this.#streamed.length === 0 && stream?.readableLength) this.#streamed = toBytes(stream, stream.read());

    if (this.#streamed.length > 0) {
      const count = this.#streamed.copy(into);

      this.#streamed = this.#streamed.subarray(count);
      return count;
    }

    return naming(this.#name, () => {
      if (stream?.errored) throw stream.errored;
      return stream && !stream.readable ? 0 : unlessBusy(() => this.#readDescriptor(into, fd));
    });
  }

  #readDescriptor(into: Buffer, fd: number): number {
    try {
      const count = process.getBuiltinModule("node:fs").readSync(fd, into, 0, into.length, this.#position);

      if (this.#position !== null) this.#position += count;
      return count;
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (hasCode(error, "EOF")) return 0;
      throw error;
    }
  }

  #borrowStream(): Socket {
    if (this.#stream) return this.#stream;

    const { fd } = this;
    const { Socket } = process.getBuiltinModule("node:net");

    this.#stream = fd === 0 ? process.stdin : new Socket({ fd, readable: true, writable: false }).unref();

    // The next read throws `errored`.
    return this.#stream.on("error", () => {});
  }

  /** Lets the stream flow briefly, so that between reads it neither takes input nor keeps the process alive. */
  #receive(stream: Socket): Promise<void> {
    this.#receiving ??= new Promise((resolve) => {
      const stop = () => {
        stream.off("data", keep).off("end", stop).off("close", stop).pause();
        if (this.fd !== 0) stream.unref();

        this.#receiving = undefined;
        resolve();
      };

      const keep = (chunk: Buffer | string) => {
        this.#streamed = Buffer.concat([this.#streamed, toBytes(stream, chunk)]);

        // Paused from inside a "data" listener, standard input would start reading again.
        process.nextTick(stop);
      };

      stream.on("data", keep).on("end", stop).on("close", stop).ref().resume();
    });

    return this.#receiving;
  }
}

/** A chunk of a stream as bytes, undoing `setEncoding`. */
export function toBytes(stream: { readableEncoding: BufferEncoding | null }, chunk: Uint8Array | string): Buffer {
  if (typeof chunk === "string") return Buffer.from(chunk, stream.readableEncoding ?? "utf8");
  if (!ArrayBuffer.isView(chunk))
    throw new TypeError(`a port can read only text and bytes from a stream, got ${chunk}`);

  return Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}
