import { makeLazyParameter, type Parameter } from "../../parameter.js";
import type { InputPort } from "../input/input-port.js";
import type { OutputPort } from "../output/output-port.js";
import { giveBackStandardInput, openStandardInput } from "./standard-input.js";
import { standardError, standardOutput } from "./standard-output.js";

export { keepConsoleInOrder } from "./standard-output.js";

/** The port that reading procedures use by default: standard input at first. */
export const currentInputPort: Parameter<InputPort> = /* @__PURE__ */ makeLazyParameter(openStandardInput);

/** The port that writing procedures use by default: standard output at first. */
export const currentOutputPort: Parameter<OutputPort> = /* @__PURE__ */ makeLazyParameter(standardOutput);

/** The port for errors and warnings: standard error at first. */
export const currentErrorPort: Parameter<OutputPort> = /* @__PURE__ */ makeLazyParameter(standardError);

/** Flushes the current output and error ports, and gives back what was read ahead of a redirected file. Call it before starting a child that shares them. */
export function forceCurrentOutputs(): void {
  currentOutputPort.get().flush();
  currentErrorPort.get().flush();
  giveBackStandardInput();
}
