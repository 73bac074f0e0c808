// The tool's end of the channel. Its writes wait for the server, which holds back a result that is read slowly.
import { transfer, unlessBusy, writeFully } from "../../../std/ports/system/transfer.js";
import type { Message, Request } from "./protocol.js";

const channel = 3;
const newline = 10;

/** Waits for the request, with the event loop at rest. There is none if the server has gone. */
export function readRequest(): Request | undefined {
  const { readSync } = process.getBuiltinModule("node:fs");
  const chunks: Buffer[] = [];

  while (chunks.at(-1)?.at(-1) !== newline) {
    const chunk = Buffer.allocUnsafe(65_536);
    const count = transfer(channel, "read", (fd) => unlessBusy(() => readSync(fd, chunk)));
    if (count === 0) return undefined;

    chunks.push(chunk.subarray(0, count));
  }

  return JSON.parse(Buffer.concat(chunks).toString());
}

export function send(message: Message): void {
  sendJson(JSON.stringify(message));
}

export function sendJson(json: string): void {
  writeFully(channel, Buffer.from(`${json}\n`));
}
