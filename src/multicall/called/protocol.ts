// What a server and the tool that it calls say to each other: lines of JSON on descriptor 3. A bundle outlives the jird
// that built it, so version 1 may gain keys and messages, but never changes one.
import type { Given } from "../../getopt/command-line.js";
import type { Slot } from "../../getopt/slot.js";
import type { ValueFacts } from "../../getopt/values/value-type.js";

export const protocolVersion = 1;

/** Written on standard output and error, after what the tool printed while it was imported. */
export const startMarker = "\0jird-call\0";

/** The text for each id, as a scan of the command line would have given it. */
export type GivenById = [id: string, given: Given][];

/** The one line that a server sends. `all` exposes every visible command. */
export type Request = { readonly all?: boolean | undefined } & (
  | { readonly describe: true }
  | { readonly words: readonly string[] }
  | { readonly path: readonly string[]; readonly given: GivenById; readonly print?: boolean | undefined }
);

export interface Progress {
  readonly label?: string | undefined;
  readonly done: number;
  readonly total?: number | undefined;
}

/** A line that the tool sends. It has one of these keys. */
export interface Message {
  readonly ready?: { readonly version: number; readonly gracePeriod: number };
  readonly description?: Description;
  readonly progress?: Progress;
  /** A result that is one value. */
  readonly result?: unknown;
  /** More of a result that is a sequence. The first such message may have none. */
  readonly items?: unknown[];
  readonly isUsageError?: true;
}

export interface Description {
  readonly name: string;
  readonly version?: string | undefined;
  readonly help?: string | undefined;
  readonly commands: readonly ExposedCommand[];
}

export interface ExposedCommand {
  /** The words that name it. The one command of a `defineMain` tool has none. */
  readonly path: readonly string[];
  readonly help?: string | undefined;
  readonly description?: string | undefined;
  readonly deprecated?: boolean | string | undefined;
  readonly readOnly?: boolean | undefined;
  readonly destructive?: boolean | undefined;
  readonly fields: readonly Field[];
  readonly exactlyOne: readonly (readonly string[])[];
}

/** The settings that a field has as its specifier has them. */
export const fieldSettings = [
  "help",
  "hidden",
  "deprecated",
  "secret",
  "count",
  "words",
  "last",
  "minCount",
  "maxCount",
  "conflicts",
  "requires",
  "requiredIf",
  "defaultHelp",
] as const;

/** One key of a command's input. */
export interface Field
  extends Pick<Slot, "id" | "kind" | "takes" | "isList">,
    Pick<Slot["settings"], (typeof fieldSettings)[number]> {
  /** Whether only the caller can supply it. */
  readonly isRequired: boolean;
  readonly default?: unknown;
  readonly value: FieldValue;
}

/** Its `type` is that of a built-in value type, or `string`, or `custom`. */
export interface FieldValue extends Pick<ValueFacts, "type" | "choices" | "min" | "max"> {
  readonly expected?: string | undefined;
  readonly item?: FieldValue | undefined;
}
