import { quoted } from "../../../std/printable.js";

/** How a socket was closed. The codes are those of RFC 6455, section 7.4. */
export interface WebSocketClosing {
  readonly code: number;
  readonly reason: string;
}

export const closeCodes = { normal: 1000, goingAway: 1001, none: 1005, lost: 1006, tooBig: 1009, internalError: 1011 };

/** Thrown by a send on a closed socket, and by a read on one that was closed for a fault or was lost. */
export class WebSocketClosedError extends Error implements WebSocketClosing {
  override readonly name = "WebSocketClosedError";
  readonly code: number;
  readonly reason: string;

  constructor({ code, reason }: WebSocketClosing) {
    const what = code === closeCodes.lost ? "the WebSocket's connection was lost" : `the WebSocket closed with ${code}`;

    super(reason ? `${what}: ${quoted(reason)}` : what);
    this.code = code;
    this.reason = reason;
  }
}

export function isOrderly({ code }: WebSocketClosing): boolean {
  return code === closeCodes.normal || code === closeCodes.goingAway || code === closeCodes.none;
}

export function tooBig(limit: number): WebSocketClosing {
  return { code: closeCodes.tooBig, reason: `a message is larger than ${limit} bytes` };
}

/** `ws` checks these only after it has begun to close, and is then stuck. */
export function checkClosing(code: number, reason: string): void {
  if (!/^(100[0-37-9]|101[0-4]|[34]\d\d\d)$/.test(String(code)) || typeof code !== "number") {
    throw new RangeError(`a close code is 1000 to 1003, 1007 to 1014 or 3000 to 4999, got ${code}`);
  }

  if (Buffer.byteLength(reason) > 123) throw new RangeError("the reason for a close has at most 123 bytes");
}
