import { settingProblem, slotSettings } from "./known-settings.js";
import type { Level, OptionName } from "./level.js";
import { namesOf, type Slot } from "./slot.js";
import type { Command } from "./spec.js";
import { isSchema } from "./values/value-type.js";

/** A mistake by the tool's author, as opposed to its user. */
function badSpec(level: Level, id: string, problem: string): TypeError {
  return new TypeError(`bad spec${level.path ? ` for ${level.path}` : ""}: ${JSON.stringify(id)} ${problem}`);
}

export function checkCommand(level: Level, name: string, { id }: Command): void {
  const positional = level.positionals[0] ?? level.rest ?? level.trailing;

  if (!name || name[0] === "-" || name.includes(" ")) {
    throw badSpec(level, id, `cannot be called "${name}": a command's name is one word with no leading dash`);
  }

  if (level.commands.has(name)) throw badSpec(level, id, `reuses the command name ${name}`);
  if (positional) throw badSpec(level, id, `is a command beside the argument "${positional.id}"`);
}

export function checkSlot(level: Level, slot: Slot): void {
  const problem = slotProblem(level, slot);

  if (problem) throw badSpec(level, slot.id, problem);
}

function slotProblem(level: Level, slot: Slot): string | undefined {
  const { kind, id, isBound, settings } = slot;
  if (typeof id !== "string" || id === "") return "is no id: an id is a string that is not empty";

  if (id[0] === "-" && !namesOf(slot).includes(id))
    return 'is no id: the id comes before the names, as in flag("verbose", "-v")';

  const unknown = settings.builtIn || settings.isChecked ? undefined : settingProblem(settings, slotSettings);
  if (unknown) return unknown;

  if (isBound && !level.command?.builtIn && level.slotsById.has(id)) return "is declared twice";

  if (namesOf(slot).some((name) => typeof name !== "string")) return "has settings that do not come last";

  if (settings.value !== undefined && typeof settings.value !== "function" && !isSchema(settings.value)) {
    return "has a value that is no function or Standard Schema";
  }

  if (settings.negatable && !namesOf(slot).some((name) => name.startsWith("--"))) {
    return "is negatable, which needs a long name";
  }

  if (kind === "config-file" && level.configFile) return "is a second config file";
  if (kind === "undeclared-options" && level.undeclared) return "is a second undeclaredOptions";

  return misplacedSetting(slot) ?? (kind.includes("argument") ? positionalProblem(level, slot) : undefined);
}

function misplacedSetting({ kind, isList, settings }: Slot): string | undefined {
  const { defaultFrom, requiredIf, minCount = 0, maxCount, words, attached } = settings;

  if (defaultFrom !== undefined && typeof defaultFrom !== "function") return "has a defaultFrom that is no function";
  if (requiredIf !== undefined && (requiredIf?.constructor !== Object || Object.keys(requiredIf).length === 0)) {
    return 'has a requiredIf that is not like { mode: "remote" }';
  }

  if (minCount !== 0 || maxCount !== undefined) {
    const most = maxCount ?? minCount;

    if (!isList) return "has a minCount or maxCount, which needs multiple: true or rest arguments";
    if (!(Number.isInteger(minCount) && Number.isInteger(most) && minCount >= 0 && most >= Math.max(minCount, 1))) {
      return "needs whole numbers with 0 <= minCount <= maxCount, and a maxCount of at least 1";
    }
  }

  if (words !== undefined) {
    if (!(Array.isArray(words) && words.length > 1))
      return 'has words that are not two or more names, as in ["x", "y"]';
    if (attached || settings.implicit !== undefined) return "takes several words, which cannot be attached or implicit";
  }

  if ((words || attached) && kind !== "option") return "has words or attached, which only an option can have";
  if (settings.beforeCommand && kind !== "argument") return "is beforeCommand, which only an argument can be";
  if (settings.afterDashes && kind !== "rest-arguments") return "is afterDashes, which only rest arguments can be";
  return undefined;
}

function positionalProblem(level: Level, { kind, settings }: Slot): string | undefined {
  const [command] = level.commands.keys();
  const previous = level.positionals.at(-1);

  if (settings.beforeCommand && !settings.last) return undefined;
  if (command) return `is an argument beside the command "${command}"`;
  if (level.trailing) return `follows "${level.trailing.id}", which takes the words after --`;
  if (settings.afterDashes) {
    return level.rest?.settings.passthrough ? `is afterDashes, but "${level.rest.id}" passes -- through` : undefined;
  }

  if (level.last) return `follows the last argument "${level.last.id}"`;
  if (settings.last)
    return kind === "argument" && level.rest
      ? undefined
      : "is last, which only an argument after rest arguments can be";
  if (level.rest) return `follows the rest arguments "${level.rest.id}"; one argument can, with last: true`;
  if (kind === "argument" && previous?.kind === "optional-argument") {
    return `is a required argument after the optional "${previous.id}"`;
  }

  return undefined;
}

export function checkName(level: Level, { name, slot }: OptionName): void {
  if (!/^(-[^-\s]|--[^\s=]+|-NUM)$/u.test(name) || (name === "-NUM" && slot.kind !== "option")) {
    throw badSpec(level, slot.id, `cannot be called "${name}": a name looks like -x or --name`);
  }

  const owner = level.names.get(name)?.slot;
  if (!owner || owner.settings.builtIn || level.command?.builtIn) return;

  const advice = owner.depth < slot.depth ? `; give "${owner.id}" the setting inherited: false to allow that` : "";
  throw badSpec(level, slot.id, `reuses the name ${name} of "${owner.id}"${advice}`);
}

export function checkRelations(level: Level): void {
  const ids = level.slotsById;

  for (const { id, settings } of level.slots) {
    const { conflicts = [], requires = [], requiredIf = {} } = settings;
    const unknown = [...conflicts, ...requires, ...Object.keys(requiredIf)].find((other) => !ids.has(other));
    if (unknown !== undefined) throw badSpec(level, id, `refers to "${unknown}", which is not declared`);

    const standard = Object.keys(requiredIf).find((other) => ids.get(other)?.settings.standard);
    if (standard) throw badSpec(level, id, `is requiredIf "${standard}", which has no place in the values`);
  }

  if (level.exactlyOne.some((ids) => ids.length === 0)) throw badSpec(level, "exactlyOne", "names no ids");

  const unknown = level.exactlyOne.flat().find((id) => !ids.has(id));
  if (unknown !== undefined) throw badSpec(level, unknown, "is named by exactlyOne but not declared");
}
