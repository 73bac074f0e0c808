// The value types in shell.
import type { Slot } from "../../getopt/slot.js";
import { factsOf, type ValueFacts } from "../../getopt/values/value-type.js";
import { escaped, pathTest } from "../shell-code.js";
import { anyOf, type Code } from "./layout.js";

const compiledTypes = ["integer", "number", "choice", "path", "keyValue"];

export function canCheck(slot: Slot): boolean {
  const type = factsOf(slot.settings.value)?.type;

  return type === undefined || compiledTypes.includes(type);
}

/** Whether the check leaves a plainer form of the value in `_jird_number`. */
export function isRewritten(slot: Slot): boolean {
  return factsOf(slot.settings.value)?.type === "integer";
}

/** Ends the script unless `variable` holds a right value for the slot. `label` goes between double quotes. */
export function checkCode(slot: Slot, variable: string, label: string): Code {
  const facts = factsOf(slot.settings.value);
  if (!facts) return [];

  const shown = slot.settings.secret ? "" : `, got \\"$${variable}\\"`;
  const fail = `_jird_fail "${label} must be ${escaped(facts.expected)}${shown}"`;
  const word = `"$${variable}"`;

  if (facts.choices || facts.type === "keyValue") {
    const pattern = facts.choices ? anyOf([...new Set(facts.choices)]) : "[!=]*=*";

    return [`case $${variable} in`, `  ${pattern}) ;;`, `  *) ${fail} ;;`, "esac"];
  }

  if (facts.type !== "path") return [`_jird_is_${facts.type} ${word} ${boundsOf(facts)} ||`, `  ${fail}`];

  const test = pathTest(slot, word);
  return [`{ [ -n ${word} ]${test ? ` && { ${test}; }` : ""}; } ||`, `  ${fail}`];
}

function boundsOf({ type, min, max }: ValueFacts): string {
  const limit = type === "integer" ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;

  return `${min ?? -limit} ${max ?? limit}`;
}
