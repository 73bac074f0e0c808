import type { Sink } from "./output-port.js";

/** Collects bytes in a buffer that grows. */
export class MemorySink implements Sink {
  #bytes = Buffer.alloc(0);
  #size = 0;
  #position = 0;

  /** A view of all that was written. */
  get contents(): Buffer {
    return this.#bytes.subarray(0, this.#size);
  }

  write(bytes: Uint8Array): void {
    const end = this.#position + bytes.length;

    if (end > this.#bytes.length) {
      const larger = Buffer.alloc(Math.max(end, this.#bytes.length * 2));

      larger.set(this.contents);
      this.#bytes = larger;
    }

    this.#bytes.set(bytes, this.#position);
    this.#position = end;
    this.#size = Math.max(this.#size, end);
  }

  seek(position: number): void {
    this.#position = position;
  }
}
