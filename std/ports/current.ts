import { makeLazyParameter, type Parameter } from "../parameter.js";
import type { OutputPort } from "./output-port.js";
import { standardError, standardOutput } from "./standard-output.js";

export { keepConsoleInOrder } from "./standard-output.js";

/** The port that writing procedures use by default: standard output at first. */
export const currentOutputPort: Parameter<OutputPort> = /* @__PURE__ */ makeLazyParameter(standardOutput);

/** The port for errors and warnings: standard error at first. */
export const currentErrorPort: Parameter<OutputPort> = /* @__PURE__ */ makeLazyParameter(standardError);

/** Flushes the current output and error ports. Call it before starting a child process that shares them. */
export function forceCurrentOutputs(): void {
  currentOutputPort.get().flush();
  currentErrorPort.get().flush();
}
