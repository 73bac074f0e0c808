import { once } from "node:events";
import { STATUS_CODES } from "node:http";
import type { ConnectionOptions } from "node:tls";
import { WebSocket as Peer } from "ws";
import { printable, quoted } from "../../../std/printable.js";
import { timerDelay } from "../../../std/timer-delay.js";
import { Channel } from "./channel.js";
import { limitsOf, type WebSocketLimits } from "./messages.js";
import type { WebSocket } from "./socket.js";

/** The settings of `websocketConnect`. */
export interface WebSocketConnectSettings extends WebSocketLimits {
  /** The subprotocols to offer: an array, or text with commas. */
  protocol?: string | readonly string[];
  headers?: Record<string, string>;
  cookies?: Record<string, string>;
  /** Added to the URL's query. */
  params?: Record<string, string | number | boolean>;
  /** Basic authentication, also as `"user:password"`; or a bearer token. */
  auth?: string | { username: string; password: string } | { token: string };
  /** Follows up to 10 redirects. Another host is not sent the credentials or the cookies. */
  redirect?: boolean;
  /** For `wss:`, such as the `ca` to trust, or the client's `cert` and `key`. */
  tls?: Pick<ConnectionOptions, "ca" | "cert" | "key" | "passphrase" | "rejectUnauthorized" | "servername">;
  /** The time to connect, in ms: 30 s. */
  timeout?: number;
  /** Gives up connecting. */
  signal?: AbortSignal;
}

/** Opens a WebSocket to a `ws:`, `wss:`, `http:` or `https:` URL, or to `ws+unix:SOCKET:PATH`. */
export async function websocketConnect(url: string | URL, settings: WebSocketConnectSettings = {}): Promise<WebSocket> {
  const { protocol = [], redirect = false, tls, timeout = 30_000, signal } = settings;
  const limits = limitsOf(settings);
  const target = targetOf(String(url), settings.params);

  signal?.throwIfAborted();
  const offered = typeof protocol === "string" ? (protocol.match(/[^\s,]+/g) ?? []) : [...protocol];

  const peer = new Peer(target, offered, {
    ...tls,
    headers: headersOf(settings),
    followRedirects: redirect,
    maxPayload: limits.maxMessageSize,
    perMessageDeflate: false,
  });

  // Made at once, since a message may come with the handshake.
  const channel = new Channel(peer, limits);
  const failure = new AbortController();
  const giveUp = (reason: string) => failure.abort(new Error(reason));
  const timer = setTimeout(giveUp, timerDelay(timeout), `no answer in ${timeout} ms`);

  peer.on("upgrade", ({ socket }) => {
    channel.transport = socket;
  });

  peer.on("unexpected-response", (_, { statusCode = 0 }) => {
    giveUp(`the server answered ${statusCode} ${STATUS_CODES[statusCode] ?? ""}`);
  });

  try {
    await once(peer, "open", { signal: signal ? AbortSignal.any([signal, failure.signal]) : failure.signal });
    return channel;
  } catch (error) {
    peer.terminate();
    signal?.throwIfAborted();

    // The credentials and the query may be secret.
    const shown = printable(`${target.protocol}//${target.host}${target.pathname}`);
    const cause: NodeJS.ErrnoException = failure.signal.reason ?? error;
    throw new Error(`cannot connect to ${shown}: ${cause.message.trim() || cause.code}`, { cause });
  } finally {
    clearTimeout(timer);
  }
}

function targetOf(url: string, params: WebSocketConnectSettings["params"] = {}): URL {
  if (!/^(wss?|https?|ws\+unix):/i.test(url) || !URL.canParse(url)) {
    throw new TypeError(`a WebSocket's URL is like ws://HOST:PORT/PATH, got ${quoted(url)}`);
  }

  const target = new URL(url);

  for (const [name, value] of Object.entries(params)) target.searchParams.append(name, String(value));
  return target;
}

function headersOf({ headers, cookies, auth }: WebSocketConnectSettings): Record<string, string> {
  const pairs = Object.entries(cookies ?? {}).map(([name, value]) => `${name}=${value}`);

  return {
    ...(pairs.length > 0 && { cookie: pairs.join("; ") }),
    ...(auth && { authorization: authorizationOf(auth) }),
    ...headers,
  };
}

function authorizationOf(auth: NonNullable<WebSocketConnectSettings["auth"]>): string {
  if (typeof auth === "string") return `Basic ${Buffer.from(auth).toString("base64")}`;
  if ("token" in auth) return `Bearer ${auth.token}`;
  if ("username" in auth) return authorizationOf(`${auth.username}:${auth.password}`);

  throw new TypeError('auth is "user:password", { username, password } or { token }');
}
