// src/getopt/binding.ts in shell: finds each value's source, checks the rules, and sets the script's variables.

import type { Level } from "../../getopt/level.js";
import { missingError } from "../../getopt/messages.js";
import { isDemanded, labelOf, type Slot } from "../../getopt/slot.js";
import { factsOf } from "../../getopt/values/value-type.js";
import { quotedWord } from "../../shell/quote.js";
import { isRunnable, ownSlots, type Script, variableOf, writtenSettings } from "../declaration/script.js";
import { arrayAssignment, blankAssignments } from "../shell-code.js";
import { checkCode, isRewritten } from "./checks.js";
import { computedCode, conditionCode, countCode } from "./late-rules.js";
import { atEachLevel, type Code, downTheLevels, givenVariable, ifStatement, indent } from "./layout.js";
import { escaped, literal } from "./quoting.js";
import { rulesCode } from "./rules.js";
import { sourceLabel, variableCode } from "./sources.js";

export function bindingCode(script: Script): Code {
  const { root, levels } = script;
  const forEachSlot = (codeOf: (level: Level, slot: Slot) => Code) =>
    downTheLevels(script, (level) => ownSlots(level).flatMap((slot) => codeOf(level, slot)));

  // Variables are read before any is set, since `env=` may name one of the script's own.
  const steps = [
    forEachSlot((_, slot) => variableCode(script, slot)),
    rulesCode(script),
    [...blankAssignments(script, levels.slice(1).flatMap(ownSlots)).values()],
    root.commands.size > 0 ? [`${variableOf(script, "command")}=$_jird_command`] : [],
    forEachSlot((level, slot) => slotCode(script, level, slot)),
    forEachSlot((level, slot) => conditionCode(script, level, slot)),
    forEachSlot((_, slot) => computedCode(script, slot)),
    atEachLevel(script, (level) => (isRunnable(script, level) ? positionalsCode(script, level) : [])),
  ];

  const body = steps.filter((code) => code.length > 0).flatMap((code) => ["", ...code]);
  return ["# Sets the variables, and leaves the positionals in _jird_words.", ...body.slice(1)];
}

function slotCode(script: Script, level: Level, slot: Slot): Code {
  const given = givenVariable(script, slot);
  const demand = `[ -n "\${${given}+set}" ] || _jird_fail "${escaped(missingError(level, slot).message)}"`;

  const valueCode = slot.takes === "nothing" ? flagCode : slot.isList ? listCode : singleCode;
  return [...(isDemanded(slot) ? [demand] : []), ...valueCode(script, slot)];
}

function flagCode(script: Script, slot: Slot): Code {
  const variable = variableOf(script, slot.id);
  const count = `\${${givenVariable(script, slot)}-${Number(slot.default ?? 0)}}`;

  return [
    slot.isCount ? `${variable}=${count}` : `case ${count} in 0) ${variable}=false ;; *) ${variable}=true ;; esac`,
  ];
}

function singleCode(script: Script, slot: Slot): Code {
  const variable = variableOf(script, slot.id);
  const given = givenVariable(script, slot);
  const [fallback] = defaultsOf(slot);

  const check = checkCode(script, slot, given, sourceLabel(script, slot));
  const assignment = `${variable}=$${isRewritten(slot) ? "_jird_number" : given}`;

  if (fallback === undefined && slot.isRequired) return [...check, assignment];
  if (fallback === undefined && check.length === 0) return [`${variable}=\${${given}-}`];

  // Other defaults were checked when the script was compiled.
  const isPath = fallback !== undefined && factsOf(slot.settings.value)?.type === "path";
  const lateCheck = isPath ? checkCode(script, slot, variable, `the default of ${escaped(labelOf(slot))}`) : [];

  return ifStatement(
    `[ -n "\${${given}+set}" ]`,
    [...check, assignment],
    [`${variable}=${literal(fallback ?? "")}`, ...lateCheck],
  );
}

function listCode(script: Script, slot: Slot): Code {
  const variable = variableOf(script, slot.id);
  const given = givenVariable(script, slot);
  const fallback = defaultsOf(slot).map(quotedWord).join(" ");

  const collect = `_jird_collect ${given}`;
  const unpack = 'eval "set -- $_jird_words"';
  const check = checkCode(script, slot, "_jird_word", sourceLabel(script, slot));
  const rewrite = isRewritten(slot) ? [`_jird_append ${given} "$_jird_number"`] : [];

  return [
    ...countCode(script, slot),
    ...(fallback ? [`[ -n "\${${given}+set}" ] || ${given}="${escaped(fallback)}"`] : []),
    collect,
    ...(check.length > 0 ? [unpack, "for _jird_word do", ...indent([...check, ...rewrite]), "done"] : []),
    ...(rewrite.length > 0 ? [collect] : []),
    ...(script.lists === "words"
      ? [`${variable}=$_jird_words`]
      : [unpack, arrayAssignment(script, variable, '${1+"$@"}')]),
    ...(slot.kind === "rest-arguments" ? ["_jird_rest=$_jird_words"] : []),
  ];
}

function defaultsOf({ default: written, convert }: Slot): string[] {
  return ([written ?? []].flat() as string[]).map((text) => String(convert ? convert(text) : text));
}

/** From the last to the first, since an omitted argument keeps its place only if another follows it. */
function positionalsCode(script: Script, { positionals, rest }: Level): Code {
  const prepend = (slots: readonly Slot[]) =>
    `_jird_words='${slots.map((slot) => `"$${variableOf(script, slot.id)}" `).join("")}'$_jird_words`;

  const isCertain = (slot: Slot) =>
    slot.isRequired || slot.default !== undefined || writtenSettings(slot)["default-call"];
  const certainCount = positionals.findLastIndex(isCertain) + 1;
  const optional = positionals.slice(certainCount).reverse();

  return [
    `_jird_words=${rest ? "$_jird_rest" : "''"}`,
    ...optional.map((slot) => `[ -z "\${${givenVariable(script, slot)}+set}$_jird_words" ] || ${prepend([slot])}`),
    ...(certainCount > 0 ? [prepend(positionals.slice(0, certainCount))] : []),
  ];
}
