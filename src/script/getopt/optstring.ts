// Reads getopt(1)'s two notations for options: `ab:c::` and `all,block:,color::`.
import type { Flag, Option } from "../../getopt/spec.js";
import { flag, option } from "../../getopt/specifiers.js";

/** What an optstring says. */
export interface Optstring {
  readonly options: readonly (Flag | Option)[];
  /** Where positionals go: after the options, where they stand (`-`), or they end the options (`+`). */
  readonly order: "permute" | "in-place" | "options-first";
  /** A leading `:` turns the messages off. */
  readonly isQuiet: boolean;
  /** The text without its `+` or `-`. */
  readonly letters: string;
}

function declare(name: string, colons: string): Flag | Option {
  if (colons === "") return flag(name, name);

  return option(name, name, colons === ":" ? {} : { implicit: "" });
}

/** `isPosix` has the effect of a leading `+`, so a `-` after it is a letter. */
export function readOptstring(text: string, isPosix: boolean): Optstring {
  const marked = isPosix && !text.startsWith("+") ? `+${text}` : text;
  const order = marked.startsWith("+") ? "options-first" : marked.startsWith("-") ? "in-place" : "permute";
  const letters = order === "permute" ? marked : marked.slice(1);

  // After `W;`, -W takes a value: a long option's name.
  const options = Array.from(letters.replace("W;", "W:;").matchAll(/([^:;])(:{0,2})/g), ([, letter, colons = ""]) =>
    declare(`-${letter}`, colons),
  );

  return { options, order, letters, isQuiet: letters.startsWith(":") };
}

/** Gives `undefined` if a name is empty. */
export function readLongOptions(text: string): (Flag | Option)[] | undefined {
  const entries = text.split(/[, \t\n]/).filter((entry) => entry !== "");
  if (entries.some((entry) => entry === ":" || entry === "::")) return undefined;

  return entries.map((entry) => {
    const colons = /:{0,2}$/.exec(entry)?.[0] ?? "";

    return declare(`--${entry.slice(0, entry.length - colons.length)}`, colons);
  });
}
