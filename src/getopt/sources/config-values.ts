// Turns a config file's values into text, so that they pass the same checks as any other.

import { isInexact, nestedTooDeeply } from "../../../std/json-syntax.js";
import { printable } from "../../../std/printable.js";
import type { Given, Occurrence } from "../command-line.js";
import { usageError } from "../error.js";
import type { Level } from "../level.js";
import type { Slot } from "../slot.js";
import { joinList } from "../values/text.js";
import { factsOf } from "../values/value-type.js";
import { readFlagText } from "./environment.js";
import { Literal, valueDepthLimit } from "./literals.js";

export type Table = Record<string, unknown>;

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Literal);
}

/** `label` names the key and its file. */
export function toGiven(level: Level, slot: Slot, value: unknown, label: string): Given {
  const { type, item } = factsOf(slot.settings.value) ?? {};
  const isNumeric = slot.takes === "nothing" || /^(integer|number|byteSize)$/.test(factsOf(item)?.type ?? type ?? "");
  const refuse = (reason: string) => usageError(level, "config-file", printable(`${label} ${reason}`));

  function scalarText(scalar: unknown): string {
    // So 8.0, 1e3 and 0x10 are integers.
    if (scalar instanceof Literal)
      return isNumeric && Number.isSafeInteger(scalar.value) ? `${scalar.value}` : scalar.text;
    if (typeof scalar === "object") throw refuse("must be a single value");

    return String(scalar);
  }

  function occurrence(each: unknown): Occurrence {
    if (each === true && slot.takes === "attached-value") return true;
    if (type === "json" && typeof each === "object") return JSON.stringify(jsonValue(each, refuse));

    return type === "listOf" && Array.isArray(each) ? joinList(each.map(scalarText)) : scalarText(each);
  }

  if (slot.takes === "nothing") return readFlagText(level, slot, label, scalarText(value));
  if (!slot.isList) return occurrence(value);
  if (Array.isArray(value)) return value.map(occurrence);
  if (type !== "keyValue" || !isTable(value)) return [occurrence(value)];

  return Object.entries(value).map(([key, each]) => `${key}=${scalarText(each)}`);
}

/** A value as JSON would hold it, with dates as text. `refuse` ends a sentence that starts with the key. */
export function jsonValue(value: unknown, refuse: (reason: string) => Error, depth = 0): unknown {
  if (value instanceof Literal) return jsonLiteral(value, refuse);
  if (typeof value !== "object" || value === null) return value;
  if (depth >= valueDepthLimit) throw refuse(`is ${nestedTooDeeply(valueDepthLimit)}`);

  const inner = (item: unknown) => jsonValue(item, refuse, depth + 1);
  if (Array.isArray(value)) return value.map(inner);

  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]));
}

function jsonLiteral({ value, text }: Literal, refuse: (reason: string) => Error): number | string {
  if (value instanceof Date) return text;

  if (typeof value === "number" && !Number.isFinite(value)) {
    throw refuse(`holds the number ${value}, which JSON does not have; put it in quotes`);
  }

  const isRounded = /^[-+]?0x/i.test(text) ? !Number.isSafeInteger(value) : isInexact(text);
  if (typeof value === "bigint" || isRounded)
    throw refuse("holds too large a number to read exactly; put it in quotes");

  return value;
}
