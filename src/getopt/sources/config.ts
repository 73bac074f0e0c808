// Finds and reads a run's config files.
import { printable } from "../../../std/printable.js";
import { expandHome } from "../../../std/typed-path.js";
import type { CommandLine } from "../command-line.js";
import { usageError } from "../error.js";
import type { Level } from "../level.js";
import type { Slot } from "../slot.js";
import type { ConfigFile } from "../spec.js";
import { type Reading, readTable } from "./config-keys.js";
import { findConfigFiles } from "./config-search.js";
import { type Layer, tableSource } from "./config-tables.js";
import { isTable, type Table } from "./config-values.js";
import type { Environment, Source } from "./environment.js";
import { parseJson } from "./json.js";
import { readSmallFile } from "./small-file.js";
import { parseToml } from "./toml.js";

export function readConfig(line: CommandLine, slot: Slot, env: Environment): Map<Slot, Source> {
  const settings = slot.specifier as ConfigFile;
  const named = (line.given[slot.index] as string | undefined) ?? ((slot.variable && env[slot.variable]) || undefined);
  const places = findConfigFiles(settings, named && expandHome(named, env), env);

  const chosen: Level[] = [];
  for (let level: Level | undefined = line.level; level; level = level.parent) chosen.unshift(level);

  const top = chosen[slot.depth] as Level;
  const schemas = Object.entries(settings.tables ?? {});
  const layers = new Map(schemas.map(([name]) => [name, [] as Layer[]]));
  const sources = new Map<Slot, Source>();
  const refuse = (reason: string, suggestion?: string) =>
    usageError(line.level, "config-file", printable(reason), suggestion);

  for (const [index, place] of [...places.entries()].reverse()) {
    const reading = { ...place, rank: 2 + index, env, chosen, sources, layers, refuse };

    readTable(reading, parseFile(place.path, refuse), top, "");
  }

  for (const [name, schema] of schemas) {
    if (top.commands.has(name)) throw new TypeError(`bad spec: "${name}" names both a config table and a command`);

    sources.set(top.slotsById.get(name) as Slot, tableSource(name, schema, layers.get(name) as Layer[], refuse));
  }

  return sources;
}

function parseFile(path: string, refuse: Reading["refuse"]): Table {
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
