import type { WebSocketClosing } from "./closing.js";
import type { WebSocketData, WebSocketMessage } from "./messages.js";

/** One end of a WebSocket. Iterating gives its messages, of up to `maxMessageSize`, until it is closed. */
export interface WebSocket extends AsyncIterable<WebSocketMessage>, AsyncDisposable {
  /** The subprotocol that both ends agreed on. */
  readonly protocol: string | undefined;
  readonly maxFrameSize: number;
  /** Resolves when the connection has ended, however it did. */
  readonly closed: Promise<WebSocketClosing>;
  /** Sends a message of up to `maxFrameSize`. It resolves when there is room for another. */
  send(message: WebSocketData): Promise<void>;
  /** Sends a message of any size, in fragments of `maxFrameSize`. */
  sendAll(message: WebSocketData): Promise<void>;
  /** The next message, of up to `maxFrameSize`, or `undefined` after an orderly close. */
  recv(): Promise<WebSocketMessage | undefined>;
  /** Like `recv`, for a message of up to `limit` bytes, and at most `maxMessageSize`. */
  recvAll(limit?: number): Promise<WebSocketMessage | undefined>;
  /** Closes the socket after what has been sent, with 1000 unless another code is given. */
  close(code?: number, reason?: string): Promise<void>;
}
