import { bindValues } from "./binding.js";
import { CommandLine } from "./command-line.js";
import type { ParseOf } from "./inference.js";
import type { Level } from "./level.js";
import { makeLevel } from "./make-level.js";
import type { GetoptSettings } from "./settings.js";
import type { Environment } from "./sources/environment.js";
import type { Spec } from "./spec.js";

/** A parser: a spec with its settings. */
export interface Getopt<Specs = Spec> {
  readonly kind: "getopt";
  readonly specifiers: Specs;
  readonly settings: GetoptSettings;
  /** @internal */
  readonly root: Level;
}

/** Makes a parser. A bad spec throws here, or for a subcommand when that is first used. */
export function getopt<const Specs extends Spec>(specifiers: Specs, settings: GetoptSettings = {}): Getopt<Specs> {
  const parser = { kind: "getopt", specifiers, settings };

  return Object.freeze(
    Object.defineProperty(parser, "root", { value: makeLevel(specifiers, settings) }),
  ) as Getopt<Specs>;
}

/** Whether a value is a parser. */
export function isGetopt(value: unknown): value is Getopt {
  return (value as Partial<Getopt> | undefined)?.kind === "getopt";
}

/** Parses words, or throws a `GetoptError`. `env` stands in for `process.env`. It prints nothing and never exits. */
export function getoptParse<Specs>(
  parser: Getopt<Specs>,
  args: readonly string[],
  settings?: { readonly env?: Environment },
): ParseOf<Specs> {
  const line = new CommandLine(parser.root, args);
  const { values, warnings } = bindValues(line, settings?.env);
  const command = line.level.path;

  return (warnings ? { command, values, warnings } : { command, values }) as ParseOf<Specs>;
}
