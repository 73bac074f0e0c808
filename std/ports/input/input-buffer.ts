import { bufferSize } from "../output/output-port.js";

/** Where the bytes of an input port come from. */
export interface Source {
  readonly fd?: number | undefined;
  /** Standard input, which closing leaves open. */
  readonly staysOpen?: boolean;
  /** A file or standard input, whose bytes the program did not choose. */
  readonly isExternal?: boolean;
  /** Whether the bytes come from another task, such as a stream's writer. */
  readonly isAsync?: boolean;
  /** Reads at least one byte, waiting if need be. Gives the count, which is 0 at the end. `unread` earlier bytes are still buffered. */
  read(into: Buffer, unread: number): number;
  /** Like `read`, but gives `undefined` instead of waiting. Absent where `read` never waits. */
  poll?(into: Buffer, unread: number): number | undefined;
  /** Lets other tasks run until `poll` is worth trying. */
  wait?(): Promise<void>;
  seek?(position: number): void;
  close?(): void;
}

/** The bytes that were read from a source and not yet consumed. */
export class InputBuffer {
  readonly source: Source;
  /** Whether the source has no more. */
  hasEnded = false;
  /** The source's offset of the first unread byte. */
  position = 0;

  #bytes = Buffer.alloc(0);
  #start = 0;
  #end = 0;

  constructor(source: Source) {
    this.source = source;
  }

  get size(): number {
    return this.#end - this.#start;
  }

  /** A view of the unread bytes, or of the first `count`. It is valid until the next fill. */
  view(count = this.size): Buffer {
    return this.#bytes.subarray(this.#start, Math.min(this.#start + count, this.#end));
  }

  /** The next byte, waiting if need be, or `undefined` at the end. */
  peek(): number | undefined {
    return this.ensure(1) ? this.#bytes[this.#start] : undefined;
  }

  skip(count: number): void {
    this.#start += count;
    this.position += count;
  }

  /** Reads until `count` bytes are buffered. False if the source ends first. */
  ensure(count: number): boolean {
    while (this.size < count && !this.hasEnded) this.fill();

    return this.size >= count;
  }

  fill(): void {
    this.#accept(this.source.read(this.#freeSpace(), this.size));
  }

  /** Fills if that takes no waiting, and says whether it did. */
  fillIfReady(): boolean {
    const space = this.#freeSpace();
    const count = this.source.poll ? this.source.poll(space, this.size) : this.source.read(space, this.size);

    if (count !== undefined) this.#accept(count);
    return count !== undefined;
  }

  /** Waits until the source has bytes or has ended. Even a file lets other tasks have a turn. */
  async wait(): Promise<void> {
    await (this.source.wait?.() ?? new Promise((resolve) => setImmediate(resolve)));
  }

  /** Forgets the unread bytes, after the source has moved to `position`. */
  restart(position: number): void {
    this.#start = this.#end;
    this.position = position;
    this.hasEnded = false;
  }

  #accept(count: number): void {
    this.#end += count;
    this.hasEnded = count === 0;
  }

  #freeSpace(): Buffer {
    if (this.#bytes.length - this.#end < bufferSize / 2) {
      const needed = Math.max(bufferSize, this.size * 2);
      const target = needed > this.#bytes.length ? Buffer.allocUnsafeSlow(needed) : this.#bytes;

      this.#end = this.#bytes.copy(target, 0, this.#start, this.#end);
      this.#start = 0;
      this.#bytes = target;
    }

    return this.#bytes.subarray(this.#end, this.#end + bufferSize);
  }
}
