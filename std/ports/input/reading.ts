import { MemorySink } from "../output/memory-sink.js";
import { checkCount, type OutputPort } from "../output/output-port.js";
import { currentInputPort, currentOutputPort } from "../standard/current.js";
import type { InputPort } from "./input-port.js";
import type { LineSettings, TextSettings } from "./line-reader.js";

/** What reading gives at the end of the input. */
export const eof: unique symbol = Symbol.for("jird.eof");

/** The type of `eof`. */
export type Eof = typeof eof;

/** Whether a value is `eof`. */
export function isEofObject(value: unknown): value is Eof {
  return value === eof;
}

/** The next line, without its ending. */
export function readLine(port: InputPort = currentInputPort.get(), settings?: LineSettings): string | Eof {
  return port.takeLine(settings) ?? eof;
}

/** The next code point. */
export function readChar(port: InputPort = currentInputPort.get()): string | Eof {
  return port.character(true) ?? eof;
}

/** The next code point, which stays unread. */
export function peekChar(port: InputPort = currentInputPort.get()): string | Eof {
  return port.character(false) ?? eof;
}

/** The next `count` code points, or fewer at the end. */
export function readString(count: number, port: InputPort = currentInputPort.get()): string | Eof {
  checkCount("a count", count);

  let text = "";

  for (let done = 0; done < count; done += 1) {
    const character = port.character(true);
    if (character === undefined) return text || eof;

    text += character;
  }

  return text;
}

/** The next byte. */
export function readU8(port: InputPort = currentInputPort.get()): number | Eof {
  return port.takeBytes(1)[0] ?? eof;
}

/** The next byte, which stays unread. */
export function peekU8(port: InputPort = currentInputPort.get()): number | Eof {
  return port.peekByte() ?? eof;
}

/** The next `count` bytes, or fewer at the end. */
export function readBytes(count: number, port: InputPort = currentInputPort.get()): Uint8Array | Eof {
  checkCount("a count", count);

  const bytes = collectBytes(port, count);

  return bytes.length === 0 && count > 0 ? eof : bytes;
}

/** Fills `bytes`, or its part from `start` to `end`, and gives the number read, which is smaller only at the end. */
export function readBytesInPlace(
  bytes: Uint8Array,
  port: InputPort = currentInputPort.get(),
  start = 0,
  end = bytes.length,
): number | Eof {
  checkRange(start, end, bytes.length);

  const count = transfer(port, end - start, (chunk, done) => bytes.set(chunk, start + done));

  return count === 0 && end > start ? eof : count;
}

/** Whether `readChar` would return without waiting. */
export function isCharReady(port: InputPort = currentInputPort.get()): boolean {
  return port.isReady("character");
}

/** Whether `readU8` would return without waiting. */
export function isU8Ready(port: InputPort = currentInputPort.get()): boolean {
  return port.isReady("byte");
}

/** All the remaining text, with its line endings as they are. */
export function readAllAsString(
  port: InputPort = currentInputPort.get(),
  settings?: Pick<TextSettings, "encoding">,
): string {
  return port.takeAllText(settings?.encoding);
}

/** All the remaining lines. */
export function readAllAsLines(port: InputPort = currentInputPort.get(), settings?: LineSettings): string[] {
  return Array.from(port.lines(settings));
}

/** All the remaining bytes. */
export function readAllAsBytes(port: InputPort = currentInputPort.get()): Uint8Array {
  return collectBytes(port, Number.POSITIVE_INFINITY);
}

/** Copies the remaining bytes of one port to another, unchanged. Both stay open. */
export function copyPort(from: InputPort = currentInputPort.get(), to: OutputPort = currentOutputPort.get()): void {
  if (typeof from?.takeBytes !== "function" || typeof to?.discard !== "function") {
    throw new TypeError("copyPort takes an input port, then an output port");
  }

  transfer(from, Number.POSITIVE_INFINITY, (chunk) => to.write(chunk));
}

export function checkRange(start: number, end: number, length: number): void {
  if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || start > end || end > length) {
    throw new RangeError(`start and end must be integers from 0 to ${length}, in order; got ${start} and ${end}`);
  }
}

function collectBytes(port: InputPort, limit: number): Uint8Array {
  const sink = new MemorySink();

  transfer(port, limit, (chunk) => sink.write(chunk));
  return new Uint8Array(sink.contents);
}

/** Hands up to `limit` bytes to `accept`, in pieces, and gives their number. */
function transfer(port: InputPort, limit: number, accept: (chunk: Uint8Array, done: number) => void): number {
  let done = 0;

  while (done < limit) {
    const chunk = port.takeBytes(limit - done);
    if (chunk.length === 0) break;

    accept(chunk, done);
    done += chunk.length;
  }

  return done;
}
