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
  const positional = level.positionals[0] ?? level.rest;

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

  if (isBound && !level.command?.builtIn && level.slots.some((other) => other.isBound && other.id === id)) {
    return "is declared twice";
  }

  if (namesOf(slot).some((name) => typeof name !== "string")) return "has settings that do not come last";

  if (settings.value !== undefined && typeof settings.value !== "function" && !isSchema(settings.value)) {
    return "has a value that is no function or Standard Schema";
  }

  if (settings.negatable && !namesOf(slot).some((name) => name.startsWith("--"))) {
    return "is negatable, which needs a long name";
  }

  if (kind === "config-file" && level.configFile) return "is a second config file";
  if (kind === "undeclared-options" && level.undeclared) return "is a second undeclaredOptions";
  if (!kind.includes("argument")) return undefined;

  const [command] = level.commands.keys();
  const previous = level.positionals.at(-1);

  if (command) return `is an argument beside the command "${command}"`;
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
  const ids = new Set(level.slots.filter((slot) => slot.isBound).map((slot) => slot.id));

  for (const { id, settings } of level.slots) {
    const unknown = [...(settings.conflicts ?? []), ...(settings.requires ?? [])].find((other) => !ids.has(other));
    if (unknown !== undefined) throw badSpec(level, id, `refers to "${unknown}", which is not declared`);
  }

  if (level.exactlyOne.some((ids) => ids.length === 0)) throw badSpec(level, "exactlyOne", "names no ids");

  const unknown = level.exactlyOne.flat().find((id) => !ids.has(id));
  if (unknown !== undefined) throw badSpec(level, unknown, "is named by exactlyOne but not declared");
}
