// The values that an author writes into a spec: defaults and implicit values.
import type { Level } from "./level.js";
import { invalidValueError, missingError } from "./messages.js";
import { isDemanded, labelOf, type Slot } from "./slot.js";
import { factsOf, type ValueParser } from "./values/value-type.js";

/** The value of a slot that no source gives. `written` is for a default that was computed. */
export function omittedValue(level: Level, slot: Slot, written = slot.default): unknown {
  if (isDemanded(slot)) throw missingError(level, slot);
  if (slot.takes === "nothing" && written !== null) return slot.isCount ? Number(written ?? 0) : Boolean(written);
  if (!slot.isList) return defaultOccurrence(level, slot, written);
  if (written === undefined || written === null) return slot.kind === "undeclared-options" ? {} : [];

  return (Array.isArray(written) ? written : [written]).map((item) => defaultOccurrence(level, slot, item));
}

function defaultOccurrence(level: Level, slot: Slot, written: unknown): unknown {
  if (slot.wordCount === 1 || written === undefined || written === null) {
    return writtenValue(level, slot, written, "default");
  }

  if (Array.isArray(written) && written.length === slot.wordCount) {
    return written.map((word) => writtenValue(level, slot, word, "default"));
  }

  throw new TypeError(`the default of ${labelOf(slot)} needs an array of ${slot.wordCount} values for an occurrence`);
}

/** A string is read like any other text. */
export function writtenValue(level: Level, slot: Slot, written: unknown, role: string): unknown {
  if (typeof written === "object") return freshCopy(written, slot.settings.value);
  if (typeof written !== "string" || !slot.convert) return written;

  try {
    return slot.convert(written);
  } catch (cause) {
    throw invalidValueError(level, slot, `the ${role} of ${labelOf(slot)}`, written, cause);
  }
}

/** A function may change what it gets. An object of the author's own type is not copied, since its identity may count. */
function freshCopy(value: unknown, parser: ValueParser | undefined): unknown {
  const { type, item = parser } = factsOf(parser) ?? {};

  if (value?.constructor === Array) return (value as unknown[]).map((each) => freshCopy(each, item));
  if (type === "url" && value instanceof URL) return new URL(value);
  if (type !== "json" || value?.constructor !== Object) return value;

  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, freshCopy(each, parser)]));
}
