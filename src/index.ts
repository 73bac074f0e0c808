export { dumpStackTrace, ExitError, exitOnError } from "../std/errors.js";
export type { Parameter } from "../std/parameter.js";
export type { InputPort } from "../std/ports/input/input-port.js";
export type { OutputPort } from "../std/ports/output/output-port.js";
export { getoptDisplayHelp, getoptDisplayHelpTopic } from "./describe/display-help.js";
export type { Candidate, Completer, CompletionContext } from "./getopt/completer.js";
export { GetoptError, type GetoptErrorCode, isGetoptError, UsageError } from "./getopt/error.js";
export {
  type CommandLineProcessor,
  callWithGetoptParse,
  callWithProcessedCommandLine,
  getoptParseToFunctionArguments,
} from "./getopt/function-arguments.js";
export type { ArgumentsOf, OptionsOf, ParseOf, ValuesOf } from "./getopt/inference.js";
export { type Getopt, getopt, getoptParse, isGetopt } from "./getopt/parser.js";
export type { Example, GetoptSettings } from "./getopt/settings.js";
export { configFile, undeclaredOptions } from "./getopt/sources/specifiers.js";
export type {
  Command,
  ConfigFile,
  ExactlyOne,
  Flag,
  Option,
  Positional,
  Spec,
  Specifier,
  UndeclaredOptions,
  UndeclaredValues,
} from "./getopt/spec.js";
export {
  argument,
  command,
  exactlyOne,
  flag,
  isGetoptObject,
  option,
  optionalArgument,
  restArguments,
  toGetoptSpec,
} from "./getopt/specifiers.js";
export { inputFile, outputFile, path } from "./getopt/values/files.js";
export { byteSize, duration, integer, number } from "./getopt/values/numbers.js";
export { choice, json, keyValue, listOf, url } from "./getopt/values/text.js";
export type { StandardSchema, ValueParser, ValueType } from "./getopt/values/value-type.js";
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
export { lazy } from "./multicall/registry/lazy.js";
export { createMulticall, type Multicall } from "./multicall/registry/registry.js";
export type { EntryPoint, EntryPointSettings, ToolSettings } from "./multicall/registry/tool.js";
export * from "./shell/index.js";
