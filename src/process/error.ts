import { ExitError } from "../../std/exit-error.js";
import { printable, shortened } from "../../std/printable.js";
import { currentRun } from "../multicall/life/current-run.js";
import { quoteShellWords } from "../shell/quote.js";

/** A program could not be started, or has failed. Uncaught, its status becomes the tool's. */
export class ProgramError extends ExitError {
  override name = "ProgramError";

  /** The program and its arguments. */
  declare readonly words: readonly string[];

  /** @internal */
  constructor(message: string, status: number, words: readonly string[]) {
    super(message, status);

    // Not enumerable, since a word may be a secret and errors get logged.
    Object.defineProperty(this, "words", { value: words });
  }
}

/** A command for a message: short, and with no password in it. */
export function commandText(words: readonly string[]): string {
  const masked = words.slice(0, 200).map((word) =>
    currentRun()
      .masked(word)
      .replace(/(?<=:\/\/[^\s/:@]*:)[^\s/]*(?=@)/g, "***"),
  );

  return printable(shortened(quoteShellWords(masked).replaceAll("\\*\\*\\*", "***")));
}
