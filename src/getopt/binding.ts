// Turns a scanned command line into values: finds each slot's source, checks the rules, converts the text.
import type { CommandLine, Given, Occurrence } from "./command-line.js";
import type { Level } from "./level.js";
import { invalidValueError, missingError, problemError } from "./messages.js";
import { applyRules } from "./rules.js";
import { labelOf, type Slot } from "./slot.js";
import { type Environment, readVariable, type Source } from "./sources/environment.js";
import type { ConfigFile } from "./spec.js";

export type Values = Record<string, unknown>;

/** By slot index, where the command line gave nothing and another source did. */
export type Sources = (Source | undefined)[];

/** What `configFile` really makes: a specifier that carries its reader. */
export interface ConfigReader extends ConfigFile {
  read(line: CommandLine, slot: Slot, env: Environment): Map<Slot, Source> | undefined;
}

export interface Binding {
  readonly values: Values;
  readonly sources: Sources;
  readonly warnings: string[] | undefined;
}

/** Binds the slots of the chosen command and its parents. With `ownOnly`, the parents and the config file are ignored. */
export function bindValues(line: CommandLine, env: Environment | undefined, ownOnly = false): Binding {
  if (line.firstProblem) throw problemError(line, line.firstProblem);

  const { level, given } = line;
  if (level.last) takeLastWord(given, level.rest as Slot, level.last);

  const slots = ownOnly ? level.slots.slice(level.parent?.slots.length) : level.slots;
  const sources: Sources = [];
  const fromFile = ownOnly ? undefined : configSources(line, env);

  for (const slot of slots) {
    if (given[slot.index] !== undefined || !slot.isBound) continue;

    const source =
      (slot.variable && readVariable(level, slot, slot.variable, env ?? process.env)) || fromFile?.get(slot);
    if (!source) continue;

    given[slot.index] = source.given;
    sources[slot.index] = source;
  }

  const warnings = level.hasRules && !ownOnly ? applyRules(level, given, sources) : undefined;
  const values: Values = level.hasInheritedId ? Object.create(null) : {};

  for (const slot of slots) {
    if (!slot.isBound) continue;

    const found = given[slot.index];
    const value = found === undefined ? omittedValue(level, slot) : givenValue(line, slot, found, sources);

    if (value !== undefined) values[slot.id] = value;
  }

  return { values, sources, warnings };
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
  if (!slot.convert && slot.takes === "value") return given;

  return given.map((occurrence) => convert(line, slot, occurrence, sources));
}

function convert(line: CommandLine, slot: Slot, occurrence: Occurrence, sources: Sources): unknown {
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

export function omittedValue(level: Level, slot: Slot): unknown {
  const written = slot.default;

  if (written === undefined && slot.isRequired) throw missingError(level, slot);
  if (slot.takes === "nothing" && written !== null) return slot.isCount ? Number(written ?? 0) : Boolean(written);
  if (!slot.isList) return writtenValue(level, slot, written, "default");
  if (written === undefined || written === null) return slot.kind === "undeclared-options" ? {} : [];

  return (Array.isArray(written) ? written : [written]).map((item) => writtenValue(level, slot, item, "default"));
}

/** A default or an implicit value: a string is read like any other text. */
function writtenValue(level: Level, slot: Slot, written: unknown, role: string): unknown {
  if (typeof written !== "string" || !slot.convert) return written;

  try {
    return slot.convert(written);
  } catch (cause) {
    throw invalidValueError(level, slot, `the ${role} of ${labelOf(slot)}`, written, cause);
  }
}
