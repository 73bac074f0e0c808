// A spec as numbered tables of text, from which a shell answers a Tab by itself. The first table is empty.
//
// A place is a state of the scanner, found by asking the scanner. Its table is one line of words:
//
//   OWN INHERITED FOR-LINKS   three tables of options; the last counts only after a link's name
//   COMMANDS                  a table of commands
//   NEXT DASHES               the places after any other word, and after `--`
//   TRAITS                    letters: see `traitsOf`
//   SLOT VALUES !BARS         the positional that a word would fill
//
// Every other table has rows of `NAME tab FACTS !BARS tab HELP`. The facts of a command are its place, and those of an
// option are `SLOT TAKES VALUES`. VALUES is a table, `file`, `directory`, or else a word that says whom to ask; a comma
// before it makes it a list. A row is not offered after any of its BARS: `3` once slot 3 is on, `3x2` once it has been
// given twice, and `hidden` always. A row of `tab TABLE tab START` leads to more rows, whose names begin with START.
import { CommandLine } from "../../../getopt/command-line.js";
import type { Level, OptionName } from "../../../getopt/level.js";
import type { Slot } from "../../../getopt/slot.js";
import { factsOf } from "../../../getopt/values/value-type.js";
import { mostOccurrences, optionOffer, staysPositional } from "../engine.js";
import type { Offer } from "../offers.js";
import { hasUnknownCommand } from "../probes.js";
import { printable } from "../reply.js";
import { rivalsOf } from "../rivals.js";
import { completerOf, offersOf } from "../values.js";

export interface TableSettings {
  /** The tool's own name, which is never taken for a link's. */
  readonly name?: string | undefined;
  /** Whether a line may be right though it names none of the commands, as with a default command. */
  readonly hasOtherCommands?: boolean;
  /** Whether `--version` may follow a command only after a link's name. */
  readonly hasLinkedVersion?: boolean;
  /** The most rows that a table has before it is divided, for a shell that looks at them one by one. */
  readonly mostRows?: number;
  /** The word for a slot that has a `complete` function. */
  readonly askFor?: (slot: Slot, level: Level) => string;
}

/** The place where every line starts. */
export const firstPlace = 2;

/** The `mostRows` that suits a POSIX shell. */
export const mostPosixRows = 24;

const empty = 1;

/** A word that names no command. */
const anyWord = "a word";

