// These specifiers carry their readers, so that the bundle of a tool without them has no JSON, TOML or yargs parser.
import type { ConfigFileSettings } from "../settings.js";
import type { ConfigFile, UndeclaredOptions } from "../spec.js";
import { named } from "../specifiers.js";
import defer * as config from "./config.js";
import defer * as undeclared from "./undeclared.js";

/** Gathers long options that nothing declares into an object: `--a.b=1` gives `{ a: { b: "1" } }`. */
export function undeclaredOptions<const Id extends string>(
  id: Id,
  settings?: { readonly help?: string },
): UndeclaredOptions<Id> {
  const read = (words: string[]) => undeclared.readUndeclaredOptions(words).options;

  return Object.freeze({ kind: "undeclared-options", id, ...settings, read });
}

/** Declares an option that names a JSON or TOML file of values. With no names, it is `--config`. */
export function configFile(...namesAndSettings: (string | ConfigFileSettings)[]): ConfigFile {
  const read: ConfigFile["read"] = (line, slot, env) => config.readConfig(line, slot, env);

  return Object.freeze({ ...named<ConfigFile>("config-file", "config", namesAndSettings), read });
}
