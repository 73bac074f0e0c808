// What a scanner tells of the words that it reads.
import type { Level, OptionName } from "./level.js";
import type { Slot } from "./slot.js";

/** A word that the grammar does not allow. */
export interface Problem {
  readonly code:
    | "unknown-option"
    | "ambiguous-option"
    | "missing-value"
    | "unexpected-value"
    | "unknown-command"
    | "unexpected-argument";
  readonly level: Level;
  readonly index: number;
  /** The word, or for an option the name in it. */
  readonly text: string;
  /** The option at fault, or those that an abbreviation could mean. */
  readonly options: readonly OptionName[];
}

/** Hears each word's role, in order. `index` is that of the word that ends with `text`. */
export interface Listener {
  /** An option of several words is heard once for each. */
  option(name: OptionName, text: string | undefined, index: number): void;
  /** A positional, or an undeclared option as `--name` or `--name=value`. */
  word(slot: Slot, text: string, index: number): void;
  /** Takes a run of rest arguments at once, in place of `word`, which is several times as fast on a long one. */
  words?(slot: Slot, texts: string[]): void;
  /** The scan goes on afterwards, unless the problem is an unknown command. */
  problem(problem: Problem): void;
  /** Gives the words with the `@file` at `index` replaced by its content. */
  expand?(words: readonly string[], index: number): readonly string[];
}
