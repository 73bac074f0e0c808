// What can be settled only once the values are known: `defaultFrom`, `requiredIf`, `minCount` and `maxCount`.
import { printable } from "../../std/printable.js";
import type { Given } from "./command-line.js";
import { omittedValue } from "./defaults.js";
import { usageError } from "./error.js";
import type { Level } from "./level.js";
import { missingError } from "./messages.js";
import { labelOf, type Slot } from "./slot.js";
import { conditionText } from "./slot-usage.js";
import type { Source } from "./sources/environment.js";

/** Adds the computed defaults to `values`, in the order of the spec, and throws if a rule is broken. */
export function applyLateRules(
  level: Level,
  given: readonly (Given | undefined)[],
  sources: readonly (Source | undefined)[],
  values: Record<string, unknown>,
): void {
  const lacking: Slot[] = [];

  for (const slot of level.late) {
    const found = given[slot.index];

    if (found === undefined) {
      const written = slot.defaultFrom?.(values) ?? slot.default;
      const value = slot.defaultFrom && omittedValue(level, slot, written);

      if (value !== undefined) values[slot.id] = value;
      if (written === undefined) lacking.push(slot);
    } else if (Array.isArray(found)) {
      checkCount(level, slot, found.length / slot.wordCount, sources[slot.index]?.label ?? labelOf(slot));
      if (found.length === 0) lacking.push(slot);
    }
  }

  for (const slot of lacking) {
    if (slot.isRequired) throw missingError(level, slot);
    if (!meetsCondition(slot, values)) continue;

    const message = `${labelOf(slot)} is required when ${conditionText(level, slot)}`;
    throw usageError(level, "missing-requirement", printable(message));
  }
}

function checkCount(level: Level, slot: Slot, count: number, label: string): void {
  const { minCount = 0, maxCount = count } = slot.settings;
  if (count >= minCount && count <= maxCount) return;

  const isShort = count < minCount;
  const limit = isShort ? `needs at least ${minCount}` : `takes at most ${maxCount}`;
  const message = `${label} ${limit} ${(isShort ? minCount : maxCount) === 1 ? "value" : "values"}, got ${count}`;

  throw usageError(level, isShort ? "too-few-values" : "too-many-values", printable(message));
}

/** Values are compared as text, so that a script's `#:` line can name a number. A list matches by any item. */
function meetsCondition({ settings: { requiredIf } }: Slot, values: Record<string, unknown>): boolean {
  const textsOf = (value: unknown) => [value ?? []].flat().map(String);

  return (
    requiredIf !== undefined &&
    Object.entries(requiredIf).every(([id, wanted]) =>
      textsOf(values[id]).some((text) => textsOf(wanted).includes(text)),
    )
  );
}
