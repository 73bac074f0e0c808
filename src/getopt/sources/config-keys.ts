// Matches the keys of one config file to slots.
import { printable, quoted } from "../../../std/printable.js";
import type { Given } from "../command-line.js";
import type { GetoptError } from "../error.js";
import type { Level } from "../level.js";
import { childLevel } from "../make-level.js";
import { suggestibleCommands } from "../messages.js";
import { namesOf, type Slot } from "../slot.js";
import { closest } from "../suggestion.js";
import type { Place } from "./config-search.js";
import type { Layer } from "./config-tables.js";
import { isTable, type Table, toGiven } from "./config-values.js";
import { type Environment, readText, type Source } from "./environment.js";
import { withPathsResolved } from "./written-paths.js";

export interface Reading extends Place {
  readonly rank: number;
  readonly env: Environment;
  /** The command being run, and its parents. */
  readonly chosen: readonly Level[];
  /** What weaker files gave, which this one overrides. */
  readonly sources: Map<Slot, Source>;
  /** For each of the application's own tables, what the files so far hold. */
  readonly layers: ReadonlyMap<string, Layer[]>;
  refuse(reason: string, suggestion?: string): GetoptError;
}

function keysOf(slot: Slot): string[] {
  const longNames = namesOf(slot).filter((name) => name.startsWith("--"));

  return [...longNames.map((name) => name.slice(2)), slot.id];
}

/** Reads a command's own keys first, so that its subcommand's table overrides them wherever it stands. */
export function readTable(reading: Reading, table: Table, level: Level, prefix: string): void {
  const slots = level.slots.filter(
    (slot) => slot.isBound && slot.kind !== "undeclared-options" && !reading.layers.has(slot.id),
  );
  const byKey = new Map([
    ...slots.flatMap((slot) => keysOf(slot).map((key) => [key, slot] as const)),
    ...slots.map((slot) => [slot.id, slot] as const),
  ]);
  const tableNames = prefix === "" ? [...reading.layers.keys()] : [];
  const seen = new Map<Slot, string>();
  const subtables: [Table, Level, string][] = [];

  for (const [key, value] of Object.entries(table)) {
    const command = level.commands.get(key);
    const slot = byKey.get(key);
    const name = quoted(prefix + key);

    if (tableNames.includes(key)) {
      if (value !== null) reading.layers.get(key)?.push({ path: reading.path, data: value });
    } else if (command && isTable(value)) {
      subtables.push([value, childLevel(level, command), `${prefix}${key}.`]);
    } else if (slot) {
      if (seen.has(slot)) throw reading.refuse(`${reading.path}: ${seen.get(slot)} and ${name} set the same option`);

      seen.set(slot, name);
      if (value !== null && reading.chosen.includes(level)) readKey(reading, slot, value, prefix + key);
    } else if (command) {
      throw reading.refuse(`${reading.path}: ${name} is a command, so it must be a table of that command's options`);
    } else if (key !== "$schema") {
      const known = [
        ...slots.filter((slot) => !slot.settings.hidden).flatMap(keysOf),
        ...suggestibleCommands(level),
        ...tableNames,
      ];
      throw reading.refuse(
        `${reading.path}: unknown key ${name}`,
        keyInCommand(level, key, prefix) ?? closest(key, known),
      );
    }
  }

  for (const [subtable, child, childPrefix] of subtables) readTable(reading, subtable, child, childPrefix);
}

/** Where a key belongs that was written outside its command's table. */
function keyInCommand(level: Level, key: string, prefix: string): string | undefined {
  for (const command of level.commands.values()) {
    if (command.hidden || command.builtIn) continue;

    const child = childLevel(level, command);
    const isOwner = child.slots.some((slot) => slot.isBound && !slot.settings.hidden && keysOf(slot).includes(key));
    const found = isOwner ? `${prefix}${command.id}.${key}` : keyInCommand(child, key, `${prefix}${command.id}.`);

    if (found) return found;
  }

  return undefined;
}

function readKey(reading: Reading, slot: Slot, written: unknown, key: string): void {
  const { path, parent, rank, env, chosen, sources } = reading;
  const label = printable(`${quoted(key)} in ${path}`);

  // A project's file means the same paths from every folder of the project.
  const value = withPathsResolved(written, slot.settings.value, env, parent);

  const given =
    slot.wordCount > 1 ? toWords(reading, slot, value, label) : toGiven(chosen.at(-1) as Level, slot, value, label);

  // An empty list overrides a default, but does not meet a demand.
  if (slot.isRequired && Array.isArray(given) && given.length === 0) sources.delete(slot);
  else sources.set(slot, { given, label, rank, origin: { kind: "config", path, key } });
}

function toWords({ chosen, refuse }: Reading, slot: Slot, value: unknown, label: string): Given {
  const level = chosen.at(-1) as Level;
  if (typeof value === "string") return readText(level, slot, label, value);

  const occurrences = slot.isList && Array.isArray(value) && value.every(Array.isArray) ? value : [value];
  if (!occurrences.every((words) => Array.isArray(words) && words.length === slot.wordCount)) {
    throw refuse(`${label} must be an array of ${slot.wordCount} values${slot.isList ? ", or an array of those" : ""}`);
  }

  return toGiven(level, { ...slot, isList: true }, occurrences.flat(), label);
}
