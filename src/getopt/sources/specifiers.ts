// These specifiers carry their readers, so that the bundle of a tool without them has no JSON, TOML or yargs parser.
import type { ConfigReader } from "../binding.js";
import type { ConfigWithTables, Settled } from "../inference.js";
import type { ConfigFileSettings, TableSchemas } from "../settings.js";
import type { ConfigFile, Spec, UndeclaredOptions } from "../spec.js";
import { named } from "../specifiers.js";
import { readConfig } from "./config.js";
import { checkSearch } from "./config-search.js";
import { tableSpecifiers } from "./config-tables.js";
import { readUndeclaredOptions } from "./undeclared.js";

/** Gathers long options that nothing declares into an object: `--a.b=1` gives `{ a: { b: "1" } }`. */
export function undeclaredOptions<const Id extends string>(
  id: Id,
  settings?: { readonly help?: string },
): UndeclaredOptions<Id> {
  const read = (words: string[]) => readUndeclaredOptions(words).options;

  return Object.freeze({ kind: "undeclared-options", id, ...settings, read });
}

/** Declares an option that names a JSON or TOML file of values. With no names, it is `--config`. */
export function configFile<Tables extends TableSchemas = Record<never, never>>(
  ...namesAndSettings: (string | ConfigFileSettings<Tables & TableSchemas>)[]
): Settled<[keyof Tables] extends [never] ? ConfigFile : ConfigWithTables<Tables>>;
export function configFile(...namesAndSettings: (string | ConfigFileSettings)[]): ConfigFile | Spec {
  const specifier: ConfigReader = { ...named<ConfigFile>("config-file", "config", namesAndSettings), read: readConfig };

  checkSearch(specifier);
  Object.freeze(specifier);
  return specifier.tables === undefined ? specifier : [specifier, ...tableSpecifiers(specifier.tables)];
}
