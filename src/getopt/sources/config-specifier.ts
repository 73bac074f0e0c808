// The specifier carries its reader, so that the bundle of a tool without it has no JSON or TOML parser.
import type { ConfigReader } from "../binding.js";
import type { ConfigWithTables, Settled } from "../inference.js";
import type { ConfigFileSettings, TableSchemas } from "../settings.js";
import type { ConfigFile, Spec } from "../spec.js";
import { named } from "../specifiers.js";
import { readConfig } from "./config.js";
import { checkSearch } from "./config-search.js";
import { tableSpecifiers } from "./config-tables.js";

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
