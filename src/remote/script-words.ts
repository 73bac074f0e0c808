// A script takes only words. They are parsed again here, so that no value can have become an option on the way.
import { bindValues } from "../getopt/binding.js";
import { CommandLine, type Given } from "../getopt/command-line.js";
import { UsageError } from "../getopt/error.js";
import type { Level } from "../getopt/level.js";
import { labelOf, type Slot } from "../getopt/slot.js";
import type { Environment } from "../getopt/sources/environment.js";
import { writtenSettings } from "../script/declaration/script.js";

type AllGiven = readonly (Given | undefined)[];

/** Linux takes no longer argument, in bytes. */
const maxWordSize = 131_071;

/** The words that give what `line` holds. A script that bears the name of a command needs no word for it. */
export function wordsOf(root: Level, line: CommandLine, linkedName: string | undefined, env: Environment): string[] {
  const { level, given } = line;
  const refusal = (slot: Slot | undefined, reason: string) =>
    new UsageError(`${slot ? labelOf(slot) : "the input"} ${reason}`);

  const tooLong = level.slots.find((slot) =>
    textsOf(slot, given).some((text) => Buffer.byteLength(text) > maxWordSize),
  );
  if (tooLong) throw refusal(tooLong, "is over 128 KiB, which is the most that a script's argument holds");

  const words = wordsUpTo(level, given, linkedName !== undefined);
  const { values } = bindValues(line, env);

  const scanned = new CommandLine(root, linkedName === undefined ? words : [linkedName, ...words]);
  const isSound = !scanned.firstProblem && !scanned.hasBuiltIn && scanned.level === level;
  const again = isSound ? bindValues(scanned, env).values : {};

  const changed = level.slots.find(({ id }) => JSON.stringify(again[id]) !== JSON.stringify(values[id]));
  if (changed || !isSound) throw refusal(changed, "cannot be given like that on the script's command line");

  return words;
}

function textsOf(slot: Slot | undefined, given: AllGiven): string[] {
  return [(slot && given[slot.index]) ?? []].flat().map(String);
}

/** Each option goes right after the command that declares it, where it is sure to be accepted. */
function wordsUpTo(level: Level, given: AllGiven, isLinked: boolean): string[] {
  const { parent, command, depth, leading, trailing } = level;
  const options = level.slots.filter((slot) => slot.depth === depth && "names" in slot.specifier);

  const plain = positionalWords(level, given);
  const afterDashes = trailing ? textsOf(trailing, given) : plain;

  return [
    ...(parent ? wordsUpTo(parent, given, isLinked) : []),
    ...(command && !(isLinked && depth === 1) ? [command.id] : []),
    ...options.flatMap((slot) => optionWords(level, slot, given[slot.index])),
    ...leading.flatMap((slot) => textsOf(slot, given)),
    ...(trailing ? plain : []),
    ...(afterDashes.length > 0 ? ["--", ...afterDashes] : []),
  ];
}

/** An omitted argument that another follows keeps its place with its default, unless only the script knows that. */
function positionalWords({ positionals, rest }: Level, given: AllGiven): string[] {
  const slots = positionals.concat(rest ?? []);
  const used = slots.slice(0, slots.findLastIndex(({ index }) => given[index] !== undefined) + 1);
  const filler = (slot: Slot) => String((writtenSettings(slot)["default-call"] ? undefined : slot.default) ?? "");

  return used.flatMap((slot) => (given[slot.index] === undefined ? filler(slot) : textsOf(slot, given)));
}

function optionWords(level: Level, slot: Slot, given: Given | undefined): string[] {
  const spellings = [...level.names.values()].filter((each) => each.slot === slot && each.isNegation === (given === 0));
  const name = (spellings.find((each) => each.name.startsWith("--")) ?? spellings[0])?.name;

  if (given === undefined || name === undefined) return [];
  if (typeof given === "number") return Array(given || 1).fill(name);

  return [given].flat().flatMap((text, index) => {
    if (text === true) return name;
    if (index % slot.wordCount > 0) return text;
    if (name.startsWith("--")) return `${name}=${text}`;

    return slot.takes === "value" && !slot.isAttached ? [name, text] : name + text;
  });
}
