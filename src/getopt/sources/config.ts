// Matches the keys of a config file to slots. Its values become text, and so pass the same checks as any other.
import type { CommandLine, Given } from "../command-line.js";
import { type GetoptError, usageError } from "../error.js";
import { childLevel, type Level } from "../level.js";
import { quoted } from "../messages.js";
import { namesOf, type Slot } from "../slot.js";
import type { ConfigFile } from "../spec.js";
import { closest } from "../suggestion.js";
import { joinList } from "../values/text.js";
import { factsOf } from "../values/value-type.js";
import { findConfigFile } from "./config-search.js";
import { type Environment, readFlagText, type Source } from "./environment.js";
import defer * as json from "./json.js";
import { readSmallFile } from "./small-file.js";
import defer * as toml from "./toml.js";

type Table = Record<string, unknown>;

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

  const refuse = (reason: string, suggestion?: string) => usageError(line.level, "config-file", reason, suggestion);
  const reading = { path, chosen, sources: new Map(), refuse };

  readTable(reading, parseFile(reading), chosen[slot.depth] as Level, "");
  return reading.sources;
}

function parseFile({ path, refuse }: Reading): Table {
  const text = readSmallFile(path, (reason) => refuse(`config file ${reason}`)).replace(/\r\n?/g, "\n");
  const isJson = /\.json[c5]?$/i.test(path) || (!/\.toml$/i.test(path) && /^\s*[{/]/.test(text));
  const data = (isJson ? json.parseJson : toml.parseToml)(text, (line, reason) => refuse(`${path}:${line}: ${reason}`));

  if (!isTable(data)) throw refuse(`${path}: must hold an object with a key for each option`);
  return data;
}

function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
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
    const slot = slots.find((slot) => slot.id === key) ?? slots.find((slot) => keysOf(slot).includes(key));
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
      const known = [...slots.filter((slot) => !slot.settings.hidden).flatMap(keysOf), ...level.commands.keys()];
      throw reading.refuse(
        `${reading.path}: unknown key ${name}`,
        closest(key, known) ?? keyInCommand(level, key, prefix),
      );
    }
  }

  for (const [subtable, child, childPrefix] of subtables) readTable(reading, subtable, child, childPrefix);
}

/** Where a key belongs that was written outside its command's table. */
function keyInCommand(level: Level, key: string, prefix: string): string | undefined {
  const owner = [...level.commands.values()].find((command) =>
    childLevel(level, command).slots.some((slot) => slot.isBound && keysOf(slot).includes(key)),
  );

  return owner && `${prefix}${owner.id}.${key}`;
}

function readKey(reading: Reading, slot: Slot, value: unknown, label: string): void {
  reading.sources.set(slot, { given: toGiven(reading, slot, value, label), label, rank: 2 });
}

function toGiven({ chosen, refuse }: Reading, slot: Slot, value: unknown, label: string): Given {
  const type = factsOf(slot.settings.value)?.type;

  function scalarText(scalar: unknown): string {
    if (scalar instanceof Date) return scalar.toISOString();
    if (typeof scalar === "object") throw refuse(`${label} must be a single value`);
    if (Number.isInteger(scalar) && !Number.isSafeInteger(scalar) && type !== "number") {
      throw refuse(`${label} is too large a number to read exactly; put it in quotes`);
    }

    return String(scalar);
  }

  function occurrence(item: unknown): string | true {
    if (item === true && slot.takes === "attached-value") return true;
    if (type === "json" && typeof item === "object")
      return JSON.stringify(item, (_, inner) => (typeof inner === "bigint" ? scalarText(Number(inner)) : inner));

    return type === "listOf" && Array.isArray(item) ? joinList(item.map(scalarText)) : scalarText(item);
  }

  if (slot.takes === "nothing") return readFlagText(chosen.at(-1) as Level, slot, label, scalarText(value));
  if (!slot.isList) return occurrence(value);
  if (type === "keyValue" && isTable(value))
    return Object.entries(value).map(([key, item]) => `${key}=${scalarText(item)}`);

  return Array.isArray(value) ? value.map(occurrence) : [occurrence(value)];
}
