import { naming, statusOf } from "../system/descriptor.js";
import { writeFully } from "../system/transfer.js";
import type { Sink } from "./output-port.js";

/** Writes to a file descriptor in place. */
export class DescriptorSink implements Sink {
  readonly fd: number;

  readonly #name: string;
  readonly #isFile: boolean;
  readonly #appends: boolean;
  /** Undefined until a seek: Node cannot move the descriptor's own offset. */
  #position: number | undefined;

  constructor(name: string, fd: number, { appends = false } = {}) {
    this.fd = fd;
    this.#name = name;
    this.#appends = appends;
    this.#isFile = naming(name, () => statusOf(fd).isFile());
  }

  write(bytes: Uint8Array): void {
    naming(this.#name, () => writeFully(this.fd, bytes, this.#position));

    if (this.#position !== undefined) this.#position += bytes.length;
  }

  /** A pipe or a terminal has a reader who is waiting. */
  isDue(): boolean {
    return !this.#isFile;
  }

  seek(position: number): void {
    if (!this.#isFile || this.#appends) throw new Error(`${this.#name}: cannot set the position of this port`);

    this.#position = position;
  }

  close(): void {
    naming(this.#name, () => process.getBuiltinModule("node:fs").closeSync(this.fd));
  }
}
