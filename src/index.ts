export { dumpStackTrace, ExitError, exitOnError } from "../std/errors.js";
export type { Parameter } from "../std/parameter.js";
export type { InputPort } from "../std/ports/input/input-port.js";
export type { OutputPort } from "../std/ports/output/output-port.js";
export { getoptDisplayHelp, getoptDisplayHelpTopic } from "./describe/display-help.js";
export * from "./getopt/index.js";
export { callWithGetopt } from "./multicall/dispatch/call-with-getopt.js";
export { currentProgram, currentProgramString } from "./multicall/dispatch/invocation.js";
export { currentSignal, gracePeriod, onCleanup } from "./multicall/life/current-run.js";
export { type ValuePrinter, valuePrinter } from "./multicall/output/results.js";
export {
  callEntryPoint,
  defineEntryPoint,
  defineGlobalOptions,
  defineGroup,
  defineMain,
  defineMulticallMain,
  entryPoints,
  entryPointsGetoptSpec,
  multicallDefault,
  registerEntryPoint,
  setDefaultEntryPoint,
} from "./multicall/registry/default-registry.js";
export type { Group } from "./multicall/registry/group-types.js";
export { lazy } from "./multicall/registry/lazy.js";
export { createMulticall, type Multicall } from "./multicall/registry/registry.js";
export type { Around, CommandCall, EntryPoint, EntryPointSettings, ToolSettings } from "./multicall/registry/tool.js";
export { formatOptions } from "./multicall/standard/format-options.js";
export { logOptions } from "./multicall/standard/log-options.js";
export type { StandardOptions } from "./multicall/standard/standard-option.js";
export * from "./shell/index.js";
export { promptOptions } from "./ui/prompt-options.js";
