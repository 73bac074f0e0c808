// What there is to say about one command, before any layout. Help, man pages and Markdown all start from it.
import { type Level, numberName, positionalsOf } from "../getopt/level.js";
import { isDemanded, labelOf, namesOf, type Slot } from "../getopt/slot.js";
import { placeholderOf, valueUsage, withLeadingArguments } from "../getopt/slot-usage.js";
import type { Command } from "../getopt/spec.js";
import { withColoursOnly, withoutEscapes } from "./escapes.js";
import { deprecationNotes, notesOf } from "./notes.js";

export interface Row {
  /** What is typed: `-n, --times`, `<name>` or `install, i`. */
  readonly names: string;
  /** What follows the names, with its leading space or bracket: ` <integer>` or `[=<when>]`. */
  readonly value: string;
  readonly help: string;
  /** Facts such as `default: 1`. */
  readonly notes: readonly string[];
}

export interface Section {
  readonly title: string;
  readonly rows: readonly Row[];
}

export interface Outline {
  /** The words that call the command. */
  readonly program: string;
  /** The same, with the arguments that come before commands: `tool <project> build`. */
  readonly call: string;
  readonly summary: string | undefined;
  /** What follows `call` in the usage line, a part for each thing that is typed. */
  readonly usage: readonly string[];
  readonly description: string | undefined;
  readonly sections: readonly Section[];
  readonly examples: readonly { readonly command: string; readonly help?: string }[];
  /** What comes before a subcommand's name, if there is one to show. */
  readonly commandLead: string | undefined;
}

/**
 * `ownOptionsOnly` is for a page that has already listed the options of the commands above.
 * `isColoured` keeps the colours and hyperlinks in the author's texts.
 */
export function outlineOf(level: Level, program: string, { ownOptionsOnly = false, isColoured = false } = {}): Outline {
  const { help, description, examples = [] } = level.command ?? level.settings;
  const commands = visibleCommands(level);
  const positionals = positionalsOf(level).filter(isVisible);
  const leading = level.slots.filter(
    (slot) => slot.settings.beforeCommand && (!ownOptionsOnly || slot.depth === level.depth),
  );
  const argumentSlots = [...leading.filter(isVisible), ...positionals];
  const options = level.verbatim ? [] : visibleOptions(level);

  const listed = ownOptionsOnly ? options.filter((slot) => slot.depth === level.depth) : options;
  const own = listed.filter((slot) => slot.depth === level.depth && !slot.settings.builtIn);
  const inherited = listed.filter((slot) => slot.depth < level.depth && !slot.settings.builtIn);
  const builtIn = listed.filter((slot) => slot.settings.builtIn);

  const groups = new Map(level.exactlyOne.toReversed().flatMap((ids) => ids.map((id) => [id, ids] as const)));
  const notes = (slot: Slot) => notesOf(level, slot, slot.isBound ? groups.get(slot.id) : undefined);
  const hasArgumentRows = argumentSlots.some((slot) => slot.settings.help || notes(slot).length > 0);

  const builtInsLast = commands.toSorted((left, right) => Number(left.builtIn ?? 0) - Number(right.builtIn ?? 0));
  const commandUsage = level.command?.isRunnable ? "[command]" : "<command>";

  const titledRows = [
    ...builtInsLast.map((command) => [command.group ?? "Commands", commandRow(command)] as const),
    ...(hasArgumentRows ? argumentSlots : []).map((slot) => ["Arguments", positionalRow(slot, notes(slot))] as const),
    ...[...own, ...builtIn].map(
      (slot) => [slot.settings.group ?? "Options", optionRow(level, slot, notes(slot))] as const,
    ),
    ...inherited.map((slot) => ["Global options", optionRow(level, slot, notes(slot))] as const),
  ];

  const clean = isColoured ? withColoursOnly : withoutEscapes;
  const call = withLeadingArguments(level, program.split(" ")).join(" ");
  const ownLeading = level.leading.map(labelOf);

  return {
    program,
    call,
    summary: help && clean(help),
    usage: [
      ...(options.length > 0 ? ["[options]"] : []),
      ...options.filter(isDemanded).map((slot) => labelOf(slot) + valueUsage(slot)),
      ...ownLeading,
      ...(level.commands.size > 0 ? [commandUsage] : positionals.map(positionalUsage)),
    ].map(clean),
    description: description && clean(description),
    sections: toSections(titledRows, clean),
    examples: examples.map((example) =>
      typeof example === "string"
        ? { command: clean(example) }
        : { command: clean(example.command), help: example.help && clean(example.help) },
    ),
    commandLead: commands.length > 0 ? [call, ...ownLeading].join(" ") : undefined,
  };
}

/** The subcommands that are not hidden, once each, in the order of the spec. */
export function visibleCommands(level: Level): Command[] {
  return [...new Set(level.commands.values())].filter((command) => !command.hidden);
}

/** The options that are accepted here and not hidden. */
function visibleOptions(level: Level): Slot[] {
  return level.slots.filter(
    (slot) => isVisible(slot) && (slot === level.undeclared || acceptedNames(level, slot).length > 0),
  );
}

/** A slot's names that are accepted here, less its `--no-x`. A subcommand may have taken some. */
export function acceptedNames(level: Level, slot: Slot): string[] {
  return namesOf(slot).filter((name) => level.names.get(name)?.slot === slot);
}

function isVisible(slot: Slot): boolean {
  return !slot.settings.hidden;
}

function toSections(titledRows: readonly (readonly [string, Row])[], clean: (text: string) => string): Section[] {
  const sections = new Map<string, Row[]>();

  for (const [title, { names, value, help, notes }] of titledRows) {
    if (!sections.has(title)) sections.set(title, []);
    sections.get(title)?.push({ names, value: clean(value), help: clean(help), notes: notes.map(clean) });
  }

  return [...sections].map(([title, rows]) => ({ title: clean(title), rows }));
}

function commandRow({ id, aliases = [], help = "", deprecated }: Command): Row {
  return { names: [id, ...aliases].join(", "), value: "", help, notes: deprecationNotes(deprecated) };
}

function positionalRow(slot: Slot, notes: string[]): Row {
  return { names: positionalUsage(slot), value: "", help: slot.settings.help ?? "", notes };
}

function positionalUsage(slot: Slot): string {
  const name = placeholderOf(slot);

  if (slot.settings.afterDashes) return slot.isRequired ? `-- <${name}>...` : `[-- ${name}...]`;
  return (slot.isRequired ? `<${name}>` : `[${name}]`) + (slot.isList ? "..." : "");
}

function optionRow(level: Level, slot: Slot, notes: string[]): Row {
  const { help, negatable } = slot.settings;
  if (slot === level.undeclared)
    return { names: "--<name>", value: "[=<value>]", help: help ?? "any other option", notes: [] };

  const order = (name: string) => (name.startsWith("--") ? 2 : name === numberName ? 1 : 0);
  const names = acceptedNames(level, slot)
    .sort((left, right) => order(left) - order(right))
    .map((name) => (negatable ? name.replace(/^--(no-)?/, "--[no-]") : name));

  return {
    names: names.join(", "),
    value: valueUsage(slot, names.at(-1)?.startsWith("--")),
    help: help ?? (slot.kind === "config-file" ? "read options from a JSON or TOML file" : ""),
    notes,
  };
}
