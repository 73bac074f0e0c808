import type { WebSocket } from "ws";

export interface Arrival {
  readonly bytes: Buffer;
  readonly isBinary: boolean;
}

/** How many bytes may wait unread before the peer is held back. */
const highWaterMark = 2 ** 18;

/** What a message counts for beside its bytes, so that empty ones cannot pile up. */
const overhead = 256;

/** The messages that have arrived, and the readers that wait for one. */
export class Inbox {
  readonly #peer: WebSocket;
  readonly #arrivals: Arrival[] = [];
  readonly #readers: ((arrival: Arrival | undefined) => void)[] = [];
  #size = 0;
  #hasEnded = false;

  constructor(peer: WebSocket) {
    this.#peer = peer;
    peer.on("message", (bytes: Buffer, isBinary) => this.#add({ bytes, isBinary }));
  }

  get isEmpty(): boolean {
    return this.#arrivals.length === 0;
  }

  /** Calls `reader` with the next message, or with `undefined` if there will be none. */
  take(reader: (arrival: Arrival | undefined) => void): void {
    const arrival = this.#arrivals.shift();
    if (!arrival) return this.#hasEnded ? reader(undefined) : void this.#readers.push(reader);

    this.#size -= arrival.bytes.length + overhead;
    if (this.#size === 0 && this.#peer.isPaused) this.#peer.resume();
    reader(arrival);
  }

  /** Takes no more messages. The connection is read on, to reach the peer's answer to a close. */
  end(): void {
    this.#hasEnded = true;
    if (this.#peer.isPaused) this.#peer.resume();

    for (const reader of this.#readers.splice(0)) reader(undefined);
  }

  discard(): void {
    this.#arrivals.length = 0;
  }

  #add(arrival: Arrival): void {
    if (this.#hasEnded) return;

    const reader = this.#readers.shift();
    if (reader) return reader(arrival);

    this.#arrivals.push(arrival);
    this.#size += arrival.bytes.length + overhead;
    if (this.#size > highWaterMark) this.#peer.pause();
  }
}
