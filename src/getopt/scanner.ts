// The grammar of GNU getopt_long. Parsing, completion, shell scripts and `jird getopt` all listen to this one scanner.
import { type Level, numberName, type OptionName } from "./level.js";
import type { Listener, Problem } from "./listener.js";
import { childLevel } from "./make-level.js";
import type { Slot } from "./slot.js";

export type { Listener, Problem };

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
  /** Whether the current command's `--` has passed, where it has a rest for the words after that. */
  isAfterDashes = false;
  /** The option that the next word would be the value of. */
  pending: OptionName | undefined = undefined;
  /** Which word of its value that would be, from 0. */
  pendingWord = 0;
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
    const { leading, positionals, rest, trailing } = this.level;
    const place = this.positionalCount - leading.length;

    if (this.isAfterDashes) return trailing;
    return place < 0 ? leading[this.positionalCount] : place < positionals.length ? positionals[place] : rest;
  }

  protected readDashed(word: string): void {
    const second = word.charCodeAt(1);

    if (second !== dash) {
      const mayBeNumber = second >= 46 && second <= 57;
      if (!mayBeNumber || !this.readNumber(word)) this.readShortOptions(word);
    } else if (word.length === 2) {
      this.optionsEnded = true;
      this.isAfterDashes = this.level.trailing !== undefined;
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
    const { takes, wordCount, isAttached } = optionName.slot;

    if (takes === "nothing" && attached !== undefined) {
      this.report("unexpected-value", optionName.name, [optionName]);
    } else if (takes !== "value" || attached !== undefined) {
      this.listener.option(optionName, attached, this.index);
      if (wordCount > 1) this.readWords(optionName, 1);
    } else if (isAttached) {
      this.report("missing-value", optionName.name, [optionName]);
    } else {
      this.readWords(optionName, 0);
    }
  }

  private readWords(optionName: OptionName, taken: number): void {
    for (; taken < optionName.slot.wordCount; taken++) {
      if (this.index + 1 === this.words.length) {
        if (!this.pending) this.pendingWord = taken;
        this.pending ??= optionName;
        return this.report("missing-value", optionName.name, [optionName]);
      }

      this.index++;
      this.listener.option(optionName, this.words[this.index], this.index);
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
    const slot = this.nextPositional;
    const hasCommands = level.commands.size > 0;

    // `tool help` must work without the arguments that come before other commands.
    if (hasCommands && (!slot || (!this.optionsEnded && level.commands.get(word)?.builtIn)))
      return this.readCommand(word);

    if (level.trailing && word === "--" && !this.isAfterDashes) return this.readDashed(word);

    if (slot) this.listener.word(slot, word, this.index);
    else this.report("unexpected-argument", word);

    this.positionalCount++;
    if (hasCommands) return;

    const isRest = slot !== undefined && slot === level.rest;
    this.optionsEnded ||= !level.permute || (isRest ? slot : this.nextPositional)?.settings.passthrough === true;

    if (isRest && this.words.length - this.index > shortestRun) this.readRest(slot);
  }

  private readRest(slot: Slot): void {
    const { words, index, listener } = this;
    if (!listener.words || this.level.settings.responseFiles) return;

    let end = this.optionsEnded && !this.level.trailing ? words.length : index + 1;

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
      this.positionalCount = 0;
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
