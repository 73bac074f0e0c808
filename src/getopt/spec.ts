import type {
  CommandSettings,
  ConfigFileSettings,
  FlagSettings,
  OptionalArgumentSettings,
  OptionSettings,
  RequiredArgumentSettings,
  RestArgumentsSettings,
} from "./settings.js";

/** A specifier that puts a `Value` under its id. */
interface Yielding<Kind, Id, Value> {
  readonly kind: Kind;
  readonly id: Id;
  /** For the type checker only. */
  readonly "~value"?: [Value];
  /** @internal Its settings come from a script's `#:` line, which has some of its own and was checked there. */
  readonly isChecked?: boolean;
}

interface Named {
  readonly names: readonly string[];
  /** @internal jird's own, such as `--help`: it has no place in the values, and an author may take its names. */
  readonly builtIn?: boolean;
  /** @internal Marks a standard option, such as `--json`: it has no place in the values, and this function acts on it. */
  readonly standard?: (...args: never) => void;
}

/** What `flag` makes. */
export interface Flag<Id extends string = string, Value = unknown>
  extends Yielding<"flag", Id, Value>,
    Named,
    FlagSettings {}

/** What `option` makes. */
export interface Option<Id extends string = string, Value = unknown>
  extends Yielding<"option", Id, Value>,
    Named,
    OptionSettings {}

/** What `argument`, `optionalArgument` and `restArguments` make. */
export interface Positional<Id extends string = string, Value = unknown>
  extends Yielding<"argument" | "optional-argument" | "rest-arguments", Id, Value>,
    OptionalArgumentSettings,
    Pick<RequiredArgumentSettings, "last" | "beforeCommand">,
    Pick<RestArgumentsSettings, "required" | "passthrough" | "afterDashes" | "minCount" | "maxCount"> {}

/** What `argument` makes with `beforeCommand`. */
export interface LeadingArgument<Id extends string = string, Value = unknown> extends Positional<Id, Value> {
  readonly beforeCommand: true;
}

/** The options that `undeclaredOptions` gathers: text, `true` or `false`, nested at each dot. */
export interface UndeclaredValues {
  [name: string]: string | boolean | UndeclaredValues | (string | boolean | UndeclaredValues)[];
}

/** What `undeclaredOptions` makes. */
export interface UndeclaredOptions<Id extends string = string>
  extends Yielding<"undeclared-options", Id, UndeclaredValues> {
  readonly help?: string;
  /** @internal */
  readonly read: (words: string[]) => unknown;
}

/** What `configFile` makes. */
export interface ConfigFile extends Named, ConfigFileSettings {
  readonly kind: "config-file";
  readonly id: string;
}

/** What `exactlyOne` makes. */
export interface ExactlyOne {
  readonly kind: "exactly-one";
  readonly ids: readonly string[];
}

/** What `command` makes. */
export interface Command<Id extends string = string, Inner = Spec> extends CommandSettings {
  readonly kind: "command";
  readonly id: Id;
  readonly getopt: Inner;
  /** @internal jird's own: its options may reuse the names and ids of the author's. */
  readonly builtIn?: boolean;
  /** @internal Stands for an entry point or a group. */
  readonly isRegistered?: boolean;
  /** @internal Has a function of its own, and so needs no subcommand. */
  readonly isRunnable?: boolean;
  /** @internal Takes every word after its name as it is, even a parent's options. */
  readonly verbatim?: boolean;
}

/** One part of a command line's declaration. */
export type Specifier = Flag | Option | Positional | UndeclaredOptions | ConfigFile | ExactlyOne | Command;

/** Specifiers, in arrays that may nest. */
export type Spec = readonly (Specifier | Spec)[];
