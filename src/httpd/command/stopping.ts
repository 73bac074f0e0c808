import { once } from "node:events";
import { currentSignal, gracePeriod } from "../../multicall/life/current-run.js";

/** Waits for Ctrl-C or SIGTERM, after which the run has `timeout` ms to stop, and more for its clean-ups. */
export async function untilInterrupted(timeout: number): Promise<void> {
  const signal = currentSignal.get();

  // A run's function gets four fifths of the grace period.
  gracePeriod.set(timeout * 1.25 + 5000);
  if (!signal.aborted) await once(signal, "abort");
}
