// What the server knows of a request beyond the standard. It rides on the Request, where any copy of jird finds it.
import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";

export interface Exchange {
  readonly incoming: IncomingMessage;
  /** The decoded path, and the part of it that the handler was registered at, as byte strings. */
  readonly path: string;
  readonly mount: string;
  /** Present if the client asks for a WebSocket. */
  readonly upgrade: Upgrade | undefined;
  /** Tells the server's `onError`. */
  readonly report: (error: unknown, request: Request) => void;
}

export interface Upgrade {
  readonly isClaimed: boolean;
  /** Takes the connection from the server, which then sends no response, and calls `onStop` when it stops. */
  claim(onStop: () => void): { socket: Duplex; head: Buffer };
}

/** The two ends of a request's connection. */
export interface RequestConnection {
  /** The client's IP address and port. A Unix socket has neither. */
  readonly address: string | undefined;
  readonly port: number | undefined;
  /** Whether the request came in on a loopback address or a Unix socket, and so from this machine. */
  readonly isLoopback: boolean;
}

const exchangeKey: unique symbol = /* @__PURE__ */ Symbol.for("jird.httpd.exchange.1");

type Carrier = Request & { [exchangeKey]?: Exchange };

export function attachExchange(request: Carrier, exchange: Exchange): void {
  request[exchangeKey] = exchange;
}

export function exchangeOf(request: Request): Exchange | undefined {
  return (request as Carrier)[exchangeKey];
}

/** Who sent a request. Nothing is known of a copy of it, or of one that another server made. */
export function requestConnection(request: Request): RequestConnection {
  const socket = exchangeOf(request)?.incoming.socket;
  if (!socket || socket.destroyed) return { address: undefined, port: undefined, isLoopback: false };

  const { localAddress, remoteAddress, remotePort } = socket;
  const isLoopback = localAddress === undefined || /^(::ffff:)?127\.|^::1$/.test(localAddress);

  return { address: remoteAddress, port: remotePort, isLoopback };
}
