// What there is to say about one command, before any layout. Help, man pages and Markdown all start from it.
import { type Level, numberName, positionalsOf } from "../getopt/level.js";
import { isDemanded, labelOf, type Slot } from "../getopt/slot.js";
import { placeholderOf } from "../getopt/slot-usage.js";
import type { Command, ConfigFile } from "../getopt/spec.js";
import { choicesOf, factsOf } from "../getopt/values/value-type.js";

export { placeholderOf };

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
  readonly summary: string | undefined;
  /** What follows `program` in the usage line, a part for each thing that is typed. */
  readonly usage: readonly string[];
  readonly description: string | undefined;
  readonly sections: readonly Section[];
  readonly examples: readonly { readonly command: string; readonly help?: string }[];
  readonly hasCommands: boolean;
}

/** `ownOptionsOnly` is for a page that has already listed the options of the commands above. */
export function outlineOf(level: Level, program: string, { ownOptionsOnly = false } = {}): Outline {
  const { help, description, examples = [] } = level.command ?? level.settings;
  const commands = visibleCommands(level);
  const positionals = positionalsOf(level).filter(isVisible);
  const options = level.verbatim ? [] : visibleOptions(level);

  const listed = ownOptionsOnly ? options.filter((slot) => slot.depth === level.depth) : options;
  const own = listed.filter((slot) => slot.depth === level.depth && !slot.settings.builtIn);
  const inherited = listed.filter((slot) => slot.depth < level.depth && !slot.settings.builtIn);
  const builtIn = listed.filter((slot) => slot.settings.builtIn);
  const hasArgumentRows = positionals.some((slot) => slot.settings.help || notesOf(level, slot).length > 0);

  const builtInsLast = commands.toSorted((left, right) => Number(left.builtIn ?? 0) - Number(right.builtIn ?? 0));
  const commandUsage = level.command?.isRunnable ? "[command]" : "<command>";

  const titledRows = [
    ...builtInsLast.map((command) => [command.group ?? "Commands", commandRow(command)] as const),
    ...(hasArgumentRows ? positionals : []).map((slot) => ["Arguments", positionalRow(level, slot)] as const),
    ...[...own, ...builtIn].map((slot) => [slot.settings.group ?? "Options", optionRow(level, slot)] as const),
    ...inherited.map((slot) => ["Global options", optionRow(level, slot)] as const),
  ];

  return {
    program,
    summary: help,
    usage: [
      ...(options.length > 0 ? ["[options]"] : []),
      ...options.filter(isDemanded).map((slot) => labelOf(slot) + valuePart(slot)),
      ...(level.commands.size > 0 ? [commandUsage] : positionals.map(positionalUsage)),
    ],
    description,
    sections: toSections(titledRows),
    examples: examples.map((example) => (typeof example === "string" ? { command: example } : example)),
    hasCommands: commands.length > 0,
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
  return [...level.names.values()].filter((each) => each.slot === slot && !each.isNegation).map(({ name }) => name);
}

/** A default as help shows it. There is none for a secret, or where it would say nothing. */
function defaultText(slot: Slot): string | undefined {
  const written = slot.default;
  const isEmpty = written === undefined || written === null || (Array.isArray(written) && written.length === 0);

  if (isEmpty || slot.settings.secret || (slot.kind === "flag" && !written)) return undefined;
  return slot.kind === "flag" && !slot.isCount ? "on" : valueText(written);
}

function isVisible(slot: Slot): boolean {
  return !slot.settings.hidden;
}

function toSections(titledRows: readonly (readonly [string, Row])[]): Section[] {
  const sections = new Map<string, Row[]>();

  for (const [title, row] of titledRows) {
    if (!sections.has(title)) sections.set(title, []);
    sections.get(title)?.push(row);
  }

  return [...sections].map(([title, rows]) => ({ title, rows }));
}

function commandRow({ id, aliases = [], help = "", deprecated }: Command): Row {
  return { names: [id, ...aliases].join(", "), value: "", help, notes: deprecationNotes(deprecated) };
}

function positionalRow(level: Level, slot: Slot): Row {
  return { names: positionalUsage(slot), value: "", help: slot.settings.help ?? "", notes: notesOf(level, slot) };
}

function positionalUsage(slot: Slot): string {
  const name = placeholderOf(slot);

  return (slot.isRequired ? `<${name}>` : `[${name}]`) + (slot.isList ? "..." : "");
}

function optionRow(level: Level, slot: Slot): Row {
  const { help, negatable } = slot.settings;
  if (slot === level.undeclared)
    return { names: "--<name>", value: "[=<value>]", help: help ?? "any other option", notes: [] };

  const order = (name: string) => (name.startsWith("--") ? 2 : name === numberName ? 1 : 0);
  const names = acceptedNames(level, slot)
    .sort((left, right) => order(left) - order(right))
    .map((name) => (negatable ? name.replace(/^--(no-)?/, "--[no-]") : name));

  return {
    names: names.join(", "),
    value: valuePart(slot, names.at(-1)?.startsWith("--")),
    help: help ?? (slot.kind === "config-file" ? "read options from a JSON or TOML file" : ""),
    notes: notesOf(level, slot),
  };
}

function valuePart(slot: Slot, followsLongName = true): string {
  if (slot.takes === "nothing") return "";

  return slot.takes === "value"
    ? ` <${placeholderOf(slot)}>`
    : `[${followsLongName ? "=" : ""}<${placeholderOf(slot)}>]`;
}

function notesOf(level: Level, slot: Slot): string[] {
  const { value, secret, multiple, implicit, conflicts, requires, deprecated } = slot.settings;
  const rivals = level.exactlyOne.find((ids) => ids.includes(slot.id))?.filter((id) => id !== slot.id);
  const labels = (ids?: readonly string[]) =>
    level.slots
      .filter((other) => other.isBound && isVisible(other) && ids?.includes(other.id))
      .map(labelOf)
      .join(", ");
  const note = (name: string, text: string | undefined) => (text ? `${name} ${text}` : undefined);

  const notes = [
    isDemanded(slot) && !slot.kind.includes("argument") ? "required" : undefined,
    note("required, or one of", labels(rivals)),
    note("choices:", secret ? undefined : choicesOf(value)?.join(", ")),
    factsOf(value)?.hint,
    multiple || slot.isCount ? "repeatable" : undefined,
    note("default:", defaultText(slot) ?? (slot.specifier as ConfigFile).search?.join(", ")),
    note("if bare:", implicit === undefined || secret ? undefined : valueText(implicit)),
    note("env:", slot.variable),
    note("needs", labels(requires)),
    note("not with", labels(conflicts)),
  ];

  return [...notes.filter((text) => text !== undefined), ...deprecationNotes(deprecated)];
}

function deprecationNotes(deprecated: boolean | string | undefined): string[] {
  if (!deprecated) return [];

  return [deprecated === true ? "deprecated" : `deprecated: ${deprecated}`];
}

function valueText(value: unknown): string {
  if (Array.isArray(value)) return value.map(valueText).join(", ");
  if (typeof value === "string") return /^$|[\s\0-\x1f\x7f-\x9f]/u.test(value) ? JSON.stringify(value) : value;

  const text = String(value);
  return text === "[object Object]" ? JSON.stringify(value) : text;
}
