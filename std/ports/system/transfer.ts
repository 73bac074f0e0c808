// Synchronous reads and writes. Signal listeners cannot run while one waits, so for that time they are taken off.
import { hasCode, isTerminal, statusOf } from "./descriptor.js";
import { hasSignalListeners, withoutSignalListeners } from "./signal-listeners.js";

/** Reads or writes a descriptor. Gives the count, or `undefined` if a non-blocking one is not ready. */
type Attempt = (fd: number) => number | undefined;

type Direction = "read" | "write";

/** Taking the listeners off loses a signal that is on its way to them, so a reader gets this long to catch up, in ms. */
const patience = { read: 0, write: 50 };

/** Writes all the bytes, at `position` or else at the descriptor's own offset. */
export function writeFully(fd: number, bytes: Uint8Array, position?: number): void {
  const { writeSync } = process.getBuiltinModule("node:fs");

  for (let done = 0; done < bytes.length; ) {
    const at = position === undefined ? null : position + done;

    done += transfer(fd, "write", (open) => unlessBusy(() => writeSync(open, bytes, done, bytes.length - done, at)));
  }
}

/** The result of a read or write, or `undefined` if a non-blocking descriptor is not ready for it. */
export function unlessBusy(call: () => number): number | undefined {
  try {
    return call();
  } catch (error) {
    if (hasCode(error, "EAGAIN", "EINTR")) return undefined;
    throw error;
  }
}

/** Repeats an attempt until it gives a count. */
export function transfer(fd: number, direction: Direction, attempt: Attempt): number {
  const wait = () => repeat(() => attempt(fd), Number.POSITIVE_INFINITY) as number;
  if (!hasSignalListeners()) return wait();

  return tryBriefly(fd, direction, attempt) ?? withoutSignalListeners(wait);
}

function tryBriefly(fd: number, direction: Direction, attempt: Attempt): number | undefined {
  const status = statusOf(fd);
  if (!status.isFIFO() && !status.isSocket()) return direction === "read" && isTerminal(fd) ? undefined : attempt(fd);

  const twin = openNonBlocking(fd, direction);

  // Making one of Node's standard streams makes its descriptor non-blocking.
  if (twin === undefined && fd <= 2) void process[(["stdin", "stdout", "stderr"] as const)[fd as 0 | 1 | 2]];

  try {
    return repeat(() => attempt(twin ?? fd), patience[direction]);
  } finally {
    if (twin !== undefined) process.getBuiltinModule("node:fs").closeSync(twin);
  }
}

/** Opens a pipe a second time, which Linux allows. Other programs that share the pipe notice nothing. */
function openNonBlocking(fd: number, direction: Direction): number | undefined {
  const { openSync, constants } = process.getBuiltinModule("node:fs");
  const access = direction === "read" ? constants.O_RDONLY : constants.O_WRONLY;

  try {
    return openSync(`/proc/self/fd/${fd}`, access | constants.O_NONBLOCK);
  } catch {
    return undefined;
  }
}

/** Node has no synchronous poll(2), so this sleeps between attempts, longer each time, for about `limit` ms in all. */
function repeat(attempt: () => number | undefined, limit: number): number | undefined {
  for (let pause = 0.05, waited = 0; ; waited += pause, pause = Math.min(pause * 2, 20)) {
    const count = attempt();
    if (count !== undefined || waited >= limit) return count;

    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
}
