import type { Readable, Writable } from "node:stream";
import type { ReadableStream as NodeReadableStream } from "node:stream/web";
import { toBytes } from "./input/descriptor-source.js";
import type { Source } from "./input/input-buffer.js";
import { InputPort } from "./input/input-port.js";
import type { TextSettings } from "./input/line-reader.js";
import { OutputPort } from "./output/output-port.js";

/** A port that reads a Node stream, a web stream or any async iterable of text or bytes. Read it with `for await`. */
export function toInputPort(
  stream: AsyncIterable<string | Uint8Array> | ReadableStream<string | Uint8Array>,
  { name = "<input-stream>", ...settings }: TextSettings & { name?: string } = {},
): InputPort {
  const { Readable } = process.getBuiltinModule("node:stream");

  if (stream instanceof Readable) return new InputPort(name, streamSource(name, stream), settings);

  const converted = "getReader" in stream ? Readable.fromWeb(stream as NodeReadableStream) : Readable.from(stream);
  return new InputPort(name, streamSource(name, converted), settings);
}

/** A port that writes to a Node or web stream, and ends it when closed. It cannot wait, so the stream queues writes. */
export function toOutputPort(
  stream: Writable | WritableStream<Uint8Array>,
  { name = "<output-stream>" }: { name?: string } = {},
): OutputPort {
  const writable = "getWriter" in stream ? process.getBuiltinModule("node:stream").Writable.fromWeb(stream) : stream;

  function throwFailure(): void {
    if (writable.errored) throw writable.errored;
  }

  // While the port is open, its next write, flush or close throws the error. After that nothing would.
  const leaveToPort = () => {};
  writable.on("error", leaveToPort);

  return new OutputPort(name, {
    isAsync: true,
    get fd() {
      return descriptorOf(writable);
    },
    isDue: () => true,
    flush: throwFailure,
    write(bytes) {
      throwFailure();
      if (!writable.writable) throw new Error(`${name}: the stream is closed`);

      writable.write(Buffer.from(bytes));
    },
    close() {
      if (!writable.errored) writable.off("error", leaveToPort).end();
    },
  });
}

/** A Node stream over a port. The port is closed when the stream ends or is destroyed. */
export function toNodeStream(port: InputPort): Readable;
export function toNodeStream(port: OutputPort): Writable;
export function toNodeStream(port: InputPort | OutputPort): Readable | Writable {
  return port instanceof InputPort ? toReadable(port) : toWritable(port);
}

/** A web stream over a port. The port is closed when the stream ends or is cancelled. */
export function toWebStream(port: InputPort): ReadableStream<Uint8Array>;
export function toWebStream(port: OutputPort): WritableStream<Uint8Array | string>;
export function toWebStream(port: InputPort | OutputPort): ReadableStream | WritableStream {
  if (port instanceof OutputPort) {
    const write = (chunk: Uint8Array | string) => writeOrDiscard(port, chunk);

    return new WritableStream({ write, close: () => port.close(), abort: () => port.discard() });
  }

  const chunks = port.chunks()[Symbol.asyncIterator]();

  async function pull(controller: ReadableStreamDefaultController): Promise<void> {
    const { done, value } = await chunks.next().catch((error) => {
      port.close();
      throw error;
    });

    if (!done) return controller.enqueue(value);

    port.close();
    controller.close();
  }

  return new ReadableStream({ pull, cancel: () => port.close() }, { highWaterMark: 0 });
}

function toReadable(port: InputPort): Readable {
  const { Readable } = process.getBuiltinModule("node:stream");
  const chunks = port.chunks()[Symbol.asyncIterator]();

  return new Readable({
    read() {
      chunks.next().then(
        ({ done, value }) => this.push(done ? null : value),
        (error) => this.destroy(error),
      );
    },
    destroy: (error, done) => done(failureOf(() => port.close()) ?? error),
  });
}

function toWritable(port: OutputPort): Writable {
  return new (process.getBuiltinModule("node:stream").Writable)({
    write: (chunk, _encoding, done) => done(failureOf(() => port.write(chunk))),
    final: (done) => done(failureOf(() => port.close())),
    destroy: (error, done) => done(failureOf(() => port.discard()) ?? error),
  });
}

/** A web stream does not call `abort` after a write of its own has failed. */
function writeOrDiscard(port: OutputPort, chunk: Uint8Array | string): void {
  const failure = failureOf(() => port.write(chunk));
  if (!failure) return;

  failureOf(() => port.discard());
  throw failure;
}

function failureOf(fn: () => void): Error | undefined {
  try {
    fn();
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

function streamSource(name: string, stream: Readable): Source {
  const chunks = stream[Symbol.asyncIterator]();

  let unread: Buffer = Buffer.alloc(0);
  let hasEnded = false;
  let failure: { error: unknown } | undefined;

  async function receive(): Promise<void> {
    try {
      while (unread.length === 0 && !hasEnded) {
        const { done, value } = await chunks.next();

        if (done) hasEnded = true;
        else unread = toBytes(stream, value);
      }
    } catch (error) {
      failure = { error };
    }
  }

  // Asked for at once: when a child exits, Node throws away the output that nobody is reading yet.
  let received = receive();

  function poll(into: Buffer): number | undefined {
    if (failure) throw failure.error;
    if (unread.length === 0) return hasEnded ? 0 : undefined;

    const count = unread.copy(into);

    unread = unread.subarray(count);
    if (unread.length === 0) received = receive();
    return count;
  }

  return {
    isAsync: true,
    get fd() {
      return descriptorOf(stream);
    },
    poll,
    read(into) {
      const count = poll(into);
      if (count === undefined) throw new Error(`${name}: a stream cannot be waited for here; read it with "for await"`);

      return count;
    },
    wait: () => received,
    close: () => void stream.destroy(),
  };
}

/** Node gives a socket's descriptor only on its handle, and a negative one on Windows. */
function descriptorOf(stream: object): number | undefined {
  const { fd, _handle } = stream as { fd?: number | null; _handle?: { fd?: number } | null };
  const found = fd ?? _handle?.fd ?? -1;

  return found >= 0 ? found : undefined;
}
