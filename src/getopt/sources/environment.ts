import type { Given } from "../command-line.js";
import type { Level } from "../level.js";
import { invalidValueError } from "../messages.js";
import type { Slot } from "../slot.js";
import { BadValue } from "../values/value-type.js";

/** Variables, as in `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** Where a value came from. `path` and `key` are those of a config file. */
export type ValueSource =
  | { readonly kind: "command-line" | "prompt" | "default" }
  | { readonly kind: "env"; readonly variable: string }
  | { readonly kind: "config"; readonly path: string; readonly key: string };

/** A value that came from elsewhere than the command line. */
export interface Source {
  readonly given: Given;
  /** What a message calls it. */
  readonly label: string;
  /** A lower rank wins: the command line is 0, the environment 1 and config files from 2 up. */
  readonly rank: number;
  /** What `valueSource` gives. */
  readonly origin?: ValueSource;
  /** A config table's value, which is checked already. Its `given` is `true`. */
  readonly value?: unknown;
}

export function readVariable(level: Level, slot: Slot, variable: string, env: Environment): Source | undefined {
  const text = env[variable];
  if (typeof text !== "string" || text === "") return undefined;

  return { given: readText(level, slot, variable, text), label: variable, rank: 1, origin: { kind: "env", variable } };
}

/** Reads one text as all that is given for a slot. `label` names where it came from. */
export function readText(level: Level, slot: Slot, label: string, text: string): Given {
  if (slot.takes === "nothing") return readFlagText(level, slot, label, text);
  if (slot.wordCount === 1) return slot.isList ? [text] : text;

  const words = text.trim().split(/\s+/);
  if (words.length === slot.wordCount) return words;

  throw invalidValueError(level, slot, label, text, new BadValue(`${slot.wordCount} words`, text));
}

/** Reads the text that stands for a flag in a variable or a config file, as a count. */
export function readFlagText(level: Level, slot: Slot, label: string, text: string): number {
  if (/^(true|yes|on|1)$/i.test(text)) return 1;
  if (/^(false|no|off|0)$/i.test(text)) return 0;
  if (slot.isCount && /^\d{1,9}$/.test(text)) return Number(text);

  throw invalidValueError(level, slot, label, text, new BadValue(expectedFlagText(slot), text));
}

/** Ends the sentence "it must be". */
export function expectedFlagText({ isCount }: Slot): string {
  return `${isCount ? "a count, " : ""}true or false (or yes/no, on/off, 1/0)`;
}
