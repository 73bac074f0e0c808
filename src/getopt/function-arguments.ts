import type { Values } from "./binding.js";
import type { ArgumentsOf, ValuesOf } from "./inference.js";
import { type Level, positionalsOf } from "./level.js";
import { type Getopt, getopt, getoptParse, isGetopt } from "./parser.js";
import type { Spec } from "./spec.js";
import { toGetoptSpec } from "./specifiers.js";

/** An author's own way to get from a command line to a call. */
export interface CommandLineProcessor<Fn, Result> {
  processCommandLine(args: readonly string[], fn: Fn): Result;
}

/** A copy of `values` without the given ids. */
export function valuesWithout(values: Values, ids: readonly string[]): Values {
  const kept: Values = Object.assign(Object.create(Object.getPrototypeOf(values)), values);

  for (const id of ids) delete kept[id];
  return kept;
}

export function functionArguments(level: Level, values: Values): unknown[] {
  const ids = positionalsOf(level).map(({ id }) => id);

  return [...ids.map((id) => values[id]), valuesWithout(values, ids)];
}

/** Arranges values for a call: the positionals in order, the rest as one array, then one options object. */
export function getoptParseToFunctionArguments<Specs>(
  parser: Getopt<Specs>,
  values: NoInfer<ValuesOf<Specs>>,
): ArgumentsOf<Specs> {
  return functionArguments(parser.root, values) as ArgumentsOf<Specs>;
}

/** Calls `fn` with the arguments that `getoptParseToFunctionArguments` gives. */
export function callWithGetoptParse<Specs, Result>(
  parser: Getopt<Specs>,
  values: NoInfer<ValuesOf<Specs>>,
  fn: (...args: ArgumentsOf<Specs>) => Result,
): Result {
  return fn(...getoptParseToFunctionArguments(parser, values));
}

/** Parses `args` with a parser, a spec or a processor of your own, and calls `fn` with the result. */
export function callWithProcessedCommandLine<const Specs extends Spec | number | undefined, Result>(
  processor: Getopt<Specs> | Specs,
  args: readonly string[],
  fn: (...args: ArgumentsOf<Specs>) => Result,
): Result;
export function callWithProcessedCommandLine<Fn, Result>(
  processor: CommandLineProcessor<Fn, Result>,
  args: readonly string[],
  fn: NoInfer<Fn>,
): Result;
export function callWithProcessedCommandLine(
  processor: Getopt | Spec | number | undefined | CommandLineProcessor<unknown, unknown>,
  args: readonly string[],
  fn: unknown,
): unknown {
  if (typeof processor === "object" && "processCommandLine" in processor) return processor.processCommandLine(args, fn);

  const parser = isGetopt(processor) ? processor : getopt(toGetoptSpec(processor));
  return (fn as (...args: unknown[]) => unknown)(...functionArguments(parser.root, getoptParse(parser, args).values));
}
