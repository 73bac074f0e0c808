// The data of a registry: what an author has declared, before any command line is read.
import type { Parameter } from "../../../std/parameter.js";
import type { Values } from "../../getopt/binding.js";
import type { CommandSettings, GetoptSettings } from "../../getopt/settings.js";
import type { Spec } from "../../getopt/spec.js";

/** What callers from outside may do with a command. A group or a tool sets it for the commands in it. */
export interface Exposure {
  /** Lets others call it: an AI agent, an HTTP client or an ensemble. */
  readonly expose?: boolean;
  /** Tells an agent that it changes nothing. */
  readonly readOnly?: boolean;
  /** Tells an agent that it may destroy something. */
  readonly destructive?: boolean;
}

/** What an `around` is told of the command that it wraps. */
export interface CommandCall<Known = Values> {
  /** Its name in full, such as `db dump`. Empty for the one function of `defineMain`. */
  readonly command: string;
  /** By id: its arguments, its options and those above it. */
  readonly values: Known;
}

/** Wraps a command. `next` calls it, prints its result, and gives that result. */
export type Around<Known = Values> = (call: CommandCall<Known>, next: () => Promise<unknown>) => unknown;

/** The settings of `defineEntryPoint`, less its spec. */
export interface EntryPointSettings extends CommandSettings, Exposure {
  /** Wraps the call and its printing. */
  readonly around?: Around;
  /** `false` leaves it out of `--list` and `--install`. */
  readonly link?: boolean;
}

/** The settings of `defineGroup`, less their types. */
export interface GroupSettings extends Omit<EntryPointSettings, "around"> {
  readonly getopt?: Spec;
  readonly context?: (values: Values) => unknown;
  around?(call: CommandCall, next: () => Promise<unknown>, context?: unknown): unknown;
}

/** A registered command. */
export interface EntryPoint extends EntryPointSettings {
  /** With spaces if it is nested: `db migrate`. */
  readonly name: string;
  readonly function: (...args: never) => unknown;
  readonly getopt?: Spec | number;
  /** @internal */
  readonly builtIn?: boolean;
  /** @internal Takes every word as it is, though it has a spec. */
  readonly verbatim?: boolean;
}

/** The settings of a whole tool. */
export interface ToolSettings extends GetoptSettings, Exposure {
  /** What help and errors call the tool. */
  readonly name: string;
  readonly version?: string;
  /** Further versions for `version -a`, by name. */
  readonly layers?: Readonly<Record<string, string>>;
  /** How long a run has to settle and clean up after a signal, in ms. 5000 if omitted. */
  readonly gracePeriod?: number;
  /** Makes each program in PATH that is called `NAME-WORD` the command `WORD`, as git does. */
  readonly externalCommands?: boolean;
  /** Wraps each of the tool's own commands, with its printing. */
  readonly around?: Around;
}

export interface Tool {
  settings: Partial<ToolSettings>;
  readonly entryPoints: Map<string, EntryPoint>;
  readonly groups: Map<string, GroupSettings>;
  /** The name that each alias stands for. Both are in full: `db up` for `db migrate`. */
  readonly aliases: Map<string, string>;
  /** The first words of nested names. */
  readonly parents: Set<string>;
  readonly globals: { readonly spec: Spec; readonly ids: readonly string[]; readonly parameter: Parameter<Values> }[];
  /** The author's choice for what runs when no command is named. */
  defaultName: string | undefined;
  /** Whether anything has run the commands, or means to. */
  isUsed: boolean;
  /** The one command of a `defineMain` tool. */
  main: Pick<EntryPoint, "function" | "getopt"> | undefined;
}
