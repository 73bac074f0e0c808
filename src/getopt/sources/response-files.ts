import { lexShellWords, type ShellWord } from "../../shell/split.js";
import { usageError } from "../error.js";
import type { Level } from "../level.js";
import { readSmallFile } from "./small-file.js";

const depthLimit = 16;
// Files that each name the next one twice stay shallow and small, and still make billions of words.
const fileLimit = 1000;
const wordLimit = 2_000_000;

/** Where a word stands in a response file. */
export interface Origin {
  readonly path: string;
  readonly line: number;
  /** The `@file` word that brought this file in, if that stood in a file too. */
  readonly includer: Origin | undefined;
}

/** The response files of one command line. */
export class ResponseFiles {
  /** By word index. */
  #origins: (Origin | undefined)[] = [];
  readonly #byText = new Map<string, Origin | undefined>();
  #fileCount = 0;

  /** Gives the words with the `@file` at `index` replaced by its content. */
  expand(level: Level, words: readonly string[], index: number): string[] {
    const path = (words[index] as string).slice(1);
    const includer = this.#origins[index];
    const refuse = (reason: string) => usageError(level, "response-file", `${prefix(includer)}response file ${reason}`);

    checkNesting(path, includer, refuse);
    if (++this.#fileCount > fileLimit)
      throw refuse(`${path}: past the limit of ${fileLimit} files in one command line`);

    const text = readSmallFile(path, refuse).replace(/\r\n?/g, "\n");
    if (text.includes("\0")) throw refuse(`${path}: holds a NUL character; save the file as UTF-8`);

    const found = lexShellWords(text);
    if (words.length + found.length > wordLimit) throw refuse(`${path}: past the limit of ${wordLimit} words`);

    const open = found.at(-1)?.open;
    if (open) {
      const line = text.slice(0, open.offset).split("\n").length;
      throw refuse(
        `${path}:${line}: ${open.quote === "\\" ? "nothing follows the backslash" : `unclosed ${open.quote} quote`}`,
      );
    }

    const origins = lineNumbers(text, found).map((line) => ({ path, line, includer }));
    this.#origins.length = words.length;
    this.#origins = this.#origins.slice(0, index).concat(origins, this.#origins.slice(index + 1));

    return words.slice(0, index).concat(
      found.map((word) => word.text),
      words.slice(index + 1),
    );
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

function checkNesting(path: string, includer: Origin | undefined, refuse: (reason: string) => Error): void {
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
