// The types that carry a group's options and context down to its commands. Nothing here exists at run time.
import type { HandlerArguments, OptionsOf, ValuesOf } from "../../getopt/inference.js";
import type { Spec } from "../../getopt/spec.js";
import type { Around, CommandCall, EntryPointSettings } from "./tool.js";

/** Makes an intersection show as one plain object. */
type Plain<Type> = { [Key in keyof Type]: Type[Key] } & {};

/**
 * A function of these arguments. As `Fn | Handler<…>`, a parameter keeps the type of the function that it is given, and
 * still tells a generic wrapper what to infer. The condition has it worked out at the same moment as `Fn`.
 */
export type Handler<Args> = [Args] extends [infer Known extends unknown[]] ? (...args: Known) => unknown : never;

type Inheriting<Args, Inherited> = Args extends [infer Values extends object, infer Name extends string | undefined]
  ? [values: Plain<Inherited & Values>, command: Name]
  : Args extends [...infer Positionals, infer Options]
    ? [...Positionals, Plain<Inherited & Options>]
    : never;

/** The arguments of an entry point in a group, whose options join its own. */
export type MemberArguments<Specs, Inherited> = Inheriting<HandlerArguments<Specs>, Inherited>;

/** The values of a group and of those around it. */
export type GroupValues<Specs, Inherited> = Plain<Inherited & OptionsOf<Specs>>;

/** The settings of `defineEntryPoint`. */
export type EntryPointDeclaration<Specs, Inherited = unknown> = Omit<EntryPointSettings, "around"> & {
  readonly getopt?: Specs;
  /** Wraps the call and its printing. */
  readonly around?: Around<Plain<Inherited & ValuesOf<NoInfer<Specs>>>>;
};

/** The settings of `defineGroup`. */
export type GroupDeclaration<Specs, Inherited, Context> = Omit<EntryPointSettings, "around"> & {
  /** Options that every command of the group accepts. */
  readonly getopt?: Specs;
  /** Makes what the group's commands share, once a run. It may be async. */
  readonly context?: (values: GroupValues<NoInfer<Specs>, Inherited>) => Context;
  /** Wraps each command of the group, once the context is made. */
  readonly around?: (
    call: CommandCall<GroupValues<NoInfer<Specs>, Inherited>>,
    next: () => Promise<unknown>,
    context: Awaited<NoInfer<Context>>,
  ) => unknown;
};

/** What `defineGroup` gives: commands that share a first word, options and a context. */
export interface Group<Values, Context> {
  /** Registers `fn` as a command of the group, and returns it. Its options object has the group's options too. */
  defineEntryPoint<
    const Specs extends Spec | number | undefined = undefined,
    Fn extends Handler<MemberArguments<Specs, Values>> = Handler<MemberArguments<Specs, Values>>,
  >(name: string, settings: EntryPointDeclaration<Specs, Values>, fn: Fn | Handler<MemberArguments<Specs, Values>>): Fn;

  /** Declares a group within this one. With no `context` of its own, it has this one's. */
  defineGroup<const Specs extends Spec = [], Inner = Context>(
    name: string,
    settings?: GroupDeclaration<Specs, Values, Inner>,
  ): Group<GroupValues<Specs, Values>, Awaited<Inner>>;

  readonly context: {
    /** What the setting `context` made for this run. */
    get(): Context;
    /** Calls `fn` with a stand-in, for a test that calls a command's function outside a run. */
    run<Result>(standIn: Context, fn: () => Result): Result;
  };
}
