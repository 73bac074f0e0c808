export { dumpStackTrace, ExitError, exitOnError } from "../std/errors.js";
export type { Parameter } from "../std/parameter.js";
export type { InputPort } from "../std/ports/input-port.js";
export type { OutputPort } from "../std/ports/output-port.js";
export { getoptDisplayHelp, getoptDisplayHelpTopic } from "./describe/display-help.js";
export { GetoptError, type GetoptErrorCode, isGetoptError } from "./getopt/error.js";
export {
  type CommandLineProcessor,
  callWithGetoptParse,
  callWithProcessedCommandLine,
  getoptParseToFunctionArguments,
} from "./getopt/function-arguments.js";
export type { ArgumentsOf, OptionsOf, ParseOf, ValuesOf } from "./getopt/inference.js";
export { type Getopt, getopt, getoptParse, isGetopt } from "./getopt/parser.js";
export type { Candidate, Completer, CompletionContext, Example, GetoptSettings } from "./getopt/settings.js";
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
export { callWithGetopt } from "./multicall/call-with-getopt.js";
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
} from "./multicall/default-registry.js";
export { currentProgram, currentProgramString } from "./multicall/invocation.js";
export { lazy } from "./multicall/lazy.js";
export { createMulticall, type Multicall } from "./multicall/registry.js";
export { type ValuePrinter, valuePrinter } from "./multicall/results.js";
export type { EntryPoint, EntryPointSettings, ToolSettings } from "./multicall/tool.js";
export * from "./shell/index.js";
