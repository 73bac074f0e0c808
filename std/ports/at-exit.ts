import { errorStatus, errorText } from "../error-text.js";
import { writeFully } from "./descriptor.js";
import type { OutputPort } from "./output-port.js";

let unfinished: Set<OutputPort> | undefined;
let hasCrashed = false;

/** Has a port flushed at exit. A pending replacement is made if the status is 0 or 1, and dropped otherwise. */
export function finishAtExit(port: OutputPort): void {
  if (!unfinished) {
    unfinished = new Set();
    process.on("exit", finishAll);

    // Node gives an uncaught error the status 1, which must not pass for an orderly "false".
    process.on("uncaughtExceptionMonitor", () => {
      hasCrashed = true;
    });
  }

  unfinished.add(port);
}

export function forgetAtExit(port: OutputPort): void {
  unfinished?.delete(port);
}

/** Whether exit listeners are running, after which nothing flushes a buffer. */
export function isExiting(): boolean {
  return (process as { _exiting?: boolean })._exiting === true;
}

function finishAll(status: number): void {
  let isOrderly = status === 0 || (status === 1 && !hasCrashed);

  for (const port of unfinished ?? []) {
    try {
      // A port that writes in place stays open, for the exit listeners that follow.
      if (!port.sink.discard) port.flush();
      else if (isOrderly) port.close();
      else port.discard();
    } catch (error) {
      if (isOrderly) process.exitCode = errorStatus(error);

      isOrderly = false;
      reportLastError(error);
    }
  }
}

/** Prints an error on the way out, without the ports, one of which has just failed. */
export function reportLastError(error: unknown): void {
  const text = errorText(error);

  try {
    if (text) writeFully(2, Buffer.from(`${text}\n`));
  } catch {
    // Standard error is broken too. The status still tells.
  }
}
