import { type Eventually, withOutcome } from "../outcome.js";
import { callWithInputFile, callWithOutputFile, type OutputFileSettings } from "./files/files.js";
import { InputPort } from "./input/input-port.js";
import type { TextSettings } from "./input/line-reader.js";
import { getOutputString, openInputString, openOutputString } from "./memory.js";
import { OutputPort } from "./output/output-port.js";
import { callWithPort } from "./scope.js";
import { currentInputPort, currentOutputPort } from "./standard/current.js";

/** Where to write: a port, the current one (`true`), a string to return (`false`), or a file. */
export type OutputSpec = OutputPort | boolean | string | ({ path: string } & OutputFileSettings);

/** What to read: a port, the current one (`true`), the content of a string, or a file. */
export type InputSpec = InputPort | true | string | ({ path: string } & TextSettings);

/** What to write: text, bytes, or a function that writes to the port. */
export type Contents<Result = unknown> = string | Uint8Array | ((port: OutputPort) => Result);

/** Writes text or bytes to a port, or calls a function with it and gives its result. */
export function outputContents<Result = undefined>(
  contents: Contents<Result>,
  port: OutputPort = currentOutputPort.get(),
): Result {
  if (typeof contents === "function") return contents(port);

  port.write(contents);
  return undefined as Result;
}

/** Writes contents where a spec says. For `false` it gives the text; otherwise the function's result. */
export function callWithOutput<Spec extends OutputSpec, Result = undefined>(
  spec: Spec,
  contents: Contents<Result>,
): Spec extends false ? Eventually<Result, string> : Result;
export function callWithOutput(spec: OutputSpec, contents: Contents): unknown {
  const output = (port: OutputPort) => outputContents(contents, port);

  if (spec instanceof OutputPort) return output(spec);
  if (spec === true) return output(currentOutputPort.get());
  if (spec === false) return callWithOutputString(output);
  if (typeof spec === "string") return callWithOutputFile(spec, output);
  if (typeof spec?.path === "string") return callWithOutputFile(spec.path, output, spec);

  throw specError("an output spec is an output port, true, false, a path or { path }", spec);
}

/** Calls `fn` with the port that a spec designates. Only a port that it opened is closed afterwards. */
export function callWithInput<Result>(spec: InputSpec, fn: (port: InputPort) => Result): Result {
  if (spec instanceof InputPort) return fn(spec);
  if (spec === true) return fn(currentInputPort.get());
  if (typeof spec === "string") return callWithInputString(spec, fn);
  if (typeof spec?.path === "string") return callWithInputFile(spec.path, fn, spec);

  throw specError("an input spec is an input port, true, a string or { path }", spec);
}

/** The text that `fn` writes to the port it is given. */
export function callWithOutputString<Result>(fn: (port: OutputPort) => Result): Eventually<Result, string> {
  const port = openOutputString();

  return withOutcome(
    () => callWithPort(port, fn),
    () => getOutputString(port),
    (error) => {
      throw error;
    },
  );
}

/** Calls `fn` with a port that reads a string. */
export function callWithInputString<Result>(text: string, fn: (port: InputPort) => Result): Result {
  return callWithPort(openInputString(text), fn);
}

/** The text that `fn` writes to the current output port. */
export function withOutputToString<Result>(fn: () => Result): Eventually<Result, string> {
  return callWithOutputString((port) => currentOutputPort.run(port, fn));
}

/** Calls `fn` with the current output port going to a file, which is replaced as by `callWithOutputFile`. */
export function withOutputToFile<Result>(path: string, fn: () => Result, settings?: OutputFileSettings): Result {
  return callWithOutputFile(path, (port) => currentOutputPort.run(port, fn), settings);
}

/** Calls `fn` with the current input port reading a string. */
export function withInputFromString<Result>(text: string, fn: () => Result): Result {
  return callWithInputString(text, (port) => currentInputPort.run(port, fn));
}

/** Calls `fn` with the current input port reading a file. */
export function withInputFromFile<Result>(path: string, fn: () => Result, settings?: TextSettings): Result {
  return callWithInputFile(path, (port) => currentInputPort.run(port, fn), settings);
}

function specError(expected: string, spec: unknown): TypeError {
  return new TypeError(`${expected}; got ${process.getBuiltinModule("node:util").inspect(spec, { depth: 0 })}`);
}
