// The procedures that take a port of either direction.

import { InputPort } from "./input/input-port.js";
import { OutputPort } from "./output/output-port.js";
import { statusOf } from "./system/descriptor.js";

/** An input or output port. */
export type Port = InputPort | OutputPort;

/** Whether a value is a port. */
export function isPort(value: unknown): value is Port {
  return isInputPort(value) || isOutputPort(value);
}

/** Whether a value is an input port. */
export function isInputPort(value: unknown): value is InputPort {
  return value instanceof InputPort;
}

/** Whether a value is an output port. */
export function isOutputPort(value: unknown): value is OutputPort {
  return value instanceof OutputPort;
}

/** Whether a value is a port opened for text. Every port takes both text and bytes all the same. */
export function isTextualPort(value: unknown): boolean {
  return isPort(value) && !value.isBinary;
}

/** Whether a value is a port opened for bytes. */
export function isBinaryPort(value: unknown): boolean {
  return isPort(value) && value.isBinary;
}

/** Whether a value is an open port on a pipe or socket. Node connects child processes with sockets. */
export function isPipePort(value: unknown): boolean {
  const fd = isPort(value) ? portToFd(value) : undefined;
  if (fd === undefined) return false;

  const stats = statusOf(fd);
  return stats.isFIFO() || stats.isSocket();
}

/** Whether a value is a port that may have to wait for another task: a pipe, a stream, or a terminal's input. */
export function isAsyncPort(value: unknown): boolean {
  if (!isPort(value) || !value.isOpen) return false;

  return endOf(value).isAsync === true || isPipePort(value);
}

/** Whether a port has not been closed. */
export function isPortOpen(port: Port): boolean {
  return port.isOpen;
}

/** The port's file descriptor, if it is open and has one. */
export function portToFd(port: Port): number | undefined {
  return port.isOpen ? endOf(port).fd : undefined;
}

/** The file's path, or a description such as `<output-string>`. */
export function portName(port: Port): string {
  return port.name;
}

/** The offset in bytes of the next read or write. */
export function portPosition(port: Port): number {
  return port.position;
}

/** Moves a file or memory port to an offset in bytes. */
export function setPortPosition(port: Port, position: number): void {
  port.position = position;
}

/** Closes a port, after flushing it. Closing twice is harmless. */
export function closePort(port: Port): void {
  port.close();
}

/** Closes an input port. */
export const closeInputPort: (port: InputPort) => void = closePort;

/** Flushes and closes an output port. */
export const closeOutputPort: (port: OutputPort) => void = closePort;

function endOf(port: Port): { readonly fd?: number | undefined; readonly isAsync?: boolean } {
  return isInputPort(port) ? port.source : port.sink;
}
