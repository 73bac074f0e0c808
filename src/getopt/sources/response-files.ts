import { printable } from "../../../std/printable.js";
import { expandHome } from "../../../std/typed-path.js";
import { describeOpen, lexShellWords, type ShellWord } from "../../shell/split.js";
import { usageError } from "../error.js";
import type { Level } from "../level.js";
import { readSmallFile } from "./small-file.js";

const depthLimit = 16;
// Files that each name the next one twice stay shallow and small, and still make billions of words.
const fileLimit = 1000;
const wordLimit = 2_000_000;
const textLimit = 64 * 2 ** 20;

/** Where a word stands in a response file. */
export interface Origin {
  readonly path: string;
  readonly line: number;
  /** The `@file` word that brought this file in, if that stood in a file too. */
  readonly includer: Origin | undefined;
}

type Refuse = (reason: string) => Error;

/** The response files of one command line. */
export class ResponseFiles {
  /** A copy of the words, changed in place so that each file costs no more than its own words and those after it. */
  #words: string[] | undefined;
  /** By word index. */
  readonly #origins: (Origin | undefined)[] = [];
  readonly #byText = new Map<string, Origin | undefined>();
  #fileCount = 0;
  #textSize = 0;

  /** Gives the words with the `@file` at `index` replaced by its content. */
  expand(level: Level, words: readonly string[], index: number): string[] {
    const path = (words[index] as string).slice(1);
    const includer = this.#origins[index];
    const refuse: Refuse = (reason) =>
      usageError(level, "response-file", printable(`${prefix(includer)}response file ${reason}`));
    const pastLimit = (limit: string) => refuse(`${path}: past the limit of ${limit} in one command line`);

    checkNesting(path, includer, refuse);
    if (++this.#fileCount > fileLimit) throw pastLimit(`${fileLimit} files`);

    const text = readSmallFile(expandHome(path), refuse);
    this.#textSize += text.length;
    if (this.#textSize > textLimit) throw pastLimit(`${textLimit / 2 ** 20} MiB`);

    const found = wordsIn(text, (reason) => refuse(`${path}:${reason}`));
    if (words.length - 1 + found.length > wordLimit) throw pastLimit(`${wordLimit} words`);

    const texts = found.map((word) => word.text);
    const origins = lineNumbers(text, found).map((line) => ({ path, line, includer }));

    this.#words ??= words.slice();
    replaceItem(this.#words, index, texts);
    replaceItem(this.#origins, index, origins);
    return this.#words;
  }

  /** Notes that a value's text stands in the word at `index`. */
  remember(text: string, index: number): void {
    this.#byText.set(text, this.#origins[index]);
  }

  /** `file:line: ` for a message about a word's index or a value's text; empty if that was typed. */
  prefixFor(indexOrText: number | string): string {
    return prefix(typeof indexOrText === "number" ? this.#origins[indexOrText] : this.#byText.get(indexOrText));
  }
}

function prefix(origin: Origin | undefined): string {
  return origin ? `${origin.path}:${origin.line}: ` : "";
}

/** Like `splice`, whose arguments would overflow the stack. */
function replaceItem<Item>(list: Item[], index: number, items: readonly Item[]): void {
  const following = list.slice(index + 1);

  list.length = index;
  for (const item of items.concat(following)) list.push(item);
}

function wordsIn(text: string, refuse: Refuse): ShellWord[] {
  const words = lexShellWords(text);
  const open = words.at(-1)?.open;
  if (!open) return words;

  const line = text.slice(0, open.offset).split("\n").length;
  throw refuse(`${line}: ${describeOpen(open.quote)}`);
}

function checkNesting(path: string, includer: Origin | undefined, refuse: Refuse): void {
  const { resolve } = process.getBuiltinModule("node:path");
  let depth = 1;

  for (let outer = includer; outer; outer = outer.includer) {
    if (resolve(outer.path) === resolve(path)) throw refuse(`${path}: includes itself`);
    if (++depth > depthLimit) throw refuse(`${path}: nested past the limit of ${depthLimit} files`);
  }
}

function lineNumbers(text: string, words: readonly ShellWord[]): number[] {
  let line = 1;
  let offset = 0;

  return words.map(({ start }) => {
    for (; offset < start; offset++) if (text[offset] === "\n") line++;
    return line;
  });
}
