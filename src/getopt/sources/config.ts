// Finds and reads a config file, and matches its keys to slots.

import { printable, quoted } from "../../../std/printable.js";
import type { CommandLine } from "../command-line.js";
import { type GetoptError, usageError } from "../error.js";
import type { Level } from "../level.js";
import { childLevel } from "../make-level.js";
import { suggestibleCommands } from "../messages.js";
import { namesOf, type Slot } from "../slot.js";
import type { ConfigFile } from "../spec.js";
import { closest } from "../suggestion.js";
import { findConfigFile } from "./config-search.js";
import { isTable, type Table, toGiven } from "./config-values.js";
import type { Environment, Source } from "./environment.js";
import { parseJson } from "./json.js";
import { readSmallFile } from "./small-file.js";
import { parseToml } from "./toml.js";

interface Reading {
  readonly path: string;
  /** The command being run, and its parents. */
  readonly chosen: readonly Level[];
  readonly sources: Map<Slot, Source>;
  refuse(reason: string, suggestion?: string): GetoptError;
}

export function readConfig(line: CommandLine, slot: Slot, env: Environment): Map<Slot, Source> | undefined {
  const named = (line.given[slot.index] as string | undefined) ?? ((slot.variable && env[slot.variable]) || undefined);
  const path = named ?? findConfigFile((slot.specifier as ConfigFile).search ?? [], env);
  if (path === undefined) return undefined;

  const chosen: Level[] = [];
  for (let level: Level | undefined = line.level; level; level = level.parent) chosen.unshift(level);

  const refuse = (reason: string, suggestion?: string) =>
    usageError(line.level, "config-file", printable(reason), suggestion);
  const reading = { path, chosen, sources: new Map(), refuse };

  readTable(reading, parseFile(reading), chosen[slot.depth] as Level, "");
  return reading.sources;
}

function parseFile({ path, refuse }: Reading): Table {
  const text = readSmallFile(path, (reason) => refuse(`config file ${reason}`));
  if (/\.ya?ml$/i.test(path)) throw refuse(`${path}: a config file must be JSON or TOML, not YAML`);

  const parse = isJson(path, text) ? parseJson : parseToml;
  const data = parse(text, (line, reason) => refuse(`${path}:${line}: ${reason}`));

  if (!isTable(data)) throw refuse(`${path}: must hold an object with a key for each option`);
  return data;
}

/** By the file's name, or else by how its first line that is no `#` comment starts. */
function isJson(path: string, text: string): boolean {
  if (/\.(json[c5]?|toml)$/i.test(path)) return !/\.toml$/i.test(path);

  return /^\s*[{/]/.test(text.replace(/#[^\n]*/g, ""));
}

function keysOf(slot: Slot): string[] {
  const longNames = namesOf(slot).filter((name) => name.startsWith("--"));

  return [...longNames.map((name) => name.slice(2)), slot.id];
}

/** Reads a command's own keys first, so that its subcommand's table overrides them wherever it stands. */
function readTable(reading: Reading, table: Table, level: Level, prefix: string): void {
  const slots = level.slots.filter((slot) => slot.isBound && slot.kind !== "undeclared-options");
  const seen = new Map<Slot, string>();
  const subtables: [Table, Level, string][] = [];

  for (const [key, value] of Object.entries(table)) {
    const command = level.commands.get(key);
    const slot = slots.find((slot) => slot.id === key) ?? slots.findLast((slot) => keysOf(slot).includes(key));
    const name = quoted(prefix + key);

    if (command && isTable(value)) {
      subtables.push([value, childLevel(level, command), `${prefix}${key}.`]);
    } else if (slot) {
      if (seen.has(slot)) throw reading.refuse(`${reading.path}: ${seen.get(slot)} and ${name} set the same option`);

      seen.set(slot, name);
      if (value !== null && reading.chosen.includes(level)) readKey(reading, slot, value, `${name} in ${reading.path}`);
    } else if (command) {
      throw reading.refuse(`${reading.path}: ${name} is a command, so it must be a table of that command's options`);
    } else if (key !== "$schema") {
      const known = [...slots.filter((slot) => !slot.settings.hidden).flatMap(keysOf), ...suggestibleCommands(level)];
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

function readKey({ chosen, sources }: Reading, slot: Slot, value: unknown, label: string): void {
  const given = toGiven(chosen.at(-1) as Level, slot, value, label);

  // An empty list overrides a default, but does not meet a demand.
  if (slot.isRequired && Array.isArray(given) && given.length === 0) sources.delete(slot);
  else sources.set(slot, { given, label, rank: 2 });
}
