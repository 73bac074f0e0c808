// Questions to the scanner about a line that is still being typed.
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { CommandLine } from "../../getopt/command-line.js";
import type { Level, OptionName } from "../../getopt/level.js";
import { Scanner } from "../../getopt/scanner.js";
import type { Slot } from "../../getopt/slot.js";

/** Stands for whatever is yet to be typed. No real word holds it. */
const cursor = "\0";

/** A command line that reads a response file only if that cannot block, or use up a pipe. */
export class UnfinishedLine extends CommandLine {
  override expand(words: readonly string[], index: number): readonly string[] {
    try {
      const path = (words[index] as string).slice(1);
      if (statusAt(path)?.isFile()) return super.expand(words, index);
    } catch {
      // The run will say what is wrong with the file.
    }

    return words.toSpliced(index, 1);
  }
}

/** It need not be the first problem. The scanner stops at one by going past the last word. */
export function hasUnknownCommand({ scanner }: CommandLine): boolean {
  return scanner.index > scanner.words.length;
}

/** The option whose value ends the word, as in `--mode=fa` or `-vmfa`, and what comes before that value. */
export function attachedValue(line: CommandLine, prefix: string): { slot: Slot; lead: string } | undefined {
  const { option, text = "", hasProblem } = roleOf(line, prefix + cursor);
  if (!option || hasProblem || !text.endsWith(cursor)) return undefined;

  return { slot: option.slot, lead: prefix.slice(0, prefix.length + cursor.length - text.length) };
}

/** Whether the word would be read as a positional or a command's name, and not as options or a response file. */
export function isReadAsPositional(line: CommandLine, word: string): boolean {
  return roleOf(line, word).isPositional;
}

function roleOf(line: CommandLine, word: string) {
  const { words } = line.scanner;
  const role = { isPositional: false, hasProblem: false };
  const heard: { option?: OptionName; text?: string } = {};

  new Scanner(rootOf(line.level), [...words, word], {
    option(option, text, index) {
      if (index === words.length) Object.assign(heard, { option, text });
    },
    word(slot, _, index) {
      role.isPositional ||= index === words.length && slot.kind !== "undeclared-options";
    },
    problem({ code, index }) {
      // A value that is still to come is no fault of this word.
      if (code === "missing-value") return;
      if (index === words.length) role[code === "unknown-command" ? "isPositional" : "hasProblem"] = true;
    },
    expand: (all, index) => all.slice(0, index),
  }).scan();

  return { ...role, ...heard };
}

function rootOf(level: Level): Level {
  return level.parent ? rootOf(level.parent) : level;
}
