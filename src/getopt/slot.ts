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
    Pick<Flag, "count" | "negatable" | "builtIn" | "isChecked"> &
    Pick<Positional, "passthrough" | "last">;
  readonly kind: SlotSpecifier["kind"];
  readonly id: string;
  /** Its place among the slots of a command and its parents. */
  readonly index: number;
  /** How many commands deep it was declared. */
  readonly depth: number;
  /** What follows its name: nothing, a value, or a value only within the same word. */
  readonly takes: "nothing" | "value" | "attached-value";
  readonly isList: boolean;
  readonly isCount: boolean;
  readonly isRequired: boolean;
  /** Whether it has a place in the values. */
  readonly isBound: boolean;
  readonly default: unknown;
  readonly variable: string | undefined;
  readonly convert: Converter | undefined;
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
    isList: kind === "rest-arguments" || kind === "undeclared-options" || settings.multiple === true,
    isCount: settings.count === true,
    isRequired: kind === "argument" || settings.required === true,
    isBound: kind !== "config-file" && !settings.builtIn,
    default: settings.default,
    variable: (settings.env ?? (isPrefixed && toEnvvar(envPrefix, kebabCase(id)))) || undefined,
    convert: settings.value && toConverter(settings.value),
  };
}

/** The names that an option was declared with. A positional has none. */
export function namesOf({ specifier }: Slot): readonly string[] {
  return "names" in specifier ? specifier.names : [];
}

/** Whether it is an error for no source to give it. */
export function isDemanded(slot: Slot): boolean {
  return slot.isRequired && slot.default === undefined;
}

/** What a message calls it: `--times`, `-n` or `<name>`. */
export function labelOf(slot: Slot): string {
  const names = namesOf(slot);

  return (
    names.find((name) => name.startsWith("--")) ?? names[0] ?? `<${slot.settings.placeholder ?? kebabCase(slot.id)}>`
  );
}
