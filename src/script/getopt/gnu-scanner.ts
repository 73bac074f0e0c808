// Adds what getopt(3) has and jird's grammar leaves out: long names after one dash or -W, and glibc's messages.
import type { OptionName } from "../../getopt/level.js";
import { makeLevel } from "../../getopt/make-level.js";
import { type Listener, type Problem, Scanner } from "../../getopt/scanner.js";
import { makeSlot } from "../../getopt/slot.js";
import type { Flag, Option } from "../../getopt/spec.js";
import { restArguments } from "../../getopt/specifiers.js";

export interface Grammar {
  /** Any name is allowed, and the first of two equal ones wins. */
  readonly options: readonly (Flag | Option)[];
  readonly permute: boolean;
  /** The optstring, which decides what `-W` means, and with `alternative` whether a word is a cluster. */
  readonly letters: string;
  /** Whether a long name may follow a single dash. */
  readonly alternative: boolean;
}

export type Token =
  | { readonly kind: "option"; readonly option: OptionName; readonly text: string | undefined }
  | { readonly kind: "positional"; readonly text: string; readonly followsEnd: boolean }
  | { readonly kind: "problem"; readonly text: string };

/** What getopt(3) finds in the words, in order. */
export function scanLikeGnu(grammar: Grammar, words: readonly string[]): Token[] {
  const tokens: Token[] = [];

  const scanner: GnuScanner = new GnuScanner(grammar, words, {
    option: (option, text) => tokens.push({ kind: "option", option, text }),
    word: (_, text) => tokens.push({ kind: "positional", text, followsEnd: scanner.optionsEnded }),
    problem: (problem) => tokens.push({ kind: "problem", text: scanner.describe(problem) }),
  });

  scanner.scan();
  return tokens;
}

class GnuScanner extends Scanner {
  readonly #grammar: Grammar;
  readonly #longNames: OptionName[] = [];
  /** The long option being read, as it was typed. */
  #long: { readonly prefix: string; readonly body: string } | undefined;

  constructor(grammar: Grammar, words: readonly string[], listener: Listener) {
    super(makeLevel([restArguments("words")], { permute: grammar.permute }), words, listener);
    this.#grammar = grammar;

    // Straight into the level, since a spec would refuse a repeated name or the letter "-".
    for (const specifier of grammar.options) {
      const slot = makeSlot(specifier, this.level.slots.length, 0, undefined);

      this.level.slots.push(slot);
      for (const name of specifier.names) this.#addName({ name, slot, isNegation: false });
    }
  }

  #addName(optionName: OptionName): void {
    const { name } = optionName;
    const { letters, names } = this.level;

    if (name.length === 2) {
      letters[name.charCodeAt(1)] ??= optionName;
    } else {
      this.#longNames.push(optionName);
      if (!names.has(name) && !name.includes("=")) names.set(name, optionName);
    }
  }

  protected override readDashed(word: string): void {
    if (word === "--") this.optionsEnded = true;
    else if (word.startsWith("--")) this.#readLong("--", word.slice(2));
    else if (this.#isAlternative(word.slice(1))) this.#readLong("-", word.slice(1));
    else this.readShortOptions(word);
  }

  #isAlternative(body: string): boolean {
    if (!this.#grammar.alternative) return false;
    if (!this.#grammar.letters.includes(body.charAt(0))) return true;

    return body.length > 1 && this.abbreviatedBy(`--${body.split("=", 1)[0]}`).length > 0;
  }

  #readLong(prefix: string, body: string): void {
    this.#long = { prefix, body };
    this.readLongOption(`--${body}`);
    this.#long = undefined;
  }

  protected override abbreviatedBy(prefix: string): OptionName[] {
    return this.#longNames.filter(({ name }) => name.startsWith(prefix));
  }

  /** With `W;` in the optstring, `-W name` is `--name`. */
  protected override readValue(optionName: OptionName, attached: string | undefined): void {
    const isEscape = optionName.name === "-W" && /^[^W]*W;/.test(this.#grammar.letters);
    const body = attached ?? this.words[this.index + 1];
    if (!isEscape || body === undefined) return super.readValue(optionName, attached);

    if (attached === undefined) this.index++;
    this.#readLong("-W ", body);
  }

  /** In glibc's words, which scripts and their tests match. */
  describe({ code, text, options }: Problem): string {
    if (!this.#long) {
      return `${code === "missing-value" ? "option requires an argument" : "invalid option"} -- '${text.slice(1)}'`;
    }

    const { prefix, body } = this.#long;
    const names = options.map(({ name }) => `'${prefix}${name.slice(2)}'`).join(" ");

    if (code === "ambiguous-option") return `option '${prefix}${body}' is ambiguous; possibilities: ${names}`;
    if (code === "missing-value") return `option ${names} requires an argument`;
    if (code === "unexpected-value") return `option ${names} doesn't allow an argument`;
    return `unrecognized option '${prefix}${body}'`;
  }
}
