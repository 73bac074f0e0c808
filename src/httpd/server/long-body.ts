// srvx has one limit for a body, however it is read. A stream may be far longer than what memory should hold.
import type { IncomingMessage } from "node:http";
import type { HttpLimits } from "./limits.js";

/** The most that srvx is left to read, in bytes. */
const shortBodySize = 2 ** 20;

const wholeReaders = ["arrayBuffer", "blob", "bytes", "formData", "json", "text"];

export class BodyTooLarge extends Error {
  constructor(limit: number) {
    super(`the body is larger than ${limit} bytes`);
  }
}

export function declaredSize({ headers }: IncomingMessage): number {
  return Number(headers["content-length"] ?? 0);
}

export function mayHaveLongBody(incoming: IncomingMessage, limits: HttpLimits): boolean {
  if (incoming.method === "GET" || incoming.method === "HEAD") return false;

  const isChunked = incoming.headers["transfer-encoding"] !== undefined;
  return isChunked || declaredSize(incoming) > Math.min(shortBodySize, limits.maxBufferedSize);
}

/** A request like `light`, whose body is read no sooner than it is wanted, and within the limits. */
export function withLongBody(light: Request, incoming: IncomingMessage, limits: HttpLimits): Request {
  const chunks: AsyncIterator<Buffer> = incoming.iterator({ destroyOnReturn: false });
  let limit = limits.maxBodySize;
  let size = 0;

  async function pull(controller: ReadableStreamDefaultController): Promise<void> {
    const { done, value } = await chunks.next();
    if (done) return controller.close();

    size += value.length;
    if (Math.max(size, declaredSize(incoming)) <= limit) return controller.enqueue(value);

    await cancel();
    throw new BodyTooLarge(limit);
  }

  /** The rest is read and dropped, since a client that is cut off while it sends may never see the response. */
  async function cancel(): Promise<void> {
    await chunks.return?.();
    incoming.resume();
  }

  const { url, method, headers, signal } = light;
  const body = new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
  const request = new Request(url, { method, headers, signal, body, duplex: "half" });

  for (const name of wholeReaders) {
    const read: () => Promise<unknown> = Reflect.get(request, name);

    Object.defineProperty(request, name, {
      value() {
        limit = Math.min(limit, limits.maxBufferedSize);
        return read.call(request);
      },
    });
  }

  // A copied signal follows the original only while its Request lives, and a handler may keep the signal alone.
  return Object.defineProperty(request, "signal", { value: signal });
}
