import type {
  Defaulted,
  Fallback,
  NoParser,
  OptionValue,
  Parsed,
  Settled,
  Tuple,
  WithDefault,
  Writable,
  Written,
} from "./inference.js";
import { kebabCase } from "./kebab-case.js";
import type {
  CommandSettings,
  FlagSettings,
  OptionalArgumentSettings,
  OptionSettings,
  RequiredArgumentSettings,
  RestArgumentsSettings,
} from "./settings.js";
import type { Command, ExactlyOne, Flag, LeadingArgument, Option, Positional, Spec, Specifier } from "./spec.js";
import type { ValueParser } from "./values/value-type.js";

const kinds: readonly unknown[] = [
  "flag",
  "option",
  "argument",
  "optional-argument",
  "rest-arguments",
  "undeclared-options",
  "config-file",
  "exactly-one",
  "command",
] satisfies Specifier["kind"][];

/** Takes over `namesAndSettings`, since a large tool makes thousands of these at every start. */
export function named<Made>(kind: Specifier["kind"], id: string, namesAndSettings: (string | object)[]): Made {
  const last = namesAndSettings[namesAndSettings.length - 1];
  const settings = typeof last === "string" ? undefined : (namesAndSettings.pop() as object | undefined);
  const names = namesAndSettings.length > 0 ? namesAndSettings : [`--${kebabCase(id)}`];

  return Object.freeze({ kind, id, names, ...settings }) as Made;
}

/** Declares an option that takes no value: `true` if given, else `false`. With no names, it is `--kebab-id`. */
export function flag<
  const Id extends string,
  Count extends boolean = false,
  Default extends boolean | number | null = false,
>(
  id: Id,
  ...namesAndSettings: (string | FlagSettings<Count, Default>)[]
): Flag<Id, Settled<(Count extends true ? number : boolean) | Extract<Default, null>>> {
  return named("flag", id, namesAndSettings);
}

/** Declares an option that takes a value. With no names, it is `--kebab-id`. */
export function option<
  const Id extends string,
  Parser extends ValueParser = NoParser,
  Default = undefined,
  Implicit = string,
  Multiple extends boolean = false,
  Required extends boolean = false,
  const Words extends readonly string[] | undefined = undefined,
  Computed extends Writable<Parser, Multiple, Words> | undefined = undefined,
>(
  id: Id,
  ...namesAndSettings: (
    | string
    | (OptionSettings<Parser, Implicit, Multiple, Required, Words, Computed> &
        WithDefault<Default> &
        Written<Parser, "default", NoInfer<Multiple>, Settled<Words>> &
        Written<Parser, "implicit">)
  )[]
): Option<
  Id,
  Settled<
    OptionValue<Defaulted<Tuple<Parsed<Parser>, Words>, Implicit>, Fallback<Computed, Default>, Multiple, Required>
  >
> {
  return named("option", id, namesAndSettings);
}

/** Declares a positional that must be given. */
export function argument<const Id extends string, Parser extends ValueParser = NoParser, Leads extends boolean = false>(
  id: Id,
  settings?: RequiredArgumentSettings<Parser, Leads>,
): [Leads] extends [true] ? LeadingArgument<Id, Parsed<Parser>> : Positional<Id, Parsed<Parser>> {
  return Object.freeze({ kind: "argument", id, ...settings }) as LeadingArgument<Id, Parsed<Parser>>;
}

/** Declares a positional that may be left out. */
export function optionalArgument<
  const Id extends string,
  Parser extends ValueParser = NoParser,
  Default = undefined,
  Computed extends Writable<Parser> | undefined = undefined,
>(
  id: Id,
  settings?: OptionalArgumentSettings<Parser, Computed> & WithDefault<Default> & Written<Parser, "default">,
): Positional<Id, Settled<Defaulted<Parsed<Parser>, Fallback<Computed, Default>>>> {
  return Object.freeze({ kind: "optional-argument", id, ...settings });
}

/** Declares the remaining positionals, as one array. */
export function restArguments<const Id extends string, Parser extends ValueParser = NoParser>(
  id: Id,
  settings?: RestArgumentsSettings<Parser>,
): Positional<Id, Parsed<Parser>[]> {
  return Object.freeze({ kind: "rest-arguments", id, ...settings });
}

/** Declares a subcommand. Commands nest to any depth. */
export function command<const Id extends string, const Inner extends Spec = []>(
  id: Id,
  settings?: CommandSettings & { readonly getopt?: Inner },
): Command<Id, Settled<Inner>> {
  return Object.freeze({ kind: "command", id, ...settings, getopt: (settings?.getopt ?? []) as Settled<Inner> });
}

/** Demands one of these ids, and no more than one. */
export function exactlyOne(...ids: string[]): ExactlyOne {
  return Object.freeze({ kind: "exactly-one", ids });
}

/** Whether a value is a specifier, such as `flag` or `command` makes. */
export function isGetoptObject(value: unknown): value is Specifier {
  return kinds.includes((value as Partial<Specifier> | undefined)?.kind);
}

/** Gives a flat spec: nested arrays flatten, `n` is n arguments, and `undefined` is one passthrough rest. */
export function toGetoptSpec(spec?: Spec | number): Specifier[] {
  if (spec === undefined) return [restArguments("rest", { passthrough: true })];

  if (typeof spec === "number" && Number.isInteger(spec) && spec >= 0) {
    return Array.from({ length: spec }, (_, index) => argument(`arg${index + 1}`));
  }

  if (!Array.isArray(spec)) {
    throw new TypeError(`a spec must be an array of specifiers or a number of arguments, got ${String(spec)}`);
  }

  const specifiers: unknown[] = spec.flat(Number.POSITIVE_INFINITY as 1);
  if (specifiers.every(isGetoptObject)) return specifiers;

  const index = specifiers.findIndex((item) => !isGetoptObject(item));
  throw new TypeError(`item ${index + 1} of the spec must be a specifier, got ${String(specifiers[index])}`);
}
