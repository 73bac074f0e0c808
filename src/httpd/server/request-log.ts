// The combined log format, as Apache and nginx write it.
import type { CountedResponse } from "./node-responses.js";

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
