/** A whole message. */
export type WebSocketMessage = { type: "text"; data: string } | { type: "binary"; data: Buffer };

/** What can be sent: text, bytes, or a message of either. */
export type WebSocketData = string | Uint8Array | { type: "text"; data: string } | { type: "binary"; data: Uint8Array };

/** The limits of a socket, in bytes. */
export interface WebSocketLimits {
  /** The most that `send` and `recv` take, and the size of the fragments of `sendAll`: 1 MiB. */
  maxFrameSize?: number;
  /** The largest message that is received at all: 16 MiB, or `maxFrameSize` if that is more. */
  maxMessageSize?: number;
  /** How much may wait to be sent, when sends are not awaited: 256 MiB. Past that the connection is cut. */
  maxQueuedSize?: number;
}

export function limitsOf(settings: WebSocketLimits): Required<WebSocketLimits> {
  const {
    maxFrameSize = 2 ** 20,
    maxMessageSize = Math.max(2 ** 24, maxFrameSize),
    maxQueuedSize = 2 ** 28,
  } = settings;
  const limits = { maxFrameSize, maxMessageSize, maxQueuedSize };

  for (const [name, value] of Object.entries(limits)) {
    // `ws` keeps its limit in 32 bits, and takes 0 for none.
    if (!Number.isInteger(value) || value < 1 || value >= 2 ** 31) {
      throw new RangeError(`${name} must be a number of bytes from 1 to ${2 ** 31 - 1}, got ${value}`);
    }
  }

  return limits;
}

/** The text or the bytes to send. */
export function payloadOf(message: WebSocketData): string | Uint8Array {
  if (typeof message === "string" || message instanceof Uint8Array) return message;

  const { type, data } = Object(message);
  if (type === "text" ? typeof data === "string" : type === "binary" && data instanceof Uint8Array) return data;

  throw new TypeError('a message is a string, a Uint8Array, { type: "text", data } or { type: "binary", data }');
}
