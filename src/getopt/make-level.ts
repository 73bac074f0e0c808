// Checks a spec and indexes it for the scanner, one command at a time.
import { type Level, numberName, type OptionName, oppositeName } from "./level.js";
import type { GetoptSettings } from "./settings.js";
import { makeSlot, namesOf, type SlotSpecifier } from "./slot.js";
import type { Command, Spec, Specifier } from "./spec.js";
import { checkCommand, checkName, checkRelations, checkSlot } from "./spec-rules.js";
import { toGetoptSpec } from "./specifiers.js";

export function makeLevel(spec: Spec, settings: GetoptSettings, parent?: Level, command?: Command): Level {
  const level: Level = {
    settings,
    parent,
    command,
    path: parent?.path === undefined ? command?.id : `${parent.path} ${command?.id}`,
    depth: parent ? parent.depth + 1 : 0,
    slots: parent?.slots.slice() ?? [],
    slotsById: new Map(parent?.slotsById),
    names: new Map(),
    letters: [],
    leading: [],
    positionals: [],
    rest: undefined,
    last: undefined,
    trailing: undefined,
    undeclared: parent?.undeclared,
    configFile: parent?.configFile,
    commands: new Map(),
    children: new Map(),
    exactlyOne: parent?.exactlyOne.slice() ?? [],
    permute: command?.permute ?? parent?.permute ?? settings.permute ?? true,
    dashless: (command ?? settings).dashless === true,
    verbatim: command?.verbatim === true,
    hasRules: Boolean(parent?.hasRules || command?.deprecated),
    late: parent?.late.slice() ?? [],
    hasInheritedId: parent?.hasInheritedId === true,
  };

  for (const optionName of parent?.names.values() ?? []) {
    if (optionName.slot.settings.inherited !== false) setName(level, optionName);
  }

  for (const specifier of toGetoptSpec(spec)) add(level, specifier);

  if (level.hasRules || level.late.length > 0) checkRelations(level);
  return level;
}

export function childLevel(level: Level, command: Command): Level {
  let child = level.children.get(command);

  if (!child) {
    child = makeLevel(command.getopt, level.settings, level, command);
    level.children.set(command, child);
  }

  return child;
}

function add(level: Level, specifier: Specifier): void {
  if (specifier.kind === "command") {
    addCommand(level, specifier.id, specifier);
    if (specifier.aliases) for (const alias of specifier.aliases) addCommand(level, alias, specifier);
  } else if (specifier.kind === "exactly-one") {
    level.exactlyOne.push(specifier.ids);
    level.hasRules = true;
  } else {
    addSlot(level, specifier);
  }
}

function addCommand(level: Level, name: string, command: Command): void {
  checkCommand(level, name, command);
  level.commands.set(name, command);
}

function addSlot(level: Level, specifier: SlotSpecifier): void {
  const envPrefix = level.command?.builtIn ? undefined : level.settings.envPrefix;
  const slot = makeSlot(specifier, level.slots.length, level.depth, envPrefix);
  const { conflicts, requires, deprecated, negatable, requiredIf, minCount, maxCount } = slot.settings;

  checkSlot(level, slot);
  level.slots.push(slot);
  level.hasRules ||= Boolean(conflicts || requires || deprecated);
  level.hasInheritedId ||= slot.id in Object.prototype;

  if (slot.isBound) level.slotsById.set(slot.id, slot);
  if (slot.defaultFrom || requiredIf || minCount || maxCount) level.late.push(slot);

  if (slot.settings.last) level.last = slot;
  else if (slot.settings.beforeCommand) level.leading.push(slot);
  else if (slot.settings.afterDashes) level.trailing = slot;
  else if (slot.kind === "argument" || slot.kind === "optional-argument") level.positionals.push(slot);
  else if (slot.kind === "rest-arguments") level.rest = slot;
  else if (slot.kind === "undeclared-options") level.undeclared = slot;
  else if (slot.kind === "config-file") level.configFile = slot;

  for (const name of namesOf(slot)) {
    addName(level, { name, slot, isNegation: false });
    if (negatable && name.startsWith("--")) addName(level, { name: oppositeName(name), slot, isNegation: true });
  }
}

function addName(level: Level, optionName: OptionName): void {
  if (optionName.slot.settings.builtIn && level.names.has(optionName.name)) return;

  checkName(level, optionName);
  setName(level, optionName);
}

function setName(level: Level, optionName: OptionName): void {
  const { name } = optionName;

  level.names.set(name, optionName);
  if (name[1] !== "-" && name !== numberName) level.letters[name.codePointAt(1) as number] = optionName;
}
