// Turns a scanned command line into values: finds each slot's source, checks the rules, converts the text.
import type { CommandLine, Given, Occurrence } from "./command-line.js";
import { omittedValue, writtenValue } from "./defaults.js";
import { applyLateRules } from "./late-rules.js";
import type { Level } from "./level.js";
import { invalidValueError, problemError } from "./messages.js";
import { applyRules } from "./rules.js";
import { labelOf, type Slot } from "./slot.js";
import { type Environment, readVariable, type Source } from "./sources/environment.js";
import type { ConfigFile } from "./spec.js";

export { omittedValue };

export type Values = Record<string, unknown>;

/** By slot index, where the command line gave nothing and another source did. */
export type Sources = (Source | undefined)[];

/** What `configFile` really makes: a specifier that carries its reader. */
export interface ConfigReader extends ConfigFile {
  read(line: CommandLine, slot: Slot, env: Environment): Map<Slot, Source> | undefined;
}

export interface Binding {
  readonly line: CommandLine;
  readonly values: Values;
  readonly sources: Sources;
  readonly warnings: string[] | undefined;
}

/** Adds to `line.given` what variables and the config file give. With `ownOnly`, the parents and the file are ignored. */
export function findSources(line: CommandLine, env: Environment | undefined, ownOnly = false): Sources {
  if (line.firstProblem) throw problemError(line, line.firstProblem);

  const { level, given } = line;
  if (level.last) takeLastWord(given, level.rest as Slot, level.last);

  const sources: Sources = [];
  const fromFile = ownOnly ? undefined : configSources(line, env);

  for (const slot of slotsOf(level, ownOnly)) {
    if (given[slot.index] !== undefined || !slot.isBound) continue;

    const source =
      (slot.variable && readVariable(level, slot, slot.variable, env ?? process.env)) || fromFile?.get(slot);
    if (!source) continue;

    given[slot.index] = source.given;
    sources[slot.index] = source;
  }

  return sources;
}

/** Binds the slots of the chosen command and its parents. */
export function bindValues(
  line: CommandLine,
  env: Environment | undefined,
  ownOnly = false,
  sources = findSources(line, env, ownOnly),
): Binding {
  const { level, given } = line;
  const warnings = level.hasRules && !ownOnly ? applyRules(level, given, sources) : undefined;
  const values: Values = level.hasInheritedId ? Object.create(null) : {};

  for (const slot of slotsOf(level, ownOnly)) {
    if (!slot.isBound) continue;

    const found = given[slot.index];
    if (found === undefined && slot.defaultFrom) continue;

    const value = found === undefined ? omittedValue(level, slot) : givenValue(line, slot, found, sources);

    if (value !== undefined && !slot.settings.standard) values[slot.id] = value;
  }

  if (level.late.length > 0 && !ownOnly) applyLateRules(level, given, sources, values);
  return { line, values, sources, warnings };
}

function slotsOf({ slots, parent }: Level, ownOnly: boolean): Slot[] {
  return ownOnly ? slots.slice(parent?.slots.length) : slots;
}

/** A single word is the rest's if that needs one, so that the error names what `cp a` lacks. */
function takeLastWord(given: (Given | undefined)[], rest: Slot, last: Slot): void {
  const words = (given[rest.index] ?? []) as Occurrence[];

  if (words.length > Number(rest.isRequired)) given[last.index] = words.pop();
  if (words.length === 0) given[rest.index] = undefined;
}

/** What the config file gives for each slot, if the command has one. */
export function configSources(line: CommandLine, env: Environment | undefined): Map<Slot, Source> | undefined {
  const slot = line.level.configFile;

  return slot && (slot.specifier as ConfigReader).read(line, slot, env ?? process.env);
}

export function givenValue(line: CommandLine, slot: Slot, given: Given, sources: Sources): unknown {
  if (typeof given === "number") return slot.isCount ? given : given > 0;
  if (typeof given !== "object") return convert(line, slot, given, sources);
  if (slot.specifier.kind === "undeclared-options") return slot.specifier.read(given as string[]);
  if (slot.wordCount > 1) return tuplesOf(line, slot, given, sources);
  if (!slot.convert && slot.takes === "value") return given;

  return given.map((occurrence) => convert(line, slot, occurrence, sources));
}

/** The value of an option of several words. Unless it is `multiple`, only its last occurrence counts. */
function tuplesOf(line: CommandLine, slot: Slot, words: Occurrence[], sources: Sources): unknown {
  const { wordCount, isList } = slot;
  const tupleAt = (start: number) =>
    words.slice(start, start + wordCount).map((word) => convert(line, slot, word, sources));

  return isList
    ? Array.from({ length: words.length / wordCount }, (_, index) => tupleAt(index * wordCount))
    : tupleAt(words.length - wordCount);
}

function convert(line: CommandLine, slot: Slot, occurrence: Occurrence, sources: Sources): unknown {
  if (occurrence === true && slot.takes === "value") return sources[slot.index]?.value;
  if (occurrence === true) return writtenValue(line.level, slot, slot.settings.implicit, "implicit value");
  if (!slot.convert) return occurrence;

  try {
    return slot.convert(occurrence);
  } catch (cause) {
    const prefix = line.responseFiles?.prefixFor(occurrence) ?? "";
    const subject = sources[slot.index]?.label ?? prefix + labelOf(slot);

    throw invalidValueError(line.level, slot, subject, occurrence, cause);
  }
}
