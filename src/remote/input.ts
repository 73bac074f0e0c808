// Turns a caller's JSON into text for each id, so that it passes the same checks as a command line.
import { quoted } from "../../std/printable.js";
import type { Given, Occurrence } from "../getopt/command-line.js";
import { GetoptError, UsageError } from "../getopt/error.js";
import { closest } from "../getopt/suggestion.js";
import { joinList } from "../getopt/values/text.js";
import type { ExposedCommand, Field, FieldValue, GivenById } from "../multicall/called/protocol.js";

/** The most JSON that a call takes, in bytes. */
export const maxInputSize = 4 * 1024 * 1024;

/** The most times that a counted flag can be given. */
export const maxFlagCount = 1000;

export function readInput({ fields }: ExposedCommand, input: unknown): GivenById {
  if (!isObject(input)) throw new UsageError(`the input must be an object, got ${kindOf(input)}`);
  if (sizeOf(input) > maxInputSize) throw new UsageError(`the input is over ${maxInputSize >> 20} MiB`);

  const given = new Map<string, Given>();

  for (const [key, value] of Object.entries(input)) {
    const field = fields.find(({ id }) => id === key);
    if (!field) throw unknownKey(key, fields);

    // Callers write null for what they leave out. An empty list is no words, as on a command line.
    const found = value === null && field.value.type !== "json" ? [] : givenOf(field, value);
    if (!Array.isArray(found) || found.length > 0) given.set(key, found);
  }

  const missing = fields.find(({ id, isRequired, last }) => (isRequired || last) && !given.has(id));
  if (missing) throw new UsageError(`missing key ${quoted(missing.id)}`);

  return [...withLastInRest(fields, given)];
}

function sizeOf(input: object): number {
  try {
    return Buffer.byteLength(JSON.stringify(input));
  } catch {
    throw new UsageError("the input is nested too deeply");
  }
}

function unknownKey(key: string, fields: readonly Field[]): GetoptError {
  const ids = fields.filter(({ hidden }) => !hidden).map(({ id }) => id);
  const suggestion = closest(key, ids);

  return new GetoptError("unknown-option", `unknown key ${quoted(key)}`, suggestion && quoted(suggestion));
}

/** A scan leaves the word of an argument that follows the rest with the rest. */
function withLastInRest(fields: readonly Field[], given: Map<string, Given>): Map<string, Given> {
  const last = fields.find((field) => field.last);
  const rest = fields.find(({ kind }) => kind === "rest-arguments");
  if (!last || !rest) return given;

  given.set(rest.id, [given.get(rest.id) ?? [], given.get(last.id) ?? []].flat() as Occurrence[]);
  given.delete(last.id);
  return given;
}

function givenOf(field: Field, value: unknown): Given {
  const { kind, takes, isList, count, words } = field;

  if (takes === "nothing") {
    const isCount = count && Number.isInteger(value) && Number(value) >= 0 && Number(value) <= maxFlagCount;
    if (isCount || typeof value === "boolean") return Number(value);

    throw wrongType(field, count ? `an integer from 0 to ${maxFlagCount}` : "true or false", value);
  }

  if (kind === "undeclared-options") return undeclaredWords(field, value, "--");

  function occurrence(each: unknown): Occurrence | Occurrence[] {
    if (!words) return each === true && takes === "attached-value" ? true : textOf(field, field.value, each);
    if (Array.isArray(each) && each.length === words.length)
      return each.map((word) => textOf(field, field.value, word));

    throw wrongType(field, `${isList ? "an array of arrays" : "an array"} of ${words.length} values`, each);
  }

  if (!isList) return occurrence(value);
  if (!Array.isArray(value)) throw wrongType(field, "an array", value);

  return value.flatMap(occurrence);
}

function textOf(field: Field, { type, item }: FieldValue, value: unknown): string {
  if (type === "json") return JSON.stringify(value);

  if (item) {
    if (!Array.isArray(value)) throw wrongType(field, "an array", value);

    const texts = value.map((each) => textOf(field, item, each));
    if (texts.length === 1 && texts[0] === "")
      throw new UsageError(`${quoted(field.id)} cannot hold only an empty string`);

    return joinList(texts);
  }

  const isNumeric = type === "integer" || type === "number";
  if (typeof value === "number" && (isNumeric || type === "byteSize" || type === "custom")) return String(value);

  if (isNumeric) throw wrongType(field, type === "integer" ? "an integer" : "a number", value);
  if (typeof value !== "string") throw wrongType(field, "a string", value);
  if (value.includes("\0")) throw new UsageError(`${quoted(field.id)} cannot hold a NUL character`);

  return value;
}

/** The words that `undeclaredOptions` reads. They go to its reader alone, and are never scanned. */
function undeclaredWords(field: Field, options: unknown, prefix: string): string[] {
  if (!isObject(options)) throw wrongType(field, "an object", options);

  return Object.entries(options).flatMap(([name, value]) => {
    if (!/^[^-=.][^=.]*$/.test(name)) throw new UsageError(`${quoted(field.id)} cannot have the key ${quoted(name)}`);
    if (isObject(value)) return undeclaredWords(field, value, `${prefix}${name}.`);

    return [value].flat().map((each) => {
      if (typeof each === "boolean") return each ? prefix + name : `--no-${prefix.slice(2)}${name}`;

      return `${prefix}${name}=${textOf(field, { type: "custom" }, each)}`;
    });
  });
}

function wrongType({ id, isList, words }: Field, expected: string, value: unknown): UsageError {
  const isItem = isList && !words && !/^an (array|object)$/.test(expected);

  return new UsageError(`${isItem ? "each of " : ""}${quoted(id)} must be ${expected}, got ${kindOf(value)}`);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value itself is not shown, since it may be a secret. */
function kindOf(value: unknown): string {
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (value === null || typeof value === "boolean") return String(value);

  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}
