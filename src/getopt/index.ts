export type { Candidate, Completer, CompletionContext } from "./completer.js";
export { GetoptError, type GetoptErrorCode, isGetoptError, UsageError } from "./error.js";
export {
  type CommandLineProcessor,
  callWithGetoptParse,
  callWithProcessedCommandLine,
  getoptParseToFunctionArguments,
} from "./function-arguments.js";
export type { ArgumentsOf, OptionsOf, ParseOf, ValuesOf } from "./inference.js";
export { type Getopt, getopt, getoptParse, isGetopt } from "./parser.js";
export type { Example, GetoptSettings } from "./settings.js";
export { configFile } from "./sources/config-specifier.js";
export type { ValueSource } from "./sources/environment.js";
export { undeclaredOptions } from "./sources/undeclared.js";
export { valueSource } from "./sources/value-source.js";
export type {
  Command,
  ConfigFile,
  ExactlyOne,
  Flag,
  LeadingArgument,
  Option,
  Positional,
  Spec,
  Specifier,
  UndeclaredOptions,
  UndeclaredValues,
} from "./spec.js";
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
} from "./specifiers.js";
export { inputFile, outputFile } from "./values/files.js";
export { byteSize, duration, integer, number } from "./values/numbers.js";
export { path } from "./values/path.js";
export { choice, json, keyValue, listOf, url } from "./values/text.js";
export type { StandardSchema, ValueParser, ValueType } from "./values/value-type.js";
