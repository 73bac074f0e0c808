import { currentInputPort } from "../../std/ports/standard/current.js";
import { restoreArguments } from "../script/raw-arguments.js";
import { escapeShellTokens } from "../shell/escape.js";
import { quoteShellWords, type Shell } from "../shell/quote.js";
import { splitShellWords } from "../shell/split.js";
import { type InputSettings, recordText, textRecord } from "./input.js";
import { type OutputSettings, withPrinter } from "./output.js";
import { forEachRecord } from "./records.js";

/** Far above the longest command line that a system takes. */
const sizeLimit = 16 * 2 ** 20;

/** Prints the words as one line of shell code. With `nul`, the words on standard input follow them. */
export async function printEscaped(
  args: readonly string[],
  { shell, nul }: { shell?: Shell; nul: boolean },
): Promise<void> {
  const words = restoreArguments(args).concat(nul ? await readInput({ nul }) : []);
  const line = shell ? quoteShellWords(words, shell) : escapeShellTokens(words);

  await withPrinter({}, (print) => print(textRecord(line)));
}

/** Prints the words of a line of shell code, or of standard input if there is none. */
export async function printWords(line: string | undefined, settings: OutputSettings): Promise<void> {
  const parts = line === undefined ? await readInput({ includeSeparator: true }) : restoreArguments([line]);
  const words = splitShellWords(parts.join(""));

  await withPrinter(settings, (print) => {
    for (const word of words) print(textRecord(word));
  });
}

async function readInput(settings: InputSettings): Promise<string[]> {
  const texts: string[] = [];
  let size = 0;

  await forEachRecord([currentInputPort.get()], settings, (record) => {
    size += record.length + 1;
    if (size > sizeLimit) throw new RangeError(`standard input is larger than the limit of ${sizeLimit / 2 ** 20} MiB`);

    texts.push(recordText(record));
  });

  return texts;
}
