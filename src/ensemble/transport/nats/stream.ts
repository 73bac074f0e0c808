// A byte stream as packets on a pair of subjects. NATS keeps their order, but may drop some: a gap ends the stream.
//
// A packet is its kind (1 byte), the count of bytes sent before it (6), the count that its sender has taken in (6),
// and then its own bytes.
import { Duplex } from "node:stream";

const kinds = { data: 0, end: 1 };
const headerSize = 13;

/** The bytes that may be on their way. NATS drops a reader that falls far behind. */
const windowSize = 1 << 20;
const largestPiece = 1 << 17;

/** The answer to a packet for a stream that is no more. */
export function refusalOf(packet: Buffer): Buffer | undefined {
  return packet.length >= headerSize && packet[0] === kinds.data
    ? Buffer.alloc(headerSize).fill(kinds.end, 0, 1)
    : undefined;
}

export function opensStream(packet: Buffer): boolean {
  return packet.length > headerSize && packet[0] === kinds.data && packet.readUIntBE(1, 6) === 0;
}

export class PacketStream extends Duplex {
  readonly #publish: (packet: Buffer) => void;
  readonly #pieceSize: number;

  #sent = 0;
  #received = 0;
  /** What the peer has acknowledged, and what was acknowledged to it. */
  #peerTook = 0;
  #acknowledged = 0;
  #hasPeerLeft = false;
  #unsent: { bytes: Buffer; done: () => void } | undefined;

  constructor(publish: (packet: Buffer) => void, largestPacket: number) {
    super({ allowHalfOpen: false });
    this.#publish = publish;
    this.#pieceSize = Math.min(largestPiece, largestPacket - headerSize);

    // The reader learns of a failure when the stream closes.
    this.on("error", () => {});
  }

  receive(packet: Buffer): void {
    if (packet.length < headerSize || this.destroyed || this.#hasPeerLeft) return;
    if (packet[0] === kinds.end) return this.hangUp();

    const offset = packet.readUIntBE(1, 6);
    const bytes = packet.subarray(headerSize);
    if (packet[0] !== kinds.data || offset < this.#received) return;
    if (offset > this.#received || this.readableLength > 2 * windowSize) return void this.destroy();

    this.#received += bytes.length;
    this.#peerTook = Math.max(this.#peerTook, Math.min(packet.readUIntBE(7, 6), this.#sent));

    if (bytes.length > 0) this.push(bytes);
    this.#sendUnsent();
  }

  /** The peer has left. What came from it can still be read, and what is written to it is dropped. */
  hangUp(): void {
    if (!this.#hasPeerLeft) this.push(null);

    this.#hasPeerLeft = true;
    this.#peerTook = Number.POSITIVE_INFINITY;
    this.#sendUnsent();
  }

  override _read(): void {
    // The bytes that are being read still count as buffered.
    queueMicrotask(() => {
      if (!this.destroyed && this.#taken() - this.#acknowledged >= windowSize / 4) this.#send(kinds.data);
    });
  }

  override _writev(chunks: { chunk: Buffer }[], done: () => void): void {
    this._write(Buffer.concat(chunks.map(({ chunk }) => chunk)), undefined, done);
  }

  override _write(bytes: Buffer, _encoding: unknown, done: () => void): void {
    this.#unsent = { bytes, done };
    this.#sendUnsent();
  }

  override _final(done: () => void): void {
    this.#send(kinds.end);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    if (!this.writableFinished) this.#send(kinds.end);
    done(error);
  }

  #taken(): number {
    return this.#received - this.readableLength;
  }

  #sendUnsent(): void {
    const unsent = this.#unsent;
    if (!unsent) return;

    while (unsent.bytes.length > 0 && this.#sent - this.#peerTook < windowSize) {
      this.#send(kinds.data, unsent.bytes.subarray(0, this.#pieceSize));
      unsent.bytes = unsent.bytes.subarray(this.#pieceSize);
    }

    if (unsent.bytes.length > 0) return;
    this.#unsent = undefined;
    unsent.done();
  }

  #send(kind: number, bytes?: Buffer): void {
    const packet = Buffer.allocUnsafe(headerSize + (bytes?.length ?? 0));

    this.#acknowledged = this.#taken();
    packet[0] = kind;
    packet.writeUIntBE(this.#sent, 1, 6);
    packet.writeUIntBE(this.#acknowledged, 7, 6);

    this.#sent += bytes?.copy(packet, headerSize) ?? 0;
    if (!this.#hasPeerLeft) this.#publish(packet);
  }
}
