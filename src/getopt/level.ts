import type { GetoptSettings } from "./settings.js";
import type { Slot } from "./slot.js";
import type { Command } from "./spec.js";

/** One spelling of an option. */
export interface OptionName {
  readonly name: string;
  readonly slot: Slot;
  /** Whether this is the `--no-x` of a negatable flag. */
  readonly isNegation: boolean;
}

/** The top of a spec, or one command in it, checked and indexed for the scanner. Made when it is first used. */
export interface Level {
  readonly settings: GetoptSettings;
  readonly parent: Level | undefined;
  readonly command: Command | undefined;
  /** The ids of the commands that lead here, divided by spaces. */
  readonly path: string | undefined;
  readonly depth: number;
  /** The parents' slots, then its own. */
  readonly slots: Slot[];
  /** Those that have a place in the values. */
  readonly slotsById: Map<string, Slot>;
  /** Every spelling that is accepted here. */
  readonly names: Map<string, OptionName>;
  /** The same for short names, by code point. */
  readonly letters: OptionName[];
  /** The arguments that come before a subcommand's name. */
  readonly leading: Slot[];
  readonly positionals: Slot[];
  rest: Slot | undefined;
  /** The argument after the rest. The scanner gives its word to the rest, since only the end shows which is last. */
  last: Slot | undefined;
  /** The rest that takes the words after `--`. */
  trailing: Slot | undefined;
  undeclared: Slot | undefined;
  configFile: Slot | undefined;
  /** Subcommands by id and by alias. */
  readonly commands: Map<string, Command>;
  readonly children: Map<Command, Level>;
  readonly exactlyOne: (readonly string[])[];
  readonly permute: boolean;
  readonly dashless: boolean;
  readonly verbatim: boolean;
  /** Whether anything here or above conflicts, requires or is deprecated. */
  hasRules: boolean;
  /** The slots here and above whose default, demand or count is settled once the values are known. */
  readonly late: Slot[];
  /** Whether an id is a name that objects inherit, such as `constructor`. */
  hasInheritedId: boolean;
}

/** The name that lets a bare number stand for an option, as in `head -5`. */
export const numberName = "-NUM";

/** The positionals that are a function's first arguments, in the order that they are typed. */
export function positionalsOf({ positionals, rest, last, trailing }: Level): Slot[] {
  return positionals.concat(rest ?? [], last ?? [], trailing ?? []);
}

/** `--no-x` for `--x`, and the other way round. */
export function oppositeName(name: string): string {
  return name.startsWith("--no-") ? `--${name.slice(5)}` : `--no-${name.slice(2)}`;
}
