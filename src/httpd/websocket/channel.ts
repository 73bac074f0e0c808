// A socket of `ws`, with promises and back-pressure in place of events.
import type { Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import type { WebSocket as Peer } from "ws";
import { checkClosing, closeCodes, isOrderly, tooBig, WebSocketClosedError, type WebSocketClosing } from "./closing.js";
import { Inbox } from "./inbox.js";
import { payloadOf, type WebSocketData, type WebSocketLimits, type WebSocketMessage } from "./messages.js";
import type { WebSocket } from "./socket.js";

/** A sender waits for the connection, and lets the event loop turn, after this many bytes. */
const burstSize = 2 ** 16;

/** How long replies are gathered for one write, in ms. */
const batchTime = 2;

/** Pings keep proxies from closing a quiet socket, and let TCP notice a peer that has vanished. In ms. */
const pingInterval = 30_000;

export class Channel implements WebSocket {
  readonly closed: Promise<WebSocketClosing>;
  readonly maxFrameSize: number;
  /** The connection below the WebSocket, once there is one. */
  transport: Writable | undefined;

  readonly #peer: Peer;
  readonly #limits: Required<WebSocketLimits>;
  readonly #inbox: Inbox;
  /** The first cause of the end, from either side. */
  #closing: WebSocketClosing | undefined;
  #isFault = false;
  #burst = 0;
  #batchEnd = 0;

  constructor(peer: Peer, limits: Required<WebSocketLimits>) {
    this.#peer = peer;
    this.#limits = limits;
    this.#inbox = new Inbox(peer);
    this.maxFrameSize = limits.maxFrameSize;

    const pings = setInterval(() => peer.readyState === peer.OPEN && peer.ping(), pingInterval).unref();

    // `ws` closes the socket itself, with the code that fits the fault.
    peer.on("error", ({ code, message }: NodeJS.ErrnoException) => {
      const isTooBig = code === "WS_ERR_UNSUPPORTED_MESSAGE_LENGTH";

      this.#end(isTooBig ? tooBig(limits.maxMessageSize) : { code: closeCodes.lost, reason: message }, true);
    });

    this.closed = new Promise((resolve) => {
      peer.on("close", (code, reason) => {
        const closing = { code, reason: reason.toString() };

        clearInterval(pings);
        resolve(this.#end(closing, !isOrderly(closing)));
      });
    });
  }

  get protocol(): string | undefined {
    return this.#peer.protocol || undefined;
  }

  send(message: WebSocketData): Promise<void> {
    return this.#send(message, this.maxFrameSize);
  }

  sendAll(message: WebSocketData): Promise<void> {
    return this.#send(message, Number.POSITIVE_INFINITY);
  }

  recv(): Promise<WebSocketMessage | undefined> {
    return this.recvAll(this.maxFrameSize);
  }

  recvAll(limit = this.#limits.maxMessageSize): Promise<WebSocketMessage | undefined> {
    return this.#receive(limit, (message) => message);
  }

  [Symbol.asyncIterator](): AsyncIterator<WebSocketMessage> {
    return { next: () => this.#receive(this.#limits.maxMessageSize, asIteratorResult) };
  }

  async close(code = closeCodes.normal, reason = ""): Promise<void> {
    checkClosing(code, reason);

    if (this.#peer.readyState === this.#peer.OPEN) this.#end({ code, reason }, false);
    this.#peer.close(code, reason);
    await this.closed;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #end(closing: WebSocketClosing, isFault: boolean): WebSocketClosing {
    if (!this.#closing) {
      this.#closing = closing;
      this.#isFault = isFault;
      this.#inbox.end();
    }

    return this.#closing;
  }

  #receive<Result>(limit: number, shape: (message?: WebSocketMessage) => Result): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#inbox.take((arrival) => {
        if (!arrival) {
          return this.#closing && this.#isFault ? reject(new WebSocketClosedError(this.#closing)) : resolve(shape());
        }

        const { bytes, isBinary } = arrival;
        if (bytes.length > limit) return reject(this.#refuse(tooBig(limit)));

        resolve(shape(isBinary ? { type: "binary", data: bytes } : { type: "text", data: bytes.toString() }));
      });
    });
  }

  #refuse(closing: WebSocketClosing): Error {
    this.#inbox.discard();
    this.#end(closing, true);
    this.#peer.close(closing.code, closing.reason);

    return new WebSocketClosedError(closing);
  }

  #send(message: WebSocketData, limit: number): Promise<void> {
    const peer = this.#peer;
    const payload = payloadOf(message);
    const size = Buffer.byteLength(payload);

    if (size > limit) {
      return Promise.reject(new RangeError(`send takes up to ${limit} bytes, got ${size}; use sendAll`));
    }

    if (peer.bufferedAmount > this.#limits.maxQueuedSize) {
      this.#end({ code: closeCodes.lost, reason: "the peer does not read what is sent" }, true);
      peer.terminate();
    }

    if (peer.readyState !== peer.OPEN) return mayGoUnheard(this.#failToSend());

    this.#burst += size + 64;
    if (size <= this.maxFrameSize && this.#burst + peer.bufferedAmount < burstSize) {
      if (!this.#inbox.isEmpty) this.#batchWrites();

      peer.send(payload);
      return Promise.resolve();
    }

    this.#burst = 0;
    return mayGoUnheard(this.#sendAndWait(payload));
  }

  /** Lets the replies to messages that came together leave in one write, unless they take long to make. */
  #batchWrites(): void {
    const { transport } = this;
    if (!transport) return;

    if (transport.writableCorked === 0) {
      this.#batchEnd = performance.now() + batchTime;
      transport.cork();
      process.nextTick(() => transport.uncork());
    } else if (performance.now() > this.#batchEnd) {
      transport.uncork();
    }
  }

  async #sendAndWait(payload: string | Uint8Array): Promise<void> {
    const binary = typeof payload !== "string";
    let rest = binary ? payload : Buffer.from(payload);

    // All fragments are queued at once, so that no other message comes between them.
    for (; rest.length > this.maxFrameSize; rest = rest.subarray(this.maxFrameSize)) {
      this.#peer.send(rest.subarray(0, this.maxFrameSize), { binary, fin: false });
    }

    const error = await new Promise((resolve) => this.#peer.send(rest, { binary }, resolve));
    await (error ? this.#failToSend() : setImmediate());
  }

  async #failToSend(): Promise<never> {
    // A peer that is held back by unread messages would never be seen to close.
    if (this.#peer.isPaused) this.#peer.resume();
    throw new WebSocketClosedError(this.#closing ?? (await this.closed));
  }
}

function asIteratorResult(value?: WebSocketMessage): IteratorResult<WebSocketMessage> {
  return value ? { done: false, value } : { done: true, value };
}

/** A broadcast does not await its sends, and one listener's leaving must not end the process. */
function mayGoUnheard(sending: Promise<void>): Promise<void> {
  sending.catch(() => {});
  return sending;
}
