// Node turns bytes that are not UTF-8 into U+FFFD. The script's shell still has them, so it is told where to look.
import type { Binding } from "../../getopt/binding.js";
import type { CommandLine } from "../../getopt/command-line.js";
import { Scanner } from "../../getopt/scanner.js";
import type { Slot } from "../../getopt/slot.js";
import type { Call } from "./call.js";

/** For each of a slot's values, the shell word that takes it from an argument or from the copy of a variable. */
export function referencesFor(call: Call, line: CommandLine, { sources }: Binding, slot: Slot): (string | undefined)[] {
  const source = sources[slot.index];
  if (source) return source.rank === 1 && slot.wordCount === 1 ? [`"$_jird_${slot.variable}"`] : [];

  const { words } = line.scanner;
  const found: (string | undefined)[] = [];

  function hear(owner: Slot, text: string | undefined, index: number): void {
    if (owner !== slot) return;
    if (text === undefined) return void found.push(undefined);

    const word = words[index] as string;
    const lead = word.slice(0, word.length - text.length);
    const position = call.isLinked ? index : index + 1;

    found.push(`"\${${position}${lead && `#${pattern(lead)}`}}"`);
  }

  new Scanner(call.script.root, words, {
    option: (name, text, index) => hear(name.slot, text, index),
    word: hear,
    problem() {},
  }).scan();

  return slot.isList ? found : found.slice(-slot.wordCount);
}

/** Shells differ on quotes within `"${…#…}"`, so a `?` stands for each character that would need them. */
function pattern(lead: string): string {
  return lead.replace(/[^\w=\x80-\uffff-]/g, "?");
}
