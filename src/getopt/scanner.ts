// The grammar of GNU getopt_long. Parsing, completion, shell scripts and `jird getopt` all listen to this one scanner.
import { type Level, numberName, type OptionName } from "./level.js";
import { childLevel } from "./make-level.js";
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

const dash = 45;

/** Fewer words than this are cheaper one by one. */
const shortestRun = 16;

/** Reads a command line. After `scan`, its fields say what may come next. */
export class Scanner {
  level: Level;
  words: readonly string[];
  index = 0;
  /** How many positionals the current command has had. */
  positionalCount = 0;
  optionsEnded = false;
  /** The option that the next word would be the value of. */
  pending: OptionName | undefined = undefined;
  protected readonly listener: Listener;
  /** Where the current command's words start. */
  private start = 0;

  constructor(level: Level, words: readonly string[], listener: Listener) {
    this.level = level;
    this.words = words;
    this.listener = listener;
  }

  scan(): this {
    for (; this.index < this.words.length; this.index++) {
      const word = this.words[this.index] as string;

      if (this.optionsEnded || word === "" || word === "-") this.readPositional(word);
      else if (word.charCodeAt(0) === dash) this.readDashed(word);
      else if (word[0] === "@" && word !== "@" && this.level.settings.responseFiles) this.readResponseFile(word);
      else if (this.level.dashless && this.index === this.start) this.readDashless(word);
      else this.readPositional(word);
    }

    return this;
  }

  /** The slot that the next positional would fill. */
  get nextPositional(): Slot | undefined {
    const { positionals, rest } = this.level;

    return this.positionalCount < positionals.length ? positionals[this.positionalCount] : rest;
  }

  protected readDashed(word: string): void {
    const second = word.charCodeAt(1);

    if (second !== dash) {
      const mayBeNumber = second >= 46 && second <= 57;
      if (!mayBeNumber || !this.readNumber(word)) this.readShortOptions(word);
    } else if (word.length === 2) {
      this.optionsEnded = true;
    } else {
      this.readLongOption(word);
    }
  }

