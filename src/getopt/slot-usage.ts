// How a slot is written out, in help and in errors alike.
import { kebabCase } from "./kebab-case.js";
import type { Level } from "./level.js";
import { labelOf, type Slot } from "./slot.js";
import { factsOf } from "./values/value-type.js";

export function placeholderOf(slot: Slot): string {
  const fromType = slot.kind === "option" ? factsOf(slot.settings.value)?.placeholder : undefined;

  return slot.settings.placeholder ?? fromType ?? (slot.kind === "config-file" ? "file" : kebabCase(slot.id));
}

/** What follows an option's name: ` <file>`, ` <x> <y>`, `=<name>` or `[=<when>]`. */
export function valueUsage(slot: Slot, followsLongName = true): string {
  if (slot.takes === "nothing") return "";

  const value = (slot.settings.words ?? [placeholderOf(slot)]).map((name) => `<${name}>`).join(" ");
  const attached = followsLongName ? `=${value}` : value;

  return slot.takes === "attached-value" ? `[${attached}]` : slot.isAttached ? attached : ` ${value}`;
}

/** A slot's `requiredIf` in words: `--mode is remote or mixed and --tls is on`. */
export function conditionText({ slotsById }: Level, { settings }: Slot): string {
  const clauses = Object.entries(settings.requiredIf ?? {}).map(([id, wanted]) => {
    const other = slotsById.get(id) as Slot;
    const texts = [wanted].flat().map((each) => (each === true ? "on" : each === false ? "off" : each));

    return `${labelOf(other)} ${other.isList ? "has" : "is"} ${other.settings.secret ? "a certain value" : texts.join(" or ")}`;
  });

  return clauses.join(" and ");
}

/** Adds the arguments that come before commands to the words that call a level: `tool <project> build`. */
export function withLeadingArguments({ parent }: Level, words: readonly string[]): string[] {
  if (!parent || words.length < 2) return [...words];

  return [...withLeadingArguments(parent, words.slice(0, -1)), ...parent.leading.map(labelOf), ...words.slice(-1)];
}
