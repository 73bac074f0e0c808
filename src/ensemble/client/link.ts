// The caller's end of one session.
import { hostname } from "node:os";
import { basename } from "node:path";
import type { Duplex } from "node:stream";
import type { TLSSocket } from "node:tls";
import { codeOf, EnsembleError, messageOf } from "../errors.js";
import { currentServerId } from "../server/this-process.js";
import type { Failure, Greeting, Reply, RequestOf, RequestType, ResultOf } from "../session/messages.js";
import { Session } from "../session/session.js";
import { type Listing, protocolVersion, wrongVersion } from "../transport/listing.js";
import type { Membership } from "../transport/open.js";
import { secureAsCaller } from "../trust/tls.js";
import { inSeconds, within } from "../waiting.js";

const beatsPerTimeout = 10;

/** Whatever this throws, no request has been sent. */
export async function openLink(listing: Listing, { transport, cookie, settings }: Membership): Promise<Link> {
  let stream: Duplex | undefined;

  async function open(): Promise<Link> {
    stream = await transport.connect(listing);
    return new Link(listing, await secureAsCaller(stream, cookie)).meet(settings.timeout);
  }

  try {
    const opening = open();
    const link = await within(settings.timeout, opening);
    if (link) return link;

    opening.then((late) => late.session.abort("too late")).catch(() => {});
    throw new Error(`it did not answer in ${inSeconds(settings.timeout)}`);
  } catch (error) {
    stream?.destroy();
    if (error instanceof EnsembleError) throw error;

    throw new EnsembleError("unreachable", `cannot reach ${listing.id}: ${describe(error)}`);
  }
}

function describe(error: unknown): string {
  const code = codeOf(error) ?? "";

  if (code.startsWith("ERR_SSL")) return `it did not prove that it has the cookie (${code})`;
  return /^E(CONN|PIPE|NOENT)/.test(code) ? "it has gone" : messageOf(error);
}

export class Link {
  readonly listing: Listing;
  readonly session: Session;

  readonly #pending = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  #serial = 0;
  #onMessage = (_message: unknown) => {};

  constructor(listing: Listing, socket: TLSSocket) {
    this.listing = listing;
    this.session = new Session(socket, (message) => this.#onMessage(message));

    this.session.ended.then((reason) => {
      const message = `no reply came from ${listing.id}, as ${reason}; the outcome of the call is unknown`;

      for (const { reject } of this.#pending.values()) reject(new EnsembleError("outcome-unknown", message));
      this.#pending.clear();
    });
  }

  /** The registry is not trusted, so the server itself must say that it is the one that was asked for. */
  async meet(timeout: number): Promise<this> {
    const { version, instance } = await new Promise<Greeting>((resolve, reject) => {
      this.#onMessage = (message) => resolve(message as Greeting);
      this.session.ended.then((reason) => reject(new Error(reason)));
    });

    if (version !== protocolVersion) throw wrongVersion(this.listing.id, version);
    if (instance !== this.listing.instance) throw new Error("another server answered in its place");

    const hello: RequestOf<"hello"> = {
      peer: currentServerId.get() ?? basename(process.argv[1] ?? process.execPath, ".cjs"),
      host: hostname(),
      pid: process.pid,
      heartbeat: timeout / beatsPerTimeout,
    };

    this.#onMessage = (message) => this.#settle(message as Reply);
    this.session.send(JSON.stringify([0, "hello", hello]));
    this.session.beat(hello.heartbeat, timeout);
    return this;
  }

  request<Type extends RequestType>(type: Type, body: RequestOf<Type>): Promise<ResultOf<Type>> {
    return this.requestJson(type, JSON.stringify(body));
  }

  requestJson<Type extends RequestType>(type: Type, body: string): Promise<ResultOf<Type>> {
    return new Promise((resolve, reject) => {
      if (!this.session.isOpen) throw new EnsembleError("unreachable", `cannot reach ${this.listing.id}: it has gone`);

      this.session.send(`[${++this.#serial},"${type}",${body}]`);
      this.#pending.set(this.#serial, { resolve, reject });
    });
  }

  #settle([serial, { value, error }]: Reply): void {
    const pending = this.#pending.get(serial);

    this.#pending.delete(serial);
    if (error) pending?.reject(toError(error));
    else pending?.resolve(value as never);
  }
}

function toError({ code, name, message, stack }: Failure): EnsembleError {
  return Object.assign(new EnsembleError(code, message), { name }, stack && { stack });
}
