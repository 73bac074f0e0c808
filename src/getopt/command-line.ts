import type { Level, OptionName } from "./level.js";
import type { Listener, Problem } from "./listener.js";
import { Scanner } from "./scanner.js";
import type { Slot } from "./slot.js";
import { ResponseFiles } from "./sources/response-files.js";

/** Text as it was typed, or `true` for an option that was given bare. */
export type Occurrence = string | true;

/** What a source gives for one slot: a count for a flag, else one occurrence, or several for a list or for several words. */
export type Given = number | Occurrence | Occurrence[];

/** A scanned command line: the text for each slot, not yet converted or checked. */
export class CommandLine implements Listener {
  readonly scanner: Scanner;
  /** By slot index. */
  readonly given: (Given | undefined)[];
  firstProblem: Problem | undefined = undefined;
  responseFiles: ResponseFiles | undefined = undefined;

  constructor(root: Level, words: readonly string[]) {
    this.given = new Array(root.slots.length);
    this.scanner = new Scanner(root, words, this);
    this.scanner.scan();
  }

  /** The command that the words chose. */
  get level(): Level {
    return this.scanner.level;
  }

  /** Whether any of jird's own options was given. */
  get hasBuiltIn(): boolean {
    return this.level.slots.some((slot) => slot.settings.builtIn && this.given[slot.index] !== undefined);
  }

  /** What was given for one of jird's own options, such as `--help`. */
  builtIn(id: string): Given | undefined {
    const slot = this.level.slots.find((slot) => slot.settings.builtIn && slot.id === id);

    return slot && this.given[slot.index];
  }

  option({ slot, isNegation }: OptionName, text: string | undefined, index: number): void {
    if (slot.takes !== "nothing") this.word(slot, text ?? true, index);
    else this.given[slot.index] = isNegation ? 0 : ((this.given[slot.index] as number | undefined) ?? 0) + 1;
  }

  word(slot: Slot, occurrence: Occurrence, index: number): void {
    const earlier = this.given[slot.index];

    if (!slot.isList && slot.wordCount === 1) this.given[slot.index] = occurrence;
    else if (earlier === undefined) this.given[slot.index] = [occurrence];
    else (earlier as Occurrence[]).push(occurrence);

    if (occurrence !== true) this.responseFiles?.remember(occurrence, index);
  }

  words(slot: Slot, texts: string[]): void {
    const earlier = this.given[slot.index] as Occurrence[];

    // Copying the earlier ones for every run would be quadratic.
    if (earlier.length < texts.length) this.given[slot.index] = earlier.concat(texts);
    else for (const text of texts) earlier.push(text);
  }

  problem(problem: Problem): void {
    this.firstProblem ??= problem;
  }

  expand(words: readonly string[], index: number): readonly string[] {
    this.responseFiles ??= new ResponseFiles();

    return this.responseFiles.expand(this.level, words, index);
  }
}
