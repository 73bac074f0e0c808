// Signals and timers need the event loop, so long work of jird's own gives it a turn now and then.
import { currentRun } from "./current-run.js";

const turnLength = 50;

/** A function that says, about every 50 ms, that the event loop is due a turn. */
export function makeTurnClock(): () => boolean {
  let last = Date.now();

  return () => {
    const now = Date.now();
    if (Math.abs(now - last) < turnLength) return false;

    last = now;
    return true;
  };
}

/** Lets the event loop go round, and rejects if the run has been cut short. */
export async function giveTurn(): Promise<void> {
  const run = currentRun();

  await new Promise((resolve) => setImmediate(resolve));
  run.throwIfAborted();
}
