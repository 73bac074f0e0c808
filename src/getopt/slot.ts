import { toEnvvar } from "../shell/envvar.js";
import { kebabCase } from "./kebab-case.js";
import type { OptionSettings } from "./settings.js";
import type { ConfigFile, Flag, Option, Positional, UndeclaredOptions } from "./spec.js";
import { type Converter, toConverter } from "./values/value-type.js";

export type SlotSpecifier = Flag | Option | Positional | ConfigFile | UndeclaredOptions;

/** A specifier that receives a value, with its settings worked out. All slots have one shape, which keeps parsing fast. */
export interface Slot {
  readonly specifier: SlotSpecifier;
  /** The specifier again, for reading a setting whatever its kind. */
  readonly settings: OptionSettings &
    Pick<Flag, "count" | "negatable" | "builtIn" | "standard" | "isChecked"> &
    Pick<Positional, "passthrough" | "last" | "beforeCommand" | "afterDashes">;
  readonly kind: SlotSpecifier["kind"];
  readonly id: string;
  /** Its place among the slots of a command and its parents. */
  readonly index: number;
  /** How many commands deep it was declared. */
  readonly depth: number;
  /** What follows its name: nothing, a value, or a value only within the same word. */
  readonly takes: "nothing" | "value" | "attached-value";
  /** How many words its value is. With more than one, a source gives the words of all occurrences as one flat list. */
  readonly wordCount: number;
  /** Whether it needs a value, and takes that only within the same word. */
  readonly isAttached: boolean;
  readonly isList: boolean;
  readonly isCount: boolean;
  readonly isRequired: boolean;
  /** Whether it has a place in the values. */
  readonly isBound: boolean;
  readonly default: unknown;
  readonly defaultFrom: OptionSettings["defaultFrom"];
  readonly variable: string | undefined;
  readonly convert: Converter | undefined;
  /** What messages call it in place of its name, for a caller that gives values by key. */
  label: string | undefined;
}

export function makeSlot(specifier: SlotSpecifier, index: number, depth: number, envPrefix: string | undefined): Slot {
  const { kind, id } = specifier;
  const settings: Slot["settings"] = specifier;
  const isPrefixed = envPrefix !== undefined && "names" in specifier && !settings.builtIn;

  return {
    specifier,
    settings,
    kind,
    id,
    index,
    depth,
    takes: kind === "flag" ? "nothing" : settings.implicit === undefined ? "value" : "attached-value",
    wordCount: settings.words?.length ?? 1,
    isAttached: settings.attached === true && settings.implicit === undefined,
    isList: kind === "rest-arguments" || kind === "undeclared-options" || settings.multiple === true,
    isCount: settings.count === true,
    isRequired: kind === "argument" || settings.required === true || Boolean(settings.minCount),
    isBound: kind !== "config-file" && !settings.builtIn,
    default: settings.default,
    defaultFrom: settings.defaultFrom,
    variable: (settings.env ?? (isPrefixed && toEnvvar(envPrefix, kebabCase(id)))) || undefined,
    convert: settings.value && toConverter(settings.value),
    label: undefined,
  };
}

/** The names that an option was declared with. A positional has none. */
export function namesOf({ specifier }: Slot): readonly string[] {
  return "names" in specifier ? specifier.names : [];
}

/** Whether it is an error for no source to give it. */
export function isDemanded(slot: Slot): boolean {
  return slot.isRequired && slot.default === undefined && !slot.defaultFrom;
}

/** What a message calls it: `--times`, `-n` or `<name>`. */
export function labelOf(slot: Slot): string {
  if (slot.label !== undefined) return slot.label;

  const names = namesOf(slot);

  return (
    names.find((name) => name.startsWith("--")) ?? names[0] ?? `<${slot.settings.placeholder ?? kebabCase(slot.id)}>`
  );
}
