// A press of Tab, and what it is answered with.
import type { CommandLine } from "../../getopt/command-line.js";
import type { Environment } from "../../getopt/sources/environment.js";

export interface Offer {
  readonly value: string;
  readonly help?: string | undefined;
}

export interface Completion {
  /** The start of the word that is not being completed, such as `--mode=`. */
  readonly lead: string;
  /** What may follow the lead. Each starts with what has been typed of it. */
  readonly offers: readonly Offer[];
  /** In place of offers, the kind of path that follows the lead. */
  readonly paths?: "file" | "directory";
}

/** A press of Tab. */
export interface Tab {
  /** The words before the one at the cursor. */
  readonly line: CommandLine;
  /** The word at the cursor, as far as it has been typed. */
  readonly prefix: string;
  readonly env?: Environment | undefined;
  /** Whether the process is there only to answer, and so may be killed if a completer blocks it. */
  readonly ownsProcess?: boolean | undefined;
}

export const nothing: Completion = { lead: "", offers: [] };