  protected readNumber(word: string): boolean {
    const { names, letters } = this.level;
    const numberOption = names.get(numberName);

    if (numberOption && /^-\d+$/.test(word)) {
      this.listener.option(numberOption, word.slice(1), this.index);
      return true;
    }

    const hasDigitOption = letters.slice(48, 58).some(Boolean);
    if (hasDigitOption || !/^-(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(word)) return false;

    this.readPositional(word);
    return true;
  }

  protected readLongOption(word: string): void {
    const bare = this.level.names.get(word);
    if (bare) return this.readValue(bare, undefined);

    const equals = word.indexOf("=");
    const name = equals < 0 ? word : word.slice(0, equals);
    const attached = equals < 0 ? undefined : word.slice(equals + 1);

    const exact = this.level.names.get(name);
    if (exact) return this.readValue(exact, attached);

    const matches = this.abbreviatedBy(name);
    const [first] = matches;

    if (first && matches.every(({ slot, isNegation }) => slot === first.slot && isNegation === first.isNegation)) {
      this.readValue(first, attached);
    } else if (first) {
      this.report("ambiguous-option", name, matches);
    } else if (this.level.undeclared && name !== "--") {
      this.readUndeclared(this.level.undeclared, word, attached);
    } else if (!this.startsPassthrough(word)) {
      this.report("unknown-option", name);
    }
  }

  protected abbreviatedBy(prefix: string): OptionName[] {
    if (!this.level.settings.abbreviations) return [];

    return [...this.level.names.values()].filter(({ name }) => name.startsWith(prefix));
  }

  protected readShortOptions(word: string): void {
    const { letters, rest } = this.level;
    if (rest?.settings.passthrough && !this.isDeclaredCluster(word) && this.startsPassthrough(word)) return;

    for (let offset = 1; offset < word.length; ) {
      const letter = word.codePointAt(offset) as number;
      const optionName = letters[letter];
      offset += letter > 0xffff ? 2 : 1;

      if (!optionName) offset = this.readUnknownLetter(word, letter, offset);
      else if (optionName.slot.takes === "nothing") this.listener.option(optionName, undefined, this.index);
      else return this.readValue(optionName, offset < word.length ? word.slice(offset) : undefined);
    }
  }

  /** Digits within a cluster, as in `grep -n12`, are the value of `-NUM`. Gives the offset to go on from. */
  private readUnknownLetter(word: string, letter: number, offset: number): number {
    const numberOption = this.level.names.get(numberName);
    const [digits] = (numberOption && /^\d+/.exec(word.slice(offset - 1))) ?? [];

    if (numberOption && digits) this.listener.option(numberOption, digits, this.index);
    else this.report("unknown-option", `-${String.fromCodePoint(letter)}`);

    return offset + (digits ? digits.length - 1 : 0);
  }

  private isDeclaredCluster(word: string): boolean {
    for (const letter of word.slice(1)) {
      if (/\d/.test(letter) && this.level.names.has(numberName)) continue;

      const takes = this.level.names.get(`-${letter}`)?.slot.takes;
      if (takes !== "nothing") return takes !== undefined;
    }

    return true;
  }

  /** Each letter that needs a value takes the next of the following words. */
  private readDashless(word: string): void {
    for (const letter of word) {
      const optionName = this.level.names.get(`-${letter}`);

      if (optionName) this.readValue(optionName, undefined);
      else this.report("unknown-option", `-${letter}`);
    }
  }

  protected readValue(optionName: OptionName, attached: string | undefined): void {
    const { takes } = optionName.slot;

    if (takes === "nothing" && attached !== undefined) {
      this.report("unexpected-value", optionName.name, [optionName]);
    } else if (takes !== "value" || attached !== undefined) {
      this.listener.option(optionName, attached, this.index);
    } else if (this.index + 1 < this.words.length) {
      this.index++;
      this.listener.option(optionName, this.words[this.index], this.index);
    } else {
      this.pending ??= optionName;
      this.report("missing-value", optionName.name, [optionName]);
    }
  }

  /** No role is guessed: the next word is a value only where it could be nothing else. */
  private readUndeclared(slot: Slot, word: string, attached: string | undefined): void {
    const next = this.words[this.index + 1];
    const hasOtherRole =
      next === undefined || this.mayBeOption(next) || this.nextPositional || this.level.commands.size > 0;

    if (attached !== undefined || hasOtherRole) this.listener.word(slot, word, this.index);
    else this.listener.word(slot, `${word}=${next}`, ++this.index);
  }

  private mayBeOption(word: string): boolean {
    if (!/^-\.?\d/.test(word)) return word[0] === "-" && word !== "-";

    return this.level.names.has(word.slice(0, 2)) || this.level.names.has(numberName);
  }

  private readResponseFile(word: string): void {
    if (!this.listener.expand) return this.readPositional(word);

    this.words = this.listener.expand(this.words, this.index);
    this.index--;
  }

  private startsPassthrough(word: string): boolean {
    if (!this.nextPositional?.settings.passthrough) return false;

    this.readPositional(word);
    return true;
  }

  private readPositional(word: string): void {
    const { level } = this;
    if (level.commands.size > 0) return this.readCommand(word);

    const slot = this.nextPositional;
    if (slot) this.listener.word(slot, word, this.index);
    else this.report("unexpected-argument", word);

    this.positionalCount++;
    this.optionsEnded ||= !level.permute || this.nextPositional?.settings.passthrough === true;

    if (this.words.length - this.index > shortestRun && slot && slot === level.rest) this.readRest(slot);
  }

  private readRest(slot: Slot): void {
    const { words, index, listener } = this;
    if (!listener.words || this.level.settings.responseFiles) return;

    let end = this.optionsEnded ? words.length : index + 1;

    while (end < words.length && (words[end] as string).charCodeAt(0) !== dash) end++;
    if (end - index < shortestRun) return;

    listener.words(slot, words.slice(index + 1, end));
    this.positionalCount += end - index - 1;
    this.index = end - 1;
  }

  private readCommand(word: string): void {
    const command = this.level.commands.get(word);

    if (command) {
      this.level = childLevel(this.level, command);
      this.start = this.index + 1;
      this.optionsEnded ||= this.level.verbatim;
    } else {
      this.report("unknown-command", word);
      this.index = this.words.length;
    }
  }

  protected report(code: Problem["code"], text: string, options: readonly OptionName[] = []): void {
    this.listener.problem({ code, level: this.level, index: this.index, text, options });
  }
}
