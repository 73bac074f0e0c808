// The facts that help adds to a row, such as `default: 1`.
import type { Level } from "../getopt/level.js";
import { isDemanded, labelOf, type Slot } from "../getopt/slot.js";
import { conditionText } from "../getopt/slot-usage.js";
import type { ConfigFile } from "../getopt/spec.js";
import { choicesOf, factsOf } from "../getopt/values/value-type.js";

/** `group` holds the ids of the `exactlyOne` that names the slot. */
export function notesOf(level: Level, slot: Slot, group: readonly string[] | undefined): string[] {
  const { value, secret, implicit, conflicts, requires, requiredIf, deprecated } = slot.settings;
  const { search, upward, merge } = slot.specifier as ConfigFile;
  const rivals = group?.filter((id) => id !== slot.id);
  const labels = (ids?: readonly string[]) =>
    ids &&
    [...new Set(ids)]
      .map((id) => level.slotsById.get(id) as Slot)
      .filter((other) => !other.settings.hidden)
      .sort((left, right) => left.index - right.index)
      .map(labelOf)
      .join(", ");
  const note = (name: string, text: string | undefined) => (text ? `${name} ${text}` : undefined);

  const notes = [
    isDemanded(slot) && !slot.kind.includes("argument") ? "required" : undefined,
    note("required, or one of", labels(rivals)),
    note("required when", requiredIf && conditionText(level, slot)),
    note("choices:", secret ? undefined : choicesOf(value)?.join(", ")),
    factsOf(value)?.hint,
    countText(slot),
    note(merge ? "merged over:" : "default:", defaultText(slot) ?? search?.join(", ")),
    upward ? "also looked for in parent folders" : undefined,
    note("if bare:", implicit === undefined || secret ? undefined : valueText(implicit)),
    note("env:", slot.variable),
    note("needs", labels(requires)),
    note("not with", labels(conflicts)),
  ];

  return [...notes.filter((text) => text !== undefined), ...deprecationNotes(deprecated)];
}

export function deprecationNotes(deprecated: boolean | string | undefined): string[] {
  if (!deprecated) return [];

  return [deprecated === true ? "deprecated" : `deprecated: ${deprecated}`];
}

function valueText(value: unknown): string {
  if (Array.isArray(value)) return value.map(valueText).join(", ");
  if (typeof value === "string") return /^$|[\s\0-\x1f\x7f-\x9f]/u.test(value) ? JSON.stringify(value) : value;

  const text = String(value);
  return text === "[object Object]" ? JSON.stringify(value) : text;
}

/** A default as help shows it. There is none for a secret, or where it would say nothing. */
function defaultText(slot: Slot): string | undefined {
  if (slot.settings.defaultHelp !== undefined) return slot.settings.defaultHelp;
  if (slot.defaultFrom) return "computed";

  const written = slot.default;
  const isEmpty = written === undefined || written === null || (Array.isArray(written) && written.length === 0);

  if (isEmpty || slot.settings.secret || (slot.kind === "flag" && !written)) return undefined;
  if (slot.wordCount > 1) {
    const occurrences = (slot.isList ? written : [written]) as unknown[];

    return occurrences.map((words) => [words].flat().map(valueText).join(" ")).join(", ");
  }

  return slot.kind === "flag" && !slot.isCount ? "on" : valueText(written);
}

function countText({ isList, isCount, settings }: Slot): string | undefined {
  const { multiple, minCount = 0, maxCount } = settings;
  const [one, many] = multiple ? ["time", "times"] : ["value", "values"];

  if (!isList || (maxCount === undefined && minCount < 2)) return multiple || isCount ? "repeatable" : undefined;
  if (maxCount === undefined) return `at least ${minCount} ${many}`;

  const range = minCount === maxCount ? "exactly" : minCount > 0 ? `${minCount} to` : "at most";
  return `${range} ${maxCount} ${maxCount === 1 ? one : many}`;
}
