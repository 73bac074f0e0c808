// The candidates that a compiled script offers at a Tab.
import { completerOf } from "../../describe/completion/values.js";
import type { Candidate } from "../../getopt/completer.js";
import { type Level, numberName, oppositeName } from "../../getopt/level.js";
import { areInConflict } from "../../getopt/rules.js";
import type { Slot } from "../../getopt/slot.js";
import type { Script } from "../declaration/script.js";
import { atEachLevel, type Branch, type Code, caseStatement, givenVariable, shellFunction } from "./layout.js";
import { escaped, literal } from "./quoting.js";
import { isPresent } from "./rules.js";

export function offerFunctions(script: Script): string[] {
  const options = (level: Level) => optionLines(script, level);
  const shared = options(script.root).filter((line) => script.levels.every((level) => options(level).includes(line)));

  return [
    shellFunction("Offers the options that may still be given.", "_jird_offer_options", [
      ...atEachLevel(script, (level) => options(level).filter((line) => !shared.includes(line))),
      ...shared,
    ]),
    shellFunction("Offers values for the option that was looked up.", "_jird_offer_values", valuesCode(script)),
    shellFunction(
      "Offers what may stand where no option does.",
      "_jird_offer_positional",
      atEachLevel(script, positionalCode),
    ),
  ];
}

function offerCode(candidate: Candidate): Code {
  const { value, help } = typeof candidate === "string" ? { value: candidate, help: undefined } : candidate;
  const description = help?.replace(/\p{Cc}+/gu, " ").trim();

  if (value === "" || /\p{Cc}/u.test(value)) return [];
  return [`_jird_offer ${literal(value)}${description ? ` "${escaped(description)}"` : ""}`];
}

function optionLines(script: Script, level: Level): Code {
  const visible = [...level.names.values()].filter(({ name, slot }) => name !== numberName && !slot.settings.hidden);

  return visible.flatMap(({ name, slot, isNegation }) => {
    const usedUp = slot.isList || slot.isCount ? [] : [`[ -n "\${${givenVariable(script, slot)}+set}" ]`];
    const rivals = level.slots
      .filter((other) => areInConflict(level, slot, other))
      .map((each) => isPresent(script, each));

    return offerCode({
      value: name,
      help: isNegation ? `the opposite of ${oppositeName(name)}` : slot.settings.help,
    }).map((offer) => [...usedUp, ...rivals, offer].join(" || "));
  });
}

function candidatesCode(slot: Slot): Code {
  const completer = completerOf(slot, false);

  if (typeof completer === "string") return [`_jird_offer_paths ${completer}`];
  return typeof completer === "function" ? [] : completer.flatMap(offerCode);
}

/** Commands may each have an option with the same id, so the variable alone does not tell which is meant. */
function valuesCode(script: Script): Code {
  const takesValue = (slot: Slot) => slot.kind === "option";
  const branch = (slot: Slot): Branch => [givenVariable(script, slot), candidatesCode(slot)];
  const belowTop = ({ slots }: Level) => slots.filter((slot) => slot.depth > 0 && takesValue(slot));

  return [
    ...caseStatement("$_jird_slot", script.root.slots.filter(takesValue).map(branch)),
    ...atEachLevel(script, (level) => caseStatement("$_jird_slot", belowTop(level).map(branch))),
  ];
}

function positionalCode({ commands, positionals, rest }: Level): Code {
  if (commands.size > 0) {
    return [...commands].flatMap(([value, { hidden, help }]) => (hidden ? [] : offerCode({ value, help })));
  }

  const codeOf = (slot: Slot) => (slot.settings.hidden ? [] : candidatesCode(slot));
  const further = rest ? codeOf(rest) : ['[ "$_jird_state" = ended ] || _jird_offer_options'];
  if (positionals.length === 0) return further;

  const branches = positionals.map(
    (slot, index): Branch => [`${index}`, codeOf(slot).length > 0 ? codeOf(slot) : [":"]],
  );
  return caseStatement("$_jird_count", [...branches, ["*", further]]);
}
