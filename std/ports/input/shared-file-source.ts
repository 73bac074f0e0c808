import type { DescriptorSource } from "./descriptor-source.js";
import type { Source } from "./input-buffer.js";

/**
 * Reads a descriptor that other programs read too. Node cannot move a file's offset back, so this reads ahead without
 * moving it, and moves it over what was consumed by reading that again. That needs the offset, which Linux alone tells.
 * Anything else is read as usual.
 */
export class SharedFileSource implements Source {
  readonly isExternal = true;
  readonly staysOpen = true;

  readonly #plain: DescriptorSource;
  #onFirstUse: (() => void) | undefined;
  #isShared = true;
  /** The descriptor's own offset, and the end of what has been read ahead. */
  #span: { start: number; end: number } | undefined;
  #scratch: Buffer | undefined;

  /** `onFirstUse` is called when it first reads ahead. */
  constructor(plain: DescriptorSource, onFirstUse: () => void) {
    this.#plain = plain;
    this.#onFirstUse = onFirstUse;
  }

  get fd(): number {
    return this.#plain.fd;
  }

  get isAsync(): boolean {
    return this.#plain.isAsync;
  }

  read(into: Buffer, unread: number): number {
    return this.#readAhead(into, unread) ?? this.#plain.read(into);
  }

  poll(into: Buffer, unread: number): number | undefined {
    return this.#readAhead(into, unread) ?? this.#plain.poll(into);
  }

  wait(): Promise<void> {
    return this.#plain.wait();
  }

  seek(position: number): void {
    this.#plain.seek(position);
    this.#isShared = false;
    this.#span = undefined;
  }

  /** Leaves the last `unread` bytes to the next reader, and says whether it could. */
  giveBack(unread: number): boolean {
    if (!this.#span) return false;

    this.#moveOffset(this.#span, unread);
    this.#span = undefined;
    return true;
  }

  #readAhead(into: Buffer, unread: number): number | undefined {
    const span = this.#span ?? this.#startSpan();
    if (!span) return undefined;

    this.#moveOffset(span, unread);

    const count = this.#plain.readAt(into, span.end);
    span.end += count;
    return count;
  }

  #startSpan(): { start: number; end: number } | undefined {
    // The files of /proc have no size, and change between two reads.
    const { stats } = this.#plain.open();
    const offset = this.#isShared && stats.isFile() && stats.size > 0 ? offsetOf(this.fd) : undefined;

    this.#isShared = offset !== undefined;
    if (offset === undefined) return undefined;

    this.#onFirstUse?.();
    this.#onFirstUse = undefined;
    this.#span = { start: offset, end: offset };
    return this.#span;
  }

  #moveOffset(span: { start: number; end: number }, unread: number): void {
    this.#scratch ??= Buffer.allocUnsafeSlow(65_536);

    while (span.start < span.end - unread) {
      const count = this.#plain.readAt(this.#scratch.subarray(0, span.end - unread - span.start), null);
      if (count === 0) return;

      span.start += count;
    }
  }
}

function offsetOf(fd: number): number | undefined {
  try {
    const facts = process.getBuiltinModule("node:fs").readFileSync(`/proc/self/fdinfo/${fd}`, "latin1");
    const [, offset] = /^pos:\s*(\d+)/.exec(facts) ?? [];

    return offset === undefined ? undefined : Number(offset);
  } catch {
    return undefined;
  }
}
