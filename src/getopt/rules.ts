// The rules between slots: conflicts, requires and exactlyOne; and the warnings for what is deprecated.
import type { Given } from "./command-line.js";
import { usageError } from "./error.js";
import type { Level } from "./level.js";
import { alternatives } from "./messages.js";
import { labelOf, type Slot } from "./slot.js";
import type { Source } from "./sources/environment.js";

/** Whether two slots exclude each other, by `conflicts` on either or by `exactlyOne`. */
export function areInConflict(level: Level, left: Slot, right: Slot): boolean {
  if (left === right || !left.isBound || !right.isBound) return false;

  return Boolean(
    left.settings.conflicts?.includes(right.id) ||
      right.settings.conflicts?.includes(left.id) ||
      level.exactlyOne.some((ids) => ids.includes(left.id) && ids.includes(right.id)),
  );
}

/**
 * Throws if a rule is broken, and gives the warnings. Defaults, empty lists and flags that are off count as not given.
 * A conflict between two sources is no error: the weaker one is taken out of `given`, as any override would.
 */
export function applyRules(
  level: Level,
  given: (Given | undefined)[],
  sources: (Source | undefined)[],
): string[] | undefined {
  const rank = (slot: Slot) => sources[slot.index]?.rank ?? 0;
  const label = (slot: Slot) => sources[slot.index]?.label ?? labelOf(slot);
  const labelOfId = (id: string) => labelOf(level.slotsById.get(id) as Slot);

  const candidates = level.slots.filter(({ index, isBound }) => isBound && isOn(given[index]));
  const present = new Map<string, Slot>();

  // Only slots that a rule names are compared, since comparing all pairs of a large config file would be slow.
  const named = new Set(level.exactlyOne.flat().concat(candidates.flatMap(({ settings }) => settings.conflicts ?? [])));
  const contenders: Slot[] = [];

  for (const slot of candidates.sort((left, right) => rank(left) - rank(right))) {
    const mayConflict = named.has(slot.id) || slot.settings.conflicts;
    const rival = mayConflict && contenders.find((other) => areInConflict(level, slot, other));

    if (!rival) {
      present.set(slot.id, slot);
      if (mayConflict) contenders.push(slot);
    } else if (rank(rival) === rank(slot)) {
      throw usageError(level, "conflict", `${label(rival)} cannot be used with ${label(slot)}`);
    } else {
      given[slot.index] = undefined;
      sources[slot.index] = undefined;
    }
  }

  const isPresent = (id: string) => present.has(id);

  for (const slot of present.values()) {
    const missing = slot.settings.requires?.find((id) => !isPresent(id));
    if (missing) throw usageError(level, "missing-requirement", `${label(slot)} needs ${labelOfId(missing)}`);
  }

  const unmet = level.exactlyOne.find((ids) => !ids.some(isPresent));
  if (unmet) throw usageError(level, "missing-option", `missing one of ${alternatives(unmet.map(labelOfId))}`);

  const warnings = [
    ...commandWarnings(level),
    ...[...present.values()].flatMap((slot) => warning(label(slot), slot.settings.deprecated)),
  ];
  return warnings.length > 0 ? warnings : undefined;
}

function isOn(given: Given | undefined): boolean {
  return Array.isArray(given) ? given.length > 0 : given !== undefined && given !== 0;
}

function commandWarnings({ parent, command, path }: Level): string[] {
  return parent ? [...commandWarnings(parent), ...warning(`the command ${path}`, command?.deprecated)] : [];
}

function warning(subject: string, deprecated: boolean | string | undefined): string[] {
  if (!deprecated) return [];

  return [deprecated === true ? `${subject} is deprecated` : `${subject} is deprecated: ${deprecated}`];
}
