// src/getopt/sources/environment.ts in shell: what the command line left out, a variable may give.

import { labelOf, type Slot } from "../../getopt/slot.js";
import { expectedFlagText } from "../../getopt/sources/environment.js";
import type { Script } from "../declaration/script.js";
import { type Code, givenVariable, ifStatement } from "./layout.js";
import { escaped, literal } from "./quoting.js";

/** For use between double quotes: what a message calls the place that a slot's value came from. */
export function sourceLabel(script: Script, slot: Slot): string {
  return slot.variable ? `\${${givenVariable(script, slot)}_source}` : escaped(labelOf(slot));
}

/** A test of whether the value came from the slot's variable. */
export function isFromVariable(script: Script, slot: Slot, is = true): string {
  return `[ "${sourceLabel(script, slot)}" ${is ? "=" : "!="} ${literal(slot.variable as string)} ]`;
}

export function variableCode(script: Script, slot: Slot): Code {
  const { variable } = slot;
  if (!variable) return [];

  const given = givenVariable(script, slot);

  return [
    `${given}_source=${literal(labelOf(slot))}`,
    ...ifStatement(`[ -z "\${${given}+set}" ] && [ -n "\${${variable}-}" ]`, [
      ...readingCode(slot, variable, given),
      `${given}_source=${literal(variable)}`,
    ]),
  ];
}

function readingCode(slot: Slot, variable: string, given: string): Code {
  const { takes, isList, isCount } = slot;

  if (isList) return [`_jird_quote "$${variable}"`, `${given}=$_jird_quoted`];
  if (takes !== "nothing") return [`${given}=$${variable}`];

  return [
    `_jird_is_${isCount ? "count" : "switch"} "$${variable}" ||`,
    `  _jird_fail "${variable} must be ${expectedFlagText(slot)}, got \\"$${variable}\\""`,
    `${given}=$_jird_number`,
  ];
}
