import { checkRange } from "../input/reading.js";
import { currentOutputPort } from "../standard/current.js";
import type { OutputPort } from "./output-port.js";

/** Writes text, or its code points from `start` to `end`. */
export function writeString(
  text: string,
  port: OutputPort = currentOutputPort.get(),
  start?: number,
  end?: number,
): void {
  port.write(start === undefined && end === undefined ? text : codePointsOf(text, start, end));
}

/** Writes text and a newline. */
export function writeLine(text: string, port: OutputPort = currentOutputPort.get()): void {
  port.write(`${text}\n`);
}

/** Writes one code point. */
export function writeChar(character: string, port: OutputPort = currentOutputPort.get()): void {
  if (!/^.$/su.test(character)) throw new RangeError(`expected one character, got ${JSON.stringify(character)}`);

  port.write(character);
}

/** Writes a newline. */
export function newline(port: OutputPort = currentOutputPort.get()): void {
  port.write("\n");
}

/** Writes one byte. */
export function writeU8(byte: number, port: OutputPort = currentOutputPort.get()): void {
  if (!Number.isInteger(byte) || byte < 0 || byte > 255) {
    throw new RangeError(`a byte must be an integer from 0 to 255, got ${byte}`);
  }

  port.write(Uint8Array.of(byte));
}

/** Writes bytes, or those from `start` to `end`. */
export function writeBytes(
  bytes: Uint8Array,
  port: OutputPort = currentOutputPort.get(),
  start = 0,
  end = bytes.length,
): void {
  checkRange(start, end, bytes.length);
  port.write(bytes.subarray(start, end));
}

/** Writes a value for people: text and bytes as they are, arrays and plain objects as JSON, the rest by `String`. */
export function display(value: unknown, port: OutputPort = currentOutputPort.get()): void {
  const isObject = typeof value === "object" && value !== null;
  const isData = isObject && (Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value)));

  if (value instanceof Uint8Array) port.write(value);
  else port.write(isData ? toJson(value) : String(value));
}

/** Writes a value as JSON, which `read` reads back. */
export function write(value: unknown, port: OutputPort = currentOutputPort.get()): void {
  port.write(toJson(value));
}

/** Writes a value as JSON, and a newline: one record of JSON Lines. */
export function writeln(value: unknown, port: OutputPort = currentOutputPort.get()): void {
  writeLine(toJson(value), port);
}

/** Passes on whatever the port has buffered. */
export function flushOutputPort(port: OutputPort = currentOutputPort.get()): void {
  port.flush();
}

function toJson(value: unknown): string {
  const json: string | undefined = JSON.stringify(value);
  if (json === undefined) throw new TypeError(`JSON has no form for a value of type ${typeof value}`);

  return json;
}

function codePointsOf(text: string, start = 0, end?: number): string {
  const characters = Array.from(text);

  checkRange(start, end ?? characters.length, characters.length);
  return characters.slice(start, end).join("");
}
