// The standard ports block while a reader is slow. `call` must go on reading NATS, which would otherwise drop it.
import { write } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { promisify } from "node:util";
import { codeOf } from "../errors.js";

export type Printer = (chunks: AsyncIterable<Buffer>) => Promise<void>;

/** Gives a function that copies chunks to a descriptor. Chunks from several sources are never mixed. */
export function makePrinter(fd: number): Printer {
  let previous: Promise<void> = Promise.resolve();

  return async (chunks) => {
    for await (const chunk of chunks) {
      previous = previous.then(() => writeWhole(fd, chunk));
      await previous;
    }
  };
}

async function writeWhole(fd: number, bytes: Buffer): Promise<void> {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += (await promisify(write)(fd, bytes, written)).bytesWritten;
    } catch (error) {
      // Another user of the pipe may have made it non-blocking.
      if (codeOf(error) !== "EAGAIN") throw error;
      await pause(1);
    }
  }
}
