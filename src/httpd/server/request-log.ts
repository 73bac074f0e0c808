// The combined log format, as Apache and nginx write it.
import { ServerResponse } from "node:http";

/** A response that counts the bytes of its body. */
export class CountedResponse extends ServerResponse {
  bodySize = 0;

  override write(chunk: unknown, ...rest: unknown[]): boolean {
    this.#count(chunk, rest[0]);
    return super.write(chunk, ...(rest as []));
  }

  override end(chunk?: unknown, ...rest: unknown[]): this {
    this.#count(chunk, rest[0]);
    return super.end(chunk, ...(rest as []));
  }

  #count(chunk: unknown, encoding: unknown): void {
    if (typeof chunk === "string") this.bodySize += encoding === "latin1" ? chunk.length : Buffer.byteLength(chunk);
    else if (chunk instanceof Uint8Array) this.bodySize += chunk.length;
  }
}

/** Has a line written when the response is over. A client that left before it began is given nginx's 499. */
export function logWhenDone(outgoing: CountedResponse, write: (line: string) => void): void {
  const { method, url, httpVersion, headers, socket } = outgoing.req;
  const start = `${socket.remoteAddress ?? "-"} - - [${timeStamp()}] ${field(`${method} ${url} HTTP/${httpVersion}`)}`;

  outgoing.once("close", () => {
    const status = outgoing.headersSent || outgoing.statusCode === 101 ? outgoing.statusCode : 499;
    const size = (method !== "HEAD" && outgoing.bodySize) || "-";

    write(`${start} ${status} ${size} ${field(headers.referer)} ${field(headers["user-agent"])}`);
  });
}

function timeStamp(): string {
  const [, day, month, year, time] = new Date().toUTCString().split(" ");

  return `${day}/${month}/${year}:${time} +0000`;
}

/** Node reads a request's head as Latin-1, so each character is a byte. */
function field(text = "-"): string {
  return `"${text.replace(/[^ -~]|["\\]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`)}"`;
}
