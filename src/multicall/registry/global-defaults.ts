import { omittedValue, type Values } from "../../getopt/binding.js";
import { makeLevel } from "../../getopt/make-level.js";
import { isDemanded } from "../../getopt/slot.js";
import type { Spec } from "../../getopt/spec.js";

/** What global options hold outside a run, as when a test calls a function directly: their defaults. */
export function defaultValues(spec: Spec): Values {
  const level = makeLevel(spec, {});
  const slots = level.slots.filter((slot) => slot.isBound && !isDemanded(slot));

  return Object.fromEntries(
    slots.map((slot) => [slot.id, omittedValue(level, slot)]).filter(([, value]) => value !== undefined),
  );
}
