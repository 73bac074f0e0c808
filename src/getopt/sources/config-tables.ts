// An application's own tables: merged from all the files, and then checked by their schemas.
import { printable, shortened } from "../../../std/printable.js";
import type { TableSchemas } from "../settings.js";
import type { Option } from "../spec.js";
import { isSchema } from "../values/value-type.js";
import { isTable, jsonValue } from "./config-values.js";
import type { Source } from "./environment.js";

/** What one file holds under a table's name. */
export interface Layer {
  readonly path: string;
  readonly data: unknown;
}

interface Verdict {
  readonly value?: unknown;
  readonly issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[];
}

type Refuse = (reason: string) => Error;

/** A table takes its place among the values as an option with no name, which only a config file can give. */
export function tableSpecifiers(tables: TableSchemas): Option[] {
  if (tables?.constructor !== Object) throw new TypeError("configFile: tables must be an object of names and schemas");

  return Object.entries(tables).map(([id, schema]) => {
    if (typeof schema !== "function" && !isSchema(schema)) {
      throw new TypeError(`configFile: the table "${id}" needs a Standard Schema or a function`);
    }

    return Object.freeze({ kind: "option", id, names: [], env: false, hidden: true });
  });
}

/** `layers` come weakest first. A table that no file has is `undefined`, or `{}` where its schema refuses that. */
export function tableSource(
  name: string,
  schema: TableSchemas[string],
  layers: readonly Layer[],
  refuse: Refuse,
): Source {
  const data = layers
    .map(({ path, data }) => jsonValue(data, (reason) => refuse(`"${name}" in ${path} ${reason}`)))
    .reduce(merged, undefined);
  const path = layers.at(-1)?.path;

  let verdict = check(name, schema, data);
  if (verdict.issues && path === undefined) verdict = check(name, schema, {});

  const [issue] = verdict.issues ?? [];
  if (issue) {
    const keys = Array.from(issue.path ?? [], (step) => String(typeof step === "object" ? step.key : step));
    const place = filesOf(layers, keys).join(" or ") || `no config file has the table "${name}"`;

    throw refuse(`${place}: ${shortened([name, ...keys].join("."))}: ${shortened(issue.message)}`);
  }

  const origin = path === undefined ? ({ kind: "default" } as const) : ({ kind: "config", path, key: name } as const);
  return { given: true, label: printable(name), rank: 2, origin, value: verdict.value };
}

function check(name: string, schema: TableSchemas[string], data: unknown): Verdict {
  const verdict = isSchema(schema) ? (schema["~standard"].validate(data) as Verdict) : attempt(schema, data);
  const pending = [verdict, verdict.value].find((each) => each instanceof Promise);
  if (!pending) return verdict;

  pending.catch(() => {});
  throw new TypeError(`the schema of the table "${name}" is asynchronous, and only a synchronous one can check it`);
}

function attempt(read: (data: unknown) => unknown, data: unknown): Verdict {
  try {
    return { value: read(data) };
  } catch (error) {
    return { issues: [{ message: error instanceof Error ? error.message : String(error) }] };
  }
}

/** Tables merge key by key, to any depth. Anything else is replaced, an array too. */
function merged(weaker: unknown, stronger: unknown): unknown {
  if (!isTable(weaker) || !isTable(stronger)) return stronger;

  const entries = new Map(Object.entries(weaker));

  for (const [key, value] of Object.entries(stronger)) entries.set(key, merged(entries.get(key), value));
  return Object.fromEntries(entries);
}

/** The files that these keys' value came from, or else that of as many of the first of them as any file holds. */
function filesOf(layers: readonly Layer[], keys: readonly string[]): string[] {
  const valueIn = ({ data }: Layer) => keys.reduce((inner, key) => Object(inner)[key], data);
  const holders = layers.filter((layer) => valueIn(layer) !== undefined).reverse();
  const [strongest] = holders;

  if (!strongest) return keys.length === 0 ? [] : filesOf(layers, keys.slice(0, -1));
  return isTable(valueIn(strongest)) ? holders.map(({ path }) => path) : [strongest.path];
}
