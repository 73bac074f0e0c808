import type { Level } from "../../getopt/level.js";
import type { Slot } from "../../getopt/slot.js";

const known = new WeakMap<Level, Map<string, Set<string>>>();

/** The slots that exclude this one, in their order. Asking `areInConflict` of every pair would be quadratic. */
export function rivalsOf(level: Level, slot: Slot): Slot[] {
  if (!level.hasRules || !slot.isBound) return [];
  if (!known.has(level)) known.set(level, rivalIds(level));

  const rivals = [...(known.get(level)?.get(slot.id) ?? [])].flatMap((id) => level.slotsById.get(id) ?? []);
  return rivals.filter((other) => other !== slot).sort((left, right) => left.index - right.index);
}

function rivalIds({ slots, exactlyOne }: Level): Map<string, Set<string>> {
  const rivals = new Map(slots.map(({ id }) => [id, new Set<string>()]));
  const pairs = slots.flatMap(({ id, settings }) => settings.conflicts?.map((other) => [id, other]) ?? []);

  for (const ids of [...pairs, ...exactlyOne]) {
    for (const id of ids) for (const other of ids) rivals.get(id)?.add(other);
  }

  return rivals;
}
