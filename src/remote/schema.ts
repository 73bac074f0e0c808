// The JSON Schema of a command's input. It keeps to the keywords that agents and code generators all understand.
import { ignoreErrors } from "../../std/errors.js";
import { alternatives } from "../getopt/messages.js";
import { listOf } from "../getopt/values/text.js";
import type { ExposedCommand, Field, FieldValue } from "../multicall/called/protocol.js";
import { maxFlagCount } from "./input.js";

export type Schema = Record<string, unknown>;

export function inputSchema({ fields }: ExposedCommand): Schema & { type: "object" } {
  const listed = fields.filter(({ hidden, isRequired }) => !hidden || isRequired);
  const required = listed.filter(({ isRequired, last }) => isRequired || last).map(({ id }) => id);

  return {
    type: "object",
    properties: Object.fromEntries(listed.map((field) => [field.id, fieldSchema(field)])),
    ...(required.length > 0 && { required }),
    additionalProperties: false,
  };
}

/** What a command is for, with what its schema does not say. */
export function commandText({ help, description, deprecated, exactlyOne }: ExposedCommand): string {
  const rules = exactlyOne.map((ids) => `Give exactly one of ${alternatives(ids)}.`);

  return [help, description, ...rules, deprecation(deprecated)].filter(Boolean).join("\n\n");
}

function fieldSchema(field: Field): Schema {
  const schema = { ...shapeOf(field), description: fieldText(field) || undefined, default: defaultOf(field) };

  return withoutUndefined({ ...schema, deprecated: field.deprecated ? true : undefined, writeOnly: field.secret });
}

function shapeOf({ kind, takes, count, isList, isRequired, words, minCount, maxCount, value }: Field): Schema {
  if (takes === "nothing") return count ? { type: "integer", minimum: 0, maximum: maxFlagCount } : { type: "boolean" };
  if (kind === "undeclared-options") return { type: "object", additionalProperties: true };

  let one = valueSchema(value);
  if (words) one = { type: "array", items: one, minItems: words.length, maxItems: words.length };
  if (takes === "attached-value") one = { anyOf: [one, { type: "boolean", enum: [true] }] };

  return isList
    ? { type: "array", items: one, minItems: minCount ?? (isRequired ? 1 : undefined), maxItems: maxCount }
    : one;
}

function valueSchema({ type, item, choices, min, max }: FieldValue): Schema {
  if (item) return { type: "array", items: valueSchema(item) };
  if (type === "json") return {};
  if (type === "integer" || type === "number") return withoutUndefined({ type, minimum: min, maximum: max });

  return withoutUndefined({ type: "string", enum: choices });
}

function fieldText({
  help,
  value,
  words,
  conflicts,
  requires,
  requiredIf,
  defaultHelp,
  deprecated,
  takes,
}: Field): string {
  const { type, expected } = value.item ?? value;
  const conditions = Object.entries(requiredIf ?? {}).map(
    ([id, values]) => `${id} is ${alternatives([values].flat().map(String))}`,
  );

  const notes = [
    expected && !/^(integer|number|choice|json)$/.test(type) && `Must be ${expected}.`,
    words && `In order: ${words.join(", ")}.`,
    takes === "attached-value" && "true gives it with no value.",
    conflicts?.length && `Not with ${alternatives(conflicts)}.`,
    requires?.length && `Needs ${requires.join(" and ")}.`,
    conditions.length > 0 && `Required when ${conditions.join(" and ")}.`,
    defaultHelp && `Default: ${defaultHelp}.`,
    deprecation(deprecated),
  ].filter(Boolean);

  return [help && notes.length > 0 ? help.replace(/\.?$/, ".") : help, ...notes].filter(Boolean).join(" ");
}

function deprecation(deprecated: boolean | string | undefined): string {
  return deprecated ? `Deprecated${deprecated === true ? "." : `: ${deprecated}`}` : "";
}

/** A default is shown only as a caller could send it. A duration's 5000, for one, is no text that its type reads. */
function defaultOf({ default: written, takes, count, isList, words, value }: Field): unknown {
  if (written === undefined || words) return undefined;
  if (takes === "nothing") return count ? Number(written) : Boolean(written);

  const sent = (isList ? [written].flat() : [written]).map((each) => sentValue(value, each));
  if (sent.includes(undefined)) return undefined;

  return isList ? sent : sent[0];
}

function sentValue({ type, item, choices }: FieldValue, written: unknown): unknown {
  if (item) {
    const items = typeof written === "string" ? listOf()(written) : [written].flat();
    const sent = items.map((each) => sentValue(item, each));

    return sent.includes(undefined) ? undefined : sent;
  }

  if (type === "json") return typeof written === "string" ? ignoreErrors(() => JSON.parse(written)) : written;
  if (type === "integer" || type === "number") return Number(written);

  return typeof written === "string" && (!choices || choices.includes(written)) ? written : undefined;
}

function withoutUndefined(schema: Schema): Schema {
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}
