// The tables of a compiled parser: which option or command a word names.
import { type Level, numberName, type OptionName } from "../../getopt/level.js";
import { alternatives } from "../../getopt/messages.js";
import type { Script } from "../declaration/script.js";
import { anyOf, atEachLevel, type Branch, caseStatement, givenVariable, shellFunction } from "./layout.js";
import { escaped, literal } from "./quoting.js";

export function findFunction(script: Script): string {
  const isKept = (entry: OptionName) => script.levels.every(({ names }) => names.get(entry.name) === entry);
  const shared = new Set([...script.root.names.values()].filter(isKept));
  const isEverywhere = (entry: OptionName) => shared.has(entry);
  const entriesOf = ({ names }: Level) => [...names.values()].filter(({ name }) => name !== numberName);

  const branches = (entries: readonly OptionName[], ending: string) =>
    grouped(entries.map((entry) => [entry.name, optionFacts(script, entry) + ending]));

  const particular = atEachLevel(script, (level) =>
    caseStatement(
      "$1",
      branches(
        entriesOf(level).filter((entry) => !isEverywhere(entry)),
        "; return 0",
      ),
    ),
  );

  return shellFunction("Looks up the option $1.", "_jird_find", [
    "_jird_option=$1",
    ...particular,
    ...caseStatement("$1", [...branches(entriesOf(script.root).filter(isEverywhere), ""), ["*", ["return 1"]]]),
  ]);
}

/** The assignments that tell `_jird_take` what to do. */
export function optionFacts(script: Script, { slot, isNegation }: OptionName): string {
  const target = `_jird_slot=${givenVariable(script, slot)}`;
  const kind = slot.isList ? "list" : "value";

  if (slot.takes === "nothing") return `${target} _jird_kind=${isNegation ? "negation" : "flag"}`;
  if (slot.isAttached) return `${target} _jird_kind=attached-${kind}`;
  if (slot.takes === "value") return `${target} _jird_kind=${kind}`;
  return `${target} _jird_kind=optional-${kind} _jird_implicit=${literal(String(slot.settings.implicit))}`;
}

export function expandFunction(script: Script): string {
  return shellFunction("Spells out the start of a long name.", "_jird_expand", [
    "_jird_option=$1",
    ...atEachLevel(script, (level) => caseStatement("$1", grouped(abbreviationsOf(level)))),
  ]);
}

export function enterFunction(script: Script): string {
  function branchesOf({ commands, children }: Level): Branch[] {
    return grouped(
      [...commands].map(([name, command]) => {
        const path = literal(children.get(command)?.path as string);

        return [name, `_jird_command=${path} _jird_program="$_jird_program ${escaped(command.id)}"; return 0`];
      }),
    );
  }

  return shellFunction("Goes on to the command $1, if there is one.", "_jird_enter", [
    ...atEachLevel(script, (level) => caseStatement("$1", branchesOf(level))),
    "return 1",
  ]);
}

/** Words with the same command share a branch. */
function grouped(entries: readonly (readonly [word: string, command: string])[]): Branch[] {
  const words = new Map<string, string[]>();

  for (const [word, command] of entries) addTo(words, command, word);
  return [...words].map(([command, group]) => [anyOf(group), [command]]);
}

function addTo<Item>(groups: Map<string, Item[]>, key: string, item: Item): void {
  if (!groups.has(key)) groups.set(key, []);
  groups.get(key)?.push(item);
}

function abbreviationsOf({ names }: Level): [string, string][] {
  const long = [...names.values()].filter(({ name }) => name.startsWith("--"));
  const startsOf = (letters: string[]) => letters.slice(2).map((_, index) => letters.slice(0, index + 2).join(""));
  const starts = new Map<string, OptionName[]>();

  for (const option of long) {
    for (const start of startsOf([...option.name])) if (!names.has(start)) addTo(starts, start, option);
  }

  return [...starts].map(([start, matches]) => {
    const first = matches[0] as OptionName;

    if (matches.every(({ slot, isNegation }) => slot === first.slot && isNegation === first.isNegation)) {
      return [start, `_jird_option=${literal(first.name)}`];
    }

    const meanings = escaped(alternatives(matches.map(({ name }) => name)));
    return [start, `_jird_refuse "$1 is ambiguous: it could be ${meanings}"; return 1`];
  });
}
