import { withOutcome } from "../outcome.js";
import type { InputPort } from "./input/input-port.js";
import { OutputPort } from "./output/output-port.js";

/** Calls `fn` with a port, and closes the port when `fn` has returned, thrown or settled its promise. */
export function callWithPort<Port extends InputPort | OutputPort, Result>(
  port: Port,
  fn: (port: Port) => Result,
): Result {
  return withOutcome(
    () => fn(port),
    (value) => {
      port.close();
      return value;
    },
    (error) => {
      abandon(port);
      throw error;
    },
  ) as Result;
}

function abandon(port: InputPort | OutputPort): void {
  try {
    if (port instanceof OutputPort) port.discard();
    else port.close();
  } catch {
    // The error that is on its way says more than this consequence of it.
  }
}
