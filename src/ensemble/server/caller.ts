// The server's end of one session: who may do what, and the reply to each request.
import type { TLSSocket } from "node:tls";
import { shortened } from "../../../std/printable.js";
import { EnsembleError, type EnsembleErrorCode, messageOf } from "../errors.js";
import type { ConnectionRow, Greeting, Reply, Request, RequestOf, RequestType, ResultOf } from "../session/messages.js";
import { neededCapabilities } from "../session/messages.js";
import { unfitForJson } from "../session/plain-data.js";
import { Session } from "../session/session.js";
import type { Listing } from "../transport/listing.js";
import { isAllowed } from "../trust/grants.js";
import type { Actors } from "./actors.js";
import type { Log } from "./log.js";

/** A caller may be stopped, or wait for a pager. Its transport tells when it is gone; this is for when that fails. */
const patience = 3_600_000;

export type Handlers = {
  [Type in Exclude<RequestType, "send" | "hello">]: (
    request: RequestOf<Type>,
    caller: Caller,
  ) => ResultOf<Type> | Promise<ResultOf<Type>>;
};

export interface Host {
  readonly listing: Listing;
  readonly actors: Actors;
  readonly handlers: Handlers;
  readonly log: Log;
  readonly isStopping: boolean;
}

export class Caller {
  readonly session: Session;
  readonly row: ConnectionRow = { peer: "", host: "", pid: 0, since: new Date().toISOString(), requests: 0 };
  /** The keys that this caller has proved to hold. */
  readonly fingerprints = new Set<string>();
  /** The requests that are still to get a reply. */
  unanswered = 0;

  readonly #host: Host;

  constructor(socket: TLSSocket, host: Host) {
    const greeting: Greeting = { version: host.listing.version, instance: host.listing.instance };

    this.#host = host;
    this.session = new Session(socket, (message, size) => this.#take(message as Request, size));
    this.session.send(JSON.stringify(greeting));
    this.session.beat(1000, patience);

    // A caller that does not read its replies is not read from either.
    socket.on("data", () => socket.writableNeedDrain && socket.pause());
    socket.on("drain", () => socket.resume());
  }

  get name(): string {
    return `${this.row.peer} (process ${this.row.pid} on ${this.row.host})`;
  }

  #take([serial, type, body]: Request, size: number): void {
    if (type === "hello") return this.#meet(body as RequestOf<"hello">);

    this.row.requests++;
    this.unanswered++;

    if (this.#host.isStopping && type !== "signal") {
      this.#fail(serial, "unreachable", new Error(`${this.#host.listing.id} is shutting down`));
    } else if (type === "send") {
      this.#post(serial, body as RequestOf<"send">, size);
    } else {
      this.#handle(type, body).then(
        (value) => this.#reply(serial, { value }),
        (error) => this.#fail(serial, error instanceof EnsembleError ? error.code : "failed", error),
      );
    }
  }

  #meet({ peer, host, pid, heartbeat }: RequestOf<"hello">): void {
    Object.assign(this.row, { peer: shortened(`${peer}`), host: shortened(`${host}`), pid: Number(pid) });
    this.session.beat(Math.max(10, heartbeat || 0), patience);
    this.#host.log("debug", `${this.name} has connected`);
  }

  #post(serial: number, { actor, method, args, gaps = [] }: RequestOf<"send">, size: number): void {
    const resolve = (value: unknown) => {
      const unfit = value !== undefined && unfitForJson(value);
      if (unfit) throw new TypeError(`${actor}.${method} ran, but its result has ${unfit}, which JSON cannot carry`);

      this.#reply(serial, { value });
    };

    this.#host.actors.post(actor, {
      method: String(method),
      args: gaps.length > 0 ? args.map((each, index) => (gaps.includes(index) ? undefined : each)) : args,
      size,
      resolve,
      reject: (error) => this.#fail(serial, "failed", error),
      refuse: (error) => this.#fail(serial, error.code, error),
    });
  }

  async #handle(type: keyof Handlers, body: object): Promise<unknown> {
    const { handlers, listing, log } = this.#host;
    if (!Object.hasOwn(handlers, type))
      throw new EnsembleError("bad-message", `${listing.id} knows no request ${type}`);

    const capability = neededCapabilities[type];
    if (capability && !isAllowed(listing.id, this.fingerprints, capability)) {
      log("warn", `denied ${type} to ${this.name}`);
      throw new EnsembleError(
        "denied",
        `${listing.id} allows ${capability} only to the holder of admin.priv, and to servers that were authorized for it`,
      );
    }

    if (capability) log("info", `${type === "grant" && !("grant" in body) ? "retract" : type} by ${this.name}`);
    return handlers[type](body as never, this);
  }

  #fail(serial: number, code: EnsembleErrorCode, error: unknown): void {
    const { name, stack } =
      error instanceof Error && code === "failed" ? error : { name: "EnsembleError", stack: undefined };
    const [message, trace] = [messageOf(error), stack].map((text) => text?.slice(0, 1 << 16));

    this.#reply(serial, { error: { code, name, message: message ?? "", stack: trace } });
  }

  #reply(serial: number, result: Reply[1]): void {
    try {
      this.session.send(JSON.stringify([serial, result]));
      this.unanswered--;
    } catch (error) {
      this.#fail(serial, "failed", new Error(`the call ran, but its result cannot be sent: ${messageOf(error)}`));
    }
  }
}
