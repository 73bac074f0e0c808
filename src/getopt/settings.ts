import type { Completer } from "./completer.js";
import type { StandardSchema, ValueParser } from "./values/value-type.js";

interface ShownSettings {
  /** One line for help. */
  readonly help?: string;
  /** Leaves it out of help, completion and suggestions. It still works. */
  readonly hidden?: boolean;
  /** Using it gives a warning, which ends with this text. */
  readonly deprecated?: boolean | string;
}

interface RelationSettings {
  /** The ids that cannot be given together with this one. */
  readonly conflicts?: readonly string[];
  /** The ids that must be given together with this one. */
  readonly requires?: readonly string[];
}

/** A value that `requiredIf` looks for. */
type Wanted = string | number | boolean;

interface OmissionSettings<Computed = unknown> {
  /** Computes the default from the other values. The result is read like `default`; `undefined` leaves it to that. */
  defaultFrom?(values: Readonly<Record<string, unknown>>): Computed;
  /** What help calls the default, such as "the current branch". */
  readonly defaultHelp?: string;
  /** Makes it required when each of these ids has the value beside it, or one of the values. */
  readonly requiredIf?: Readonly<Record<string, Wanted | readonly Wanted[]>>;
}

interface CountSettings {
  /** The least number of values. From 1 up, it is required. */
  readonly minCount?: number;
  /** The greatest number of values. */
  readonly maxCount?: number;
}

interface NamedSettings {
  /** The heading that help lists it under. */
  readonly group?: string;
  /** The variable that supplies it. `false` exempts it from `envPrefix`. */
  readonly env?: string | false;
  /** `false` accepts it only before a subcommand's name, which frees its names for the subcommand. */
  readonly inherited?: boolean;
  /** `false` keeps it from the outside callers of an exposed command. The server's variables and config file still set it. */
  readonly expose?: boolean;
}

interface ValueSettings<Parser> {
  /** Turns the text into a value: a built-in type, a function or a Standard Schema. */
  readonly value?: Parser;
  /** The value's name in help. */
  readonly placeholder?: string;
  /** Keeps the value out of help and errors. */
  readonly secret?: boolean;
  readonly complete?: Completer;
  /** The question that asks for the value, on a terminal, when no source gives one. */
  readonly prompt?: string;
}

/** The settings of `flag`. */
export interface FlagSettings<Count = boolean, Default = boolean | number | null>
  extends ShownSettings,
    RelationSettings,
    OmissionSettings<boolean | number | undefined>,
    NamedSettings {
  /** Makes the value the number of occurrences, as in `-vvv`. */
  readonly count?: Count;
  /** Adds `--no-x`, which turns it off. */
  readonly negatable?: boolean;
  /** The value when no source gives one. `null` tells that apart from `--no-x`. */
  readonly default?: Default;
  readonly required?: boolean;
}

/** The settings of `option`. */
export interface OptionSettings<
  Parser = ValueParser,
  Implicit = unknown,
  Multiple = boolean,
  Required = boolean,
  Words = readonly string[],
  Computed = unknown,
> extends ShownSettings,
    OmissionSettings<Computed>,
    CountSettings,
    RelationSettings,
    NamedSettings,
    ValueSettings<Parser> {
  /** The value when no source gives one. A string goes through `value`; anything else is used as it is. */
  readonly default?: unknown;
  /** The value when the option is given bare, as in `--color[=when]`. Read like `default`. */
  readonly implicit?: Implicit;
  /** Gathers one value for each occurrence into an array. */
  readonly multiple?: Multiple;
  readonly required?: Required;
  /** Takes a word for each of these placeholders, as in `--point X Y`, and gives them as a tuple. */
  readonly words?: Words;
  /** Takes its value only within the same word, as in `--define=x` or `-Dx`. */
  readonly attached?: boolean;
}

interface ArgumentSettings<Parser = ValueParser> extends ShownSettings, RelationSettings, ValueSettings<Parser> {
  /** The variable that supplies it. */
  readonly env?: string;
}

/** The settings of `argument`. */
export interface RequiredArgumentSettings<Parser = ValueParser, Leads = boolean> extends ArgumentSettings<Parser> {
  /** Lets it follow the rest arguments and take the last word, as in `cp SOURCE... TARGET`. */
  readonly last?: boolean;
  /** Puts it before a subcommand's name, as in `tool PROJECT build`. A function finds it among the options. */
  readonly beforeCommand?: Leads;
}

/** The settings of `optionalArgument`. */
export interface OptionalArgumentSettings<Parser = ValueParser, Computed = unknown>
  extends ArgumentSettings<Parser>,
    OmissionSettings<Computed> {
  /** The value when no source gives one. A string goes through `value`; anything else is used as it is. */
  readonly default?: unknown;
}

/** The settings of `restArguments`. */
export interface RestArgumentsSettings<Parser = ValueParser>
  extends ArgumentSettings<Parser>,
    OmissionSettings,
    CountSettings {
  /** The values when there are no words. Strings go through `value`. */
  readonly default?: readonly unknown[];
  /** Demands at least one word. */
  readonly required?: boolean;
  /** Once the positionals before it are filled, takes every word as it is. */
  readonly passthrough?: boolean;
  /** Takes the words after `--`, and no others. */
  readonly afterDashes?: boolean;
}

/** For each of an application's own tables in a config file, a Standard Schema, or a function that throws on bad data. */
export type TableSchemas = Readonly<Record<string, StandardSchema | ((data: unknown) => unknown)>>;

/** The settings of `configFile`. */
export interface ConfigFileSettings<Tables = TableSchemas> extends ShownSettings, NamedSettings {
  /** Files to try when none is named. A path that starts with none of `/`, `~/` and `.` is below the XDG folders. */
  readonly search?: readonly string[];
  /** Looks for the `search` paths that start with `.` in the parent folders too. */
  readonly upward?: boolean;
  /** Reads every file that is found: the system's, then the user's, then the project's. A later key wins. */
  readonly merge?: boolean;
  /** The application's own tables. Each is checked by its schema, and joins the values under its name. */
  readonly tables?: Tables;
  readonly placeholder?: string;
}

/** A command line for help to show, alone or with what it does. */
export type Example = string | { readonly command: string; readonly help?: string };

/** What help says about a tool or a command. */
export interface Documentation {
  /** One line. */
  readonly help?: string;
  /** Paragraphs, divided by blank lines. Indented lines are kept as they are. */
  readonly description?: string;
  readonly examples?: readonly Example[];
}

interface GrammarSettings {
  /** `false` ends the options at the first positional. Subcommands inherit it. */
  readonly permute?: boolean;
  /** Reads a first word that has no dash as short options, as in `tar xzf archive`. */
  readonly dashless?: boolean;
}

/** The settings of `command`, less its specifiers. */
export interface CommandSettings extends Documentation, ShownSettings, GrammarSettings {
  readonly aliases?: readonly string[];
  /** The heading that help lists it under. */
  readonly group?: string;
}

/** The settings of a whole parser. */
export interface GetoptSettings extends Documentation, GrammarSettings {
  /** Accepts any unique prefix of a long name. */
  readonly abbreviations?: boolean;
  /** Gives each flag and option the variable `toEnvvar(envPrefix, id)`, with the id in kebab case. */
  readonly envPrefix?: string;
  /** Replaces `@file` with the shell words in that file. */
  readonly responseFiles?: boolean;
}
