// The value types in shell.
import type { Slot } from "../../getopt/slot.js";
import { factsOf, type ValueFacts } from "../../getopt/values/value-type.js";
import type { Script } from "../declaration/script.js";
import { pathTest } from "../shell-code.js";
import { anyOf, type Code, shownWord } from "./layout.js";
import { escaped } from "./quoting.js";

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
export function checkCode(script: Script, slot: Slot, variable: string, label: string): Code {
  const facts = factsOf(slot.settings.value);
  if (!facts) return [];

  const problem = slot.settings.secret && facts.choices ? "is not valid" : `must be ${escaped(facts.expected)}`;
  const fail = `_jird_fail "${label} ${problem}${shownWord(script, variable, ", got")}"`;
  const word = `"$${variable}"`;

  if (facts.choices || facts.type === "keyValue") {
    const pattern = facts.choices ? anyOf([...new Set(facts.choices)]) : "[!=]*=*";

    return [`case $${variable} in`, `  ${pattern}) ;;`, `  *) ${fail} ;;`, "esac"];
  }

  if (facts.type !== "path") return [`{ ${numberTest(facts, word)}; } ||`, `  ${fail}`];

  const test = pathTest(slot, word);
  return [`{ [ -n ${word} ]${test ? ` && { ${test}; }` : ""}; } ||`, `  ${fail}`];
}

function numberTest({ type, min, max }: ValueFacts, word: string): string {
  if (type === "number") return `_jird_is_number ${word} ${min ?? -Number.MAX_VALUE} ${max ?? Number.MAX_VALUE}`;

  return [
    `_jird_is_integer ${word}`,
    ...(min === undefined ? [] : [`_jird_at_most ${min} "$_jird_number"`]),
    ...(max === undefined ? [] : [`_jird_at_most "$_jird_number" ${max}`]),
  ].join(" && ");
}
