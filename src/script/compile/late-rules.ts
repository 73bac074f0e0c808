// src/getopt/late-rules.ts in shell: min-count and max-count, required-if and default-call.
import type { Level } from "../../getopt/level.js";
import { labelOf, type Slot } from "../../getopt/slot.js";
import { conditionText } from "../../getopt/slot-usage.js";
import { type Script, variableOf, writtenSettings } from "../declaration/script.js";
import { defaultCallCode } from "../shell-code.js";
import { type Code, givenVariable, ifStatement } from "./layout.js";
import { escaped, literal } from "./quoting.js";
import { sourceLabel } from "./sources.js";

/** For a list that has not been collected yet. */
export function countCode(script: Script, slot: Slot): Code {
  const { minCount, maxCount } = slot.settings;
  const given = givenVariable(script, slot);

  function check(comparison: string, wording: string, count: number | undefined): Code {
    const problem = `${sourceLabel(script, slot)} ${wording} ${count} ${count === 1 ? "value" : "values"}, got $#`;

    return count ? [`[ "$#" ${comparison} ${count} ] || _jird_fail "${problem}"`] : [];
  }

  const checks = [...check("-ge", "needs at least", minCount), ...check("-le", "takes at most", maxCount)];
  const unpack = `eval "set -- \${${given}_long-}\${${given}_middle-}$${given}"`;

  return checks.length > 0 ? ifStatement(`[ -n "\${${given}+set}" ]`, [unpack, ...checks]) : [];
}

/** For when all the variables are set. */
export function conditionCode(script: Script, level: Level, slot: Slot): Code {
  const { requiredIf } = slot.settings;
  if (!requiredIf || slot.default !== undefined) return [];

  const tests = Object.entries(requiredIf).map(([id, wanted]) => {
    const matches = [wanted].flat().map((value) => `[ "$${variableOf(script, id)}" = ${literal(String(value))} ]`);

    return `{ ${matches.join(" || ")}; }`;
  });

  const problem = `${labelOf(slot)} is required when ${conditionText(level, slot)}`;
  return ifStatement([isOmitted(script, slot), ...tests].join(" && "), [`_jird_fail "${escaped(problem)}"`]);
}

export function computedCode(script: Script, slot: Slot): Code {
  if (!writtenSettings(slot)["default-call"]) return [];

  const fail = (problem: string) => `{ _jird_print "$_jird_program: ${escaped(problem)}" >&2; exit 2; }`;
  return ifStatement(isOmitted(script, slot), defaultCallCode(script, slot, fail));
}

/** What was given for a list has by now moved to its variable. */
function isOmitted(script: Script, slot: Slot): string {
  const variable = variableOf(script, slot.id);
  if (!slot.isList) return `[ -z "\${${givenVariable(script, slot)}+set}" ]`;

  return script.lists === "words" ? `[ -z "$${variable}" ]` : `[ "\${#${variable}[@]}" = 0 ]`;
}
