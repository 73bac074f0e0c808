// Joins two programs by what Node calls a pipe, where there is no true one.
import type { Readable } from "node:stream";
import type { Child } from "./child.js";
import { familyOf, signalAll } from "./family.js";

/** More than a socket holds. */
const floodSize = 300_000;

/** Bun cannot hand one child's output to another, so there the tool passes it on. */
export function inputFrom({ process: writer }: Child): Readable | "pipe" | "ignore" {
  if (!writer?.stdout) return "ignore";

  return process.versions.bun ? "pipe" : writer.stdout;
}

export function joinBySocket(writer: Child, reader: Child): void {
  if (reader.process?.stdin) writer.process?.stdout?.pipe(reader.process.stdin).on("error", () => {});

  reader.failure.then(() => closeOutput(writer));
}

/**
 * Tells a program that its reader has ended. Closing a socket that is full gives the writer an error in place of
 * SIGPIPE. So it is emptied first, and a writer that keeps it full is signalled.
 */
function closeOutput({ process: writer }: Child): void {
  const socket = writer?.stdout;
  let size = 0;
  if (!socket || socket.destroyed) return;

  function close(): void {
    if (size > floodSize && writer?.pid) signalAll(familyOf([writer.pid]), "SIGPIPE");
    socket?.destroy();
  }

  // In a busy tool the timer may be due before anything has been read.
  const timer = setTimeout(() => setImmediate(close), 20);

  socket.on("close", () => clearTimeout(timer));
  socket.on("data", (chunk: Buffer) => (size += chunk.length)).resume();
}
