// src/getopt/rules.ts in shell: conflicts, requires, exactly-one and the warnings for what is deprecated.
import { rivalsOf } from "../../describe/completion/rivals.js";
import type { Level } from "../../getopt/level.js";
import { alternatives } from "../../getopt/messages.js";
import { areInConflict } from "../../getopt/rules.js";
import { labelOf, type Slot } from "../../getopt/slot.js";
import { ownSlots, type Script } from "../declaration/script.js";
import { type Code, downTheLevels, givenVariable, ifStatement } from "./layout.js";
import { escaped } from "./quoting.js";
import { isFromVariable, sourceLabel } from "./sources.js";

/** Each step is done for every command on the way before the next, since a later command's rule may drop a value. */
export function rulesCode(script: Script): Code {
  return [overrideCode, conflictCode, requirementCode, choiceCode, warningCode].flatMap((step) =>
    downTheLevels(script, (level) => step(script, level)),
  );
}

/** A test of whether a slot was given. A flag that was turned off was not. */
export function isPresent(script: Script, slot: Slot): string {
  const given = givenVariable(script, slot);

  return slot.takes === "nothing" ? `[ "\${${given}-0}" != 0 ]` : `[ -n "\${${given}+set}" ]`;
}

/** The pairs that exclude each other here and did not in the parent. */
function newRivals(level: Level): [Slot, Slot][] {
  const { slots, parent } = level;
  const isOld = (left: Slot, right: Slot) => parent && right.depth < level.depth && areInConflict(parent, left, right);

  return slots.flatMap((left) =>
    rivalsOf(level, left)
      .filter((right) => right.index > left.index && !isOld(left, right))
      .map((right): [Slot, Slot] => [left, right]),
  );
}

/** A variable gives way to a rival on the command line. */
function overrideCode(script: Script, level: Level): Code {
  const pairs = newRivals(level).flatMap(([left, right]): [Slot, Slot][] => [
    [left, right],
    [right, left],
  ]);

  return pairs
    .filter(([weak]) => weak.variable)
    .flatMap(([weak, strong]) => {
      const given = givenVariable(script, weak);
      const tests = [isPresent(script, weak), isFromVariable(script, weak), isPresent(script, strong)];

      if (strong.variable) tests.push(isFromVariable(script, strong, false));
      return ifStatement(tests.join(" && "), [`unset ${given}`]);
    });
}

function conflictCode(script: Script, level: Level): Code {
  return newRivals(level).flatMap(([left, right]) =>
    ifStatement(`${isPresent(script, left)} && ${isPresent(script, right)}`, [
      `_jird_fail "${sourceLabel(script, left)} cannot be used with ${sourceLabel(script, right)}"`,
    ]),
  );
}

function requirementCode(script: Script, level: Level): Code {
  return ownSlots(level).flatMap((slot) => {
    const checks = slotsNamed(level, slot.settings.requires ?? []).map(
      (other) =>
        `${isPresent(script, other)} || _jird_fail "${sourceLabel(script, slot)} needs ${escaped(labelOf(other))}"`,
    );

    return checks.length > 0 ? ifStatement(isPresent(script, slot), checks) : [];
  });
}

function choiceCode(script: Script, level: Level): Code {
  return level.exactlyOne.slice(level.parent?.exactlyOne.length).flatMap((ids) => {
    const slots = slotsNamed(level, ids);

    return [
      `${slots.map((slot) => isPresent(script, slot)).join(" || ")} ||`,
      `  _jird_fail "missing one of ${escaped(alternatives(slots.map(labelOf)))}"`,
    ];
  });
}

function warningCode(script: Script, level: Level): Code {
  function warn(subject: string, deprecated: true | string): string {
    const reason = deprecated === true ? "" : `: ${escaped(deprecated)}`;

    return `_jird_print "$_jird_program: warning: ${subject} is deprecated${reason}" >&2`;
  }

  const { command, path = "" } = level;

  return [
    ...(command?.deprecated ? [warn(`the command ${escaped(path)}`, command.deprecated)] : []),
    ...ownSlots(level).flatMap((slot) => {
      const { deprecated } = slot.settings;

      return deprecated ? ifStatement(isPresent(script, slot), [warn(sourceLabel(script, slot), deprecated)]) : [];
    }),
  ];
}

function slotsNamed({ slotsById }: Level, ids: readonly string[]): Slot[] {
  return ids.map((id) => slotsById.get(id) as Slot);
}
