// The type machinery that derives values and a function's arguments from a spec. Nothing here exists at run time.
import type {
  Command,
  ConfigFile,
  Flag,
  LeadingArgument,
  Option,
  Positional,
  Spec,
  Specifier,
  UndeclaredOptions,
} from "./spec.js";
import type { StandardSchema } from "./values/value-type.js";

/** Stands for an omitted `value`. It is a function so that an inline `(text) => …` gets its parameter's type. */
export interface NoParser {
  (text: string): string;
  readonly "~omitted"?: true;
}

/** What a `value` setting turns text into. */
export type Parsed<Parser> =
  Parser extends StandardSchema<infer Output>
    ? Output
    : Parser extends (text: string) => infer Output
      ? Output
      : string;

type ValueOrText<Value> = Value | ([Value] extends [string] ? never : string);

/** Holds a `default` or `implicit` to the type of the `value` beside it. */
export type Written<Parser, Setting extends string, Multiple = false, Names = undefined> = {
  readonly [Key in Setting]?: Writable<Parser, Multiple, Names>;
};

/** What an author may write for a value. */
export type Writable<Parser, Multiple = false, Names = undefined> = "~omitted" extends keyof Parser
  ? unknown
  : OneOrMany<Readable<Tuple<ValueOrText<Parsed<Parser>>, Names>, Names>, Multiple> | null | undefined;

type OneOrMany<Value, Multiple> = Value | (Multiple extends true ? readonly Value[] : never);

type Readable<Value, Names> = Names extends undefined ? Value : Readonly<Value>;

/** A value for each of an option's `words`, if it has them. */
export type Tuple<Value, Names> = Names extends readonly string[] ? { -readonly [Key in keyof Names]: Value } : Value;

/** What `defaultFrom` gives, or else `default`. */
export type Fallback<Computed, Default> = Computed extends undefined | null ? Default : Computed;

/** Infers `undefined` from `default: process.env.X` too, which an optional property would drop. */
export type WithDefault<Default> = { readonly default: Default } | { readonly default?: undefined };

/** Like `NoInfer`, but leaves no trace in what an editor shows. */
export type Settled<Type> = [Type][Type extends unknown ? 0 : never];

/** A value, or else what a default adds to its type: `undefined` when there is none. */
export type Defaulted<Value, Default> = Default extends string
  ? Value
  : Default extends object
    ? string extends Value
      ? Value | Default
      : Value
    : Value | Default;

export type OptionValue<Value, Default, Multiple, Required> = Multiple extends true
  ? Value[]
  : Required extends true
    ? Value
    : Defaulted<Value, Default>;

/** What `configFile` gives with `tables`: itself, and a value for each table. */
export type ConfigWithTables<Tables> = readonly (
  | ConfigFile
  | { [Name in keyof Tables & string]: Option<Name, Parsed<Tables[Name]>> }[keyof Tables & string]
)[];

type Leaves<Tree> = Spec extends Tree ? Specifier : Tree extends readonly (infer Item)[] ? Leaves<Item> : Tree;

type Named = Flag | Option | UndeclaredOptions | LeadingArgument;

type ValueOf<Leaf> = Leaf extends { readonly "~value"?: [infer Value] } ? Value : never;

/** Makes an intersection show as one plain object. */
type Plain<Type> = { [Key in keyof Type]: Type[Key] } & {};

type Keyed<Leaf extends Named | Positional> = Plain<
  { [Each in Leaf as undefined extends ValueOf<Each> ? never : Each["id"]]: ValueOf<Each> } & {
    [Each in Leaf as undefined extends ValueOf<Each> ? Each["id"] : never]?: ValueOf<Each>;
  }
>;

/** The options object that a function of this spec receives. */
export type OptionsOf<Specs> = Keyed<Extract<Leaves<Specs>, Named>>;

/** The values that parsing gives for this spec, outside any command. */
export type ValuesOf<Specs> = Keyed<Extract<Leaves<Specs>, Named | Positional>>;

type Positionals<Specs, Before extends unknown[] = [], After extends unknown[] = []> = Specs extends readonly [
  infer First,
  ...infer Others,
]
  ? Positionals<Others, [...Before, ...PositionalsIn<First>], After>
  : Specs extends readonly [...infer Others, infer Last]
    ? Positionals<Others, Before, [...PositionalsIn<Last>, ...After]>
    : [Exclude<Extract<Leaves<Specs>, { kind: Positional["kind"] }>, { beforeCommand: true }>] extends [never]
      ? [...Before, ...After]
      : [...Before, ...(SpecLacksAsConst | null | undefined)[], ...After];

/** Any value, of a positional whose place is not known. Its name is for the compiler's error to show. */
interface SpecLacksAsConst {
  readonly constructor: unknown;
}

type PositionalsIn<Item> = [Item] extends [{ kind: Positional["kind"] }]
  ? [Item] extends [{ beforeCommand: true }]
    ? []
    : [ValueOf<Item>]
  : [Item] extends [readonly unknown[]]
    ? Positionals<Item>
    : [];

type Words<Count, Found extends string[] = []> = number extends Count
  ? string[]
  : Found["length"] extends Count
    ? Found
    : Words<Count, [...Found, string]>;

/** The arguments of a function for this spec: the positionals, the rest as one array, then the options. */
export type ArgumentsOf<Specs> = [Specs] extends [undefined]
  ? [words: string[], options: Record<never, never>]
  : [Specs] extends [number]
    ? [...Words<Specs>, Record<never, never>]
    : [...Positionals<Specs>, OptionsOf<Specs>];

type Parses<Specs, Path, Inherited> = Spec extends Specs
  ? { command: string | undefined; values: Record<string, unknown> }
  : { command: Path; values: ValuesOf<Specs | Inherited> } | CommandParses<Leaves<Specs>, Path, Specs | Inherited>;

type CommandParses<Leaf, Path, Inherited> =
  Leaf extends Command<infer Id, infer Inner>
    ? Parses<Inner, Path extends string ? `${Path} ${Id}` : Id, Inherited>
    : never;

/** What `getoptParse` gives for this spec: a union that `command` discriminates. */
export type ParseOf<Specs> = Parses<Specs, undefined, never> & { warnings?: string[] };

type Pairs<Parse> = Parse extends { command: infer Name; values: infer Values }
  ? [values: Values, command: Name]
  : never;

/** The arguments of `callWithGetopt`'s function. Narrowing `command` narrows `values`. */
export type ValuesAndCommand<Specs> = Pairs<Parses<Specs, undefined, never>>;

/** The arguments of an entry point: `ValuesAndCommand` if its own spec has commands, else `ArgumentsOf`. */
export type HandlerArguments<Specs> = [Extract<Leaves<Specs>, { kind: "command" }>] extends [never]
  ? ArgumentsOf<Specs>
  : Spec extends Specs
    ? ArgumentsOf<Specs>
    : ValuesAndCommand<Specs>;
