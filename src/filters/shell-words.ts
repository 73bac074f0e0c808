import { currentInputPort } from "../../std/ports/standard/current.js";
import { restoreArguments } from "../script/raw-arguments.js";
import { escapeShellTokens } from "../shell/escape.js";
import { quoteShellWords, type Shell } from "../shell/quote.js";
import { splitShellWords } from "../shell/split.js";
import { forEachRecord, type InputSettings, recordText, textRecord } from "./input.js";
import { recordPrinter } from "./output.js";

/** Prints the words as one line of shell code. With `nul`, the words on standard input follow them. */
export function printEscaped(args: readonly string[], { shell, nul }: { shell?: Shell; nul: boolean }): void {
  const words = restoreArguments(args).concat(nul ? readInput({ nul }) : []);
  const line = shell ? quoteShellWords(words, shell) : escapeShellTokens(words);

  recordPrinter({})(textRecord(line));
}

/** Prints the words of a line of shell code, or of standard input if there is none. */
export function printWords(line: string | undefined, settings: { nul: boolean }): void {
  const parts = line === undefined ? readInput({ includeSeparator: true }) : restoreArguments([line]);
  const print = recordPrinter(settings);

  for (const word of splitShellWords(parts.join(""))) print(textRecord(word));
}

function readInput(settings: InputSettings): string[] {
  const texts: string[] = [];

  forEachRecord([currentInputPort.get()], settings, (record) => texts.push(recordText(record)));
  return texts;
}
