import { errorStatus, errorText } from "../../error-text.js";
import type { OutputPort } from "../output/output-port.js";
import { writeFully } from "./transfer.js";

let unfinished: Set<OutputPort> | undefined;
let isTooLate = false;

/** Has a port flushed at exit. A pending replacement is made if the status is 0, and dropped otherwise. */
export function finishAtExit(port: OutputPort): void {
  if (!unfinished) {
    unfinished = new Set();
    process.on("exit", (status) => finishPorts(Number(process.exitCode ?? status) === 0));

    // A listener that is added during "exit" is never called, and neither is this callback.
    isTooLate = isInProcessListener();
    process.nextTick(() => {
      isTooLate = false;
    });
  }

  unfinished.add(port);
}

export function forgetAtExit(port: OutputPort): void {
  unfinished?.delete(port);
}

/** Whether exit listeners may be running, after which nothing flushes a buffer. */
export function mayBeExiting(): boolean {
  return isTooLate;
}

/** Flushes the ports that are still open, as the process ends. */
export function finishPorts(hasSucceeded: boolean): void {
  let isOrderly = hasSucceeded;
  isTooLate = true;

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

/** Node has no public way to ask whether it is exiting, but the stack shows whether any of its events is under way. */
function isInProcessListener(): boolean {
  const { stackTraceLimit } = Error;

  Error.stackTraceLimit = 200;
  const { stack } = new Error();
  Error.stackTraceLimit = stackTraceLimit;

  return String(stack).includes("process.emit");
}
