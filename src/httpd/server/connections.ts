import type { ServerResponse } from "node:http";
import type { Socket } from "node:net";

/**
 * How long a server that stops leaves an idle connection open, in ms. A request may be on its way, and is then
 * answered with `Connection: close`.
 */
const linger = 500;

/** A server's open connections: which have stalled, and how each is to end. */
export class Connections {
  /** The latest response of each, or the function that ends it if a handler has taken it over. */
  readonly #open = new Map<Socket, ServerResponse | (() => void) | undefined>();
  /** The TCP side of each, which is all there is during a TLS handshake. */
  readonly #transports = new Set<Socket>();
  readonly #most: number;
  #isDraining = false;
  #onEmpty = () => {};

  constructor(most: number) {
    this.#most = most;
  }

  addTransport(socket: Socket): void {
    if (this.#transports.has(socket)) return;
    if (this.#transports.size >= this.#most) return void socket.destroy();

    this.#transports.add(socket);

    socket.once("close", () => {
      this.#transports.delete(socket);
      if (this.#transports.size === 0) this.#onEmpty();
    });
  }

  add(socket: Socket): void {
    if (!this.#open.has(socket)) socket.once("close", () => this.#open.delete(socket));
    this.#open.set(socket, undefined);
  }

  startResponse(socket: Socket, outgoing: ServerResponse): void {
    if (this.#isDraining) outgoing.shouldKeepAlive = false;
    if (!socket.destroyed) this.#open.set(socket, outgoing);
  }

  handOver(socket: Socket, onStop: () => void): void {
    if (this.#isDraining) setImmediate(onStop);
    if (!socket.destroyed) this.#open.set(socket, onStop);
  }

  isBusy(socket: Socket): boolean {
    return this.#unfinished(socket) !== undefined;
  }

  /** Cuts off a connection that has been silent, unless it is the handler that takes its time. */
  timeOut(socket: Socket): void {
    const incoming = this.#unfinished(socket)?.req;
    const isHandlersTurn = incoming && (incoming.complete || incoming.readableLength > 0);

    if (!isHandlersTurn || socket.writableLength > 0) socket.destroy();
  }

  /** Ends each connection when its response is sent, and cuts off those that are left after `timeout` ms. */
  async drain(timeout: number): Promise<void> {
    this.#isDraining = true;

    for (const state of this.#open.values()) {
      if (typeof state === "function") state();
      else if (state && !state.headersSent) state.shouldKeepAlive = false;
    }

    // An immediate comes after the poll phase, in which a request that has already arrived is read.
    const sweep = setInterval(() => setImmediate(() => this.#closeIdle()), linger);
    const deadline = setTimeout(() => this.#closeAll(), timeout);

    await new Promise<void>((resolve) => {
      this.#onEmpty = resolve;
      if (this.#transports.size === 0) resolve();
    });

    // The close of a response, which logs it, follows that of its connection.
    await new Promise((resolve) => setImmediate(resolve));
    clearInterval(sweep);
    clearTimeout(deadline);
  }

  #unfinished(socket: Socket): ServerResponse | undefined {
    const state = this.#open.get(socket);

    // A response lets go of its socket when it has been sent.
    return typeof state === "object" && (state.socket || !state.writableFinished) ? state : undefined;
  }

  #closeIdle(): void {
    if (this.#open.size === 0) this.#closeAll();

    for (const [socket, state] of this.#open) {
      if (typeof state !== "function" && !this.isBusy(socket)) socket.destroy();
    }
  }

  #closeAll(): void {
    for (const socket of this.#transports) socket.destroy();
  }
}
