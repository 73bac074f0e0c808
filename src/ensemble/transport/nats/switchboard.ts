// All the streams of one connection to NATS. An end's subject is `jird.stream.INSTANCE.STREAM`, and each packet has
// its sender's as the subject to reply to.
import type { Msg, NatsConnection } from "@nats-io/transport-node";
import { newInstance } from "../listing.js";
import { opensStream, PacketStream, refusalOf } from "./stream.js";

const mostStreams = 10_000;

/** NATS's own answer to a message on a subject that nobody listens to. */
export function isNoResponders(message: Msg): boolean {
  return message.data.length === 0 && message.headers?.code === 503;
}

export class Switchboard {
  readonly #connection: NatsConnection;
  readonly #streams = new Map<string, PacketStream>();
  readonly #caller = newInstance();
  #isCalling = false;

  constructor(connection: NatsConnection) {
    this.#connection = connection;
  }

  connect(server: string): PacketStream {
    if (!this.#isCalling) this.listen(this.#caller);
    this.#isCalling = true;

    const name = newInstance();
    return this.#open(`jird.stream.${this.#caller}.${name}`, `jird.stream.${server}.${name}`);
  }

  listen(instance: string, accept?: (stream: PacketStream) => void): void {
    this.#connection.subscribe(`jird.stream.${instance}.*`, {
      callback: (error, message) => void (error || this.#deliver(message, accept)),
    });
  }

  breakStreams(): void {
    for (const stream of this.#streams.values()) stream.destroy();
  }

  #deliver(message: Msg, accept: ((stream: PacketStream) => void) | undefined): void {
    const { subject, reply, data } = message;
    const packet = Buffer.from(data.buffer, data.byteOffset, data.length);
    const known = this.#streams.get(subject);

    if (known) return isNoResponders(message) ? known.hangUp() : known.receive(packet);
    if (!reply || !/^jird\.stream\.\w{1,64}\.\w{1,64}$/.test(reply)) return;

    if (accept && opensStream(packet) && this.#streams.size < mostStreams) {
      const stream = this.#open(subject, reply);

      accept(stream);
      stream.receive(packet);
    } else {
      const refusal = refusalOf(packet);
      if (refusal) this.#publish(reply, refusal, subject);
    }
  }

  #open(own: string, peer: string): PacketStream {
    const largestPacket = this.#connection.info?.max_payload ?? 1 << 16;
    const stream = new PacketStream((packet) => this.#publish(peer, packet, own), largestPacket);

    this.#streams.set(own, stream);
    return stream.once("close", () => this.#streams.delete(own));
  }

  #publish(subject: string, packet: Buffer, reply: string): void {
    if (!this.#connection.isClosed()) this.#connection.publish(subject, packet, { reply });
  }
}
