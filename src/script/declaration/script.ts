// Reads a script's `#:` lines, and checks them all, whichever command is about to run.
import { kebabCase } from "../../getopt/kebab-case.js";
import type { Level } from "../../getopt/level.js";
import { childLevel, makeLevel } from "../../getopt/make-level.js";
import type { Slot } from "../../getopt/slot.js";
import type { Command, Specifier } from "../../getopt/spec.js";
import { toEnvvar } from "../../shell/envvar.js";
import { type Line, readLines } from "./lines.js";
import { mistake, unknownWord } from "./mistake.js";
import { type Heading, readSections, type Section } from "./sections.js";
import type { Settings } from "./settings.js";
import { documentationOf, topSpec } from "./spec.js";

/** What a script declares. */
export interface Script {
  readonly heading: Heading;
  readonly root: Level;
  /** The top and every command, each before those within it. */
  readonly levels: Level[];
  /** The functions that `call=` names. */
  readonly calls: Map<Level, string>;
  /** What the top and each declared command say of themselves. */
  readonly settings: Map<Level, Settings>;
  /** Where each of the author's specifiers stands. */
  readonly lines: Map<Specifier, Line>;
  /** What `variableOf` has worked out. */
  readonly variables: Map<string, string>;
  /** A secret that lacks its quotes or its option may turn up anywhere, so beside one the shell's errors repeat no word. */
  hasSecret: boolean;
  /** How a variable holds a list, which the shebang decides. */
  readonly lists: "words" | "array" | "ksh-array";
}

export function readScript(file: string, source: string): Script {
  const [first, ...others] = readLines(file, source);
  if (!first) throw new Error(`${file} has no #: lines; declare its command line with some, such as "#: flag verbose"`);

  const { heading, top } = readSections([first, ...others]);
  const { about: help, "env-prefix": envPrefix, permute, abbreviations } = heading;
  const settings = { ...documentationOf(top), help, envPrefix, permute, abbreviations };

  const root = checkedLevel(top, undefined, () => makeLevel(topSpec(top), settings));
  const script: Script = {
    heading,
    root,
    levels: [],
    calls: new Map(),
    settings: new Map(),
    lines: new Map(),
    variables: new Map(),
    hasSecret: false,
    lists: listStyle(source),
  };

  addLevel(script, root, top);
  return script;
}

/** The variable that a value lands in: `OPT_DRY_RUN`. */
export function variableOf({ heading, variables }: Script, id: string): string {
  if (!variables.has(id)) variables.set(id, toEnvvar(heading.prefix ?? "opt", kebabCase(id)));

  return variables.get(id) as string;
}

/** The slots that a command itself declares and that have a variable. */
export function ownSlots(level: Level): Slot[] {
  return level.command?.builtIn ? [] : level.slots.filter((slot) => slot.isBound && slot.depth === level.depth);
}

/** The settings as the slot's line has them. */
export function writtenSettings({ specifier }: Slot): Settings {
  return specifier as Settings;
}

/** Whether the script runs when the command line stops at this command. If not, help is shown. */
export function isRunnable(script: Script, level: Level): boolean {
  return !level.command?.builtIn && (level.commands.size === 0 || script.calls.has(level));
}

function addLevel(script: Script, level: Level, section: Section | undefined): void {
  script.levels.push(level);
  if (section) script.settings.set(level, section.settings);
  if (section?.settings.call) script.calls.set(level, section.settings.call);

  for (const [specifier, line] of section?.specifiers ?? []) script.lines.set(specifier, line);
  checkVariables(script, level);
  script.hasSecret ||= ownSlots(level).some(({ settings }) => settings.secret);

  for (const command of new Set<Command>(level.commands.values())) {
    const inner = section?.commands.get(command.id);
    const make = () => childLevel(level, command);

    addLevel(script, inner ? checkedLevel(inner, level, make) : make(), inner);
  }
}

/** getopt names the id that breaks one of its rules. That leads to the line. */
function checkedLevel(section: Section, parent: Level | undefined, make: () => Level): Level {
  checkReferences(section, parent);

  try {
    return make();
  } catch (error) {
    const [, problem, id] = /^bad spec.*?: (("[^"]*") .*)$/s.exec((error as Error).message) ?? [];
    if (!problem) throw error;

    const isNamed = (name: string) => JSON.stringify(name) === id;
    const command = [...section.commands].find(([name]) => isNamed(name) && problem.includes("command"))?.[1];
    const declared = [...section.specifiers].findLast(([specifier]) => "id" in specifier && isNamed(specifier.id));

    throw mistake(command?.line ?? declared?.[1] ?? section.line, problem.replace("inherited: ", "inherited="));
  }
}

function checkReferences({ specifiers }: Section, parent: Level | undefined): void {
  const inherited = parent?.slots.filter((slot) => slot.isBound) ?? [];
  const own = [...specifiers.keys()].filter((each) => each.kind !== "exactly-one" && each.kind !== "config-file");
  const ids = new Set([...inherited, ...own].map(({ id }) => id));

  for (const [specifier, line] of specifiers) {
    const {
      ids: group = [],
      conflicts = [],
      requires = [],
      requiredIf = {},
    } = specifier as unknown as Record<string, string[]>;
    const unknown = [...group, ...conflicts, ...requires, ...Object.keys(requiredIf)].find((id) => !ids.has(id));

    if (unknown !== undefined) throw unknownWord(line, "id", unknown, [...ids]);
  }
}

function checkVariables(script: Script, level: Level): void {
  const owners = new Map<string, Slot>();

  for (const slot of level.command?.builtIn ? [] : level.slotsById.values()) {
    const variable = variableOf(script, slot.id);
    const line = script.lines.get(slot.specifier) as Line;
    const owner = owners.get(variable);

    if (owner) throw mistake(line, `${slot.id} and ${owner.id} would share ${variable}; rename one`);
    owners.set(variable, slot);

    if (script.root.commands.size > 0 && variable === variableOf(script, "command")) {
      throw mistake(line, `${variable} holds the name of the command; give ${slot.id} another id`);
    }
  }
}

function listStyle(source: string): Script["lists"] {
  if (source.startsWith("#!/bin/sh\n")) return "words";

  const shell = /^\uFEFF?#!(?:[^\n]*?[/ \t])?(bash|zsh|m?ksh)[\d.-]*(?:\s|$)/.exec(source)?.[1];
  if (!shell) return "words";

  return shell.endsWith("ksh") ? "ksh-array" : "array";
}