export function makeTables(root: Level, settings: TableSettings): string[] {
  const { mostRows = Number.POSITIVE_INFINITY, askFor = () => "ask" } = settings;
  const tables = [""];
  const numbers = new Map([["", empty]]);

  function table(rows: readonly string[], depth = 0): number {
    const text = (rows.length > mostRows ? divided(rows, depth) : rows).join("\n");
    if (!numbers.has(text)) numbers.set(text, tables.push(text));

    return numbers.get(text) as number;
  }

  function divided(rows: readonly string[], depth: number): string[] {
    const groups = new Map<string, string[]>();

    for (const row of rows) {
      const start = [...row.slice(0, row.indexOf("\t"))].slice(0, depth + 1).join("");

      if (groups.has(start)) groups.get(start)?.push(row);
      else groups.set(start, [row]);
    }

    return [...groups].flatMap(([start, group]) =>
      group.length < 3 ? group : [`\t${table(group, depth + 1)}\t${start}`],
    );
  }

  function values(slot: Slot, level: Level, isOffered = (_: string) => true): string {
    const isList = factsOf(slot.settings.value)?.type === "listOf";
    const completer = completerOf(slot, isList);
    const lead = isList ? "," : "";

    if (typeof completer === "function") return lead + askFor(slot, level);
    if (typeof completer === "string") return lead + completer;
    return lead + table(offersOf(completer, isList).flatMap((offer) => (isOffered(offer.value) ? row(offer) : [])));
  }

  function optionRows(level: Level, option: OptionName): string[] {
    const { name, slot, isNegation } = option;
    const offer = optionOffer(level, option);
    const takes = slot.takes === "nothing" ? (isNegation ? "negation" : "flag") : valueManner(slot);
    const facts = `${slot.index} ${takes} ${slot.takes === "nothing" ? empty : values(slot, level)}`;

    return [
      ...(offer ? row(offer, facts, barsOf(level, slot, mostOccurrences(slot))) : []),
      ...(offer?.value === name ? [] : row({ value: name }, facts, ["hidden"])),
    ];
  }

  function optionTables(level: Level): number[] {
    const groups: string[][] = [[], [], []];

    for (const option of level.names.values()) {
      const { id, depth, isBound } = option.slot;
      const isForLinks = settings.hasLinkedVersion && id === "version" && !isBound;

      groups[depth === level.depth ? 0 : isForLinks ? 2 : 1]?.push(...optionRows(level, option));
    }

    return groups.map((rows) => table(rows));
  }

  /** Before a leading argument, only built-in commands are known, and none is offered. */
  function commandRows(line: CommandLine): string[] {
    const { level, words, nextPositional, optionsEnded } = line.scanner;
    if (level.dashless || (optionsEnded && settings.hasOtherCommands && level === root)) return [];

    return [...level.commands].flatMap(([value, { help, hidden, builtIn }]) => {
      if (nextPositional && (optionsEnded || !builtIn)) return [];

      const isHidden = hidden || nextPositional || !staysPositional(line, value);
      return row({ value, help }, String(place([...words, value])), isHidden ? ["hidden"] : []);
    });
  }

  function positionalFacts(line: CommandLine): string {
    const { level, nextPositional: slot, optionsEnded } = line.scanner;
    if (!slot) return `- ${level.commands.size > 0 || optionsEnded ? empty : "options"} !`;

    const bars = slot.settings.hidden ? ["hidden"] : barsOf(level, slot, slot.settings.maxCount);
    return `${slot.index} ${values(slot, level, (value) => staysPositional(line, value))} !${bars.join(" ")}`;
  }

  function place(words: readonly string[]): number {
    const line = new CommandLine(root, words);
    const { level, nextPositional, optionsEnded, isAfterDashes } = line.scanner;
    const isLost = hasUnknownCommand(line);

    const key = `\0${isLost || [level.path, nextPositional?.index, optionsEnded, isAfterDashes]}`;
    const known = numbers.get(key);
    if (known) return known;

    const number = tables.push("");
    numbers.set(key, number);

    const facts = isLost
      ? [empty, empty, empty, empty, number, number, "e -", empty, "!"]
      : [
          ...(optionsEnded ? [empty, empty, empty] : optionTables(level)),
          table(commandRows(line)),
          place([...words, anyWord]),
          place([...words, "--"]),
          traitsOf(line, settings),
          positionalFacts(line),
        ];

    tables[number - 1] = facts.join(" ");
    return number;
  }

  place([]);
  return tables;
}

function traitsOf({ scanner }: CommandLine, { hasOtherCommands }: TableSettings): string {
  const { level, optionsEnded, nextPositional, isAfterDashes } = scanner;

  const traits = {
    // Only the tool can tell what a word is, unless it is a command's name.
    a: level.dashless || level.undeclared || (hasOtherCommands && !level.parent),
    b: level.settings.abbreviations,
    // `--` is no ordinary word.
    d: !optionsEnded || (level.trailing && !isAfterDashes),
    e: optionsEnded,
    // A negative number is a positional.
    n: !level.letters.slice(48, 58).some(Boolean),
    p: nextPositional?.settings.passthrough,
    r: level.settings.responseFiles && !optionsEnded,
  };

  return Object.entries(traits).reduce((letters, [letter, holds]) => (holds ? letters + letter : letters), "");
}

function valueManner({ takes, isAttached, wordCount }: Slot): string | number {
  return takes === "attached-value" ? "optional" : isAttached ? "attached" : wordCount;
}

function barsOf(level: Level, slot: Slot, most = Number.POSITIVE_INFINITY): (string | number)[] {
  const rivals = rivalsOf(level, slot).map(({ index }) => index);

  return Number.isFinite(most) ? [`${slot.index}x${most}`, ...rivals] : rivals;
}

/** No row for a name that holds a control character. */
function row(offer: Offer, facts = "", bars: readonly (string | number)[] = []): string[] {
  const lines = printable({ lead: "", offers: [offer] }).offers;

  return lines.map(
    ({ value, help = "" }) => `${value}\t${facts}${bars.length > 0 ? `!${bars.join(" ")}` : ""}\t${help}`,
  );
}
