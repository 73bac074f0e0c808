// What may stand at the cursor. It knows no shell, and leaves the role of every word to the scanner.
import type { CommandLine } from "../../getopt/command-line.js";
import { numberName, oppositeName } from "../../getopt/level.js";
import { areInConflict } from "../../getopt/rules.js";
import type { Slot } from "../../getopt/slot.js";
import { type Completion, nothing, type Offer, type Tab } from "./offers.js";
import { attachedValue, isReadAsPositional } from "./probes.js";
import { completeValue } from "./values.js";

export async function complete(tab: Tab): Promise<Completion> {
  const { line, prefix } = tab;
  const { level, pending, optionsEnded, nextPositional } = line.scanner;

  if (line.firstProblem?.code === "unknown-command") return nothing;
  if (pending) return completeValue(tab, pending.slot, "");

  if (!optionsEnded && prefix.startsWith("-")) return completeDashed(tab);
  if (!optionsEnded && prefix.startsWith("@") && level.settings.responseFiles) {
    return { lead: "@", offers: [], paths: "file" };
  }

  const takesWord = level.commands.size > 0 || nextPositional !== undefined;
  const awaitsLetters = level.dashless && !isReadAsPositional(line, "word");

  if (!takesWord || awaitsLetters) return { lead: "", offers: optionsEnded ? [] : optionOffers(tab) };
  return nextPositional ? completePositional(tab, nextPositional) : { lead: "", offers: commandOffers(tab) };
}

async function completeDashed(tab: Tab): Promise<Completion> {
  const { line, prefix } = tab;
  const attached = line.level.names.has(prefix) ? undefined : attachedValue(line, prefix);
  if (attached) return completeValue(tab, attached.slot, attached.lead);

  // Only a negative number is worth asking a positional for.
  const slot = /^-[\d.]/.test(prefix) ? line.scanner.nextPositional : undefined;
  const numbers = slot ? await completePositional(tab, slot) : nothing;

  return { lead: numbers.lead, offers: [...optionOffers(tab), ...numbers.offers] };
}

async function completePositional(tab: Tab, slot: Slot): Promise<Completion> {
  if (slot.settings.hidden || isExcluded(tab.line, slot)) return nothing;

  const completion = await completeValue(tab, slot, "");
  const offers = completion.offers.filter(({ value }) => staysPositional(tab.line, completion.lead + value));

  return { ...completion, offers };
}

function staysPositional(line: CommandLine, word: string): boolean {
  return (word[0] !== "-" && word[0] !== "@") || isReadAsPositional(line, word);
}

function commandOffers({ line, prefix }: Tab): Offer[] {
  const offers: Offer[] = [];

  line.level.commands.forEach(({ hidden, help }, value) => {
    if (value.startsWith(prefix) && !hidden && staysPositional(line, value)) offers.push({ value, help });
  });

  return offers;
}

function optionOffers({ line, prefix }: Tab): Offer[] {
  const isUsedUp = (slot: Slot) => line.given[slot.index] !== undefined && !slot.isList && !slot.isCount;
  const isNumber = (name: string) => line.level.names.has(numberName) && /^-(NUM|\d)$/.test(name);

  return [...line.level.names.values()]
    .filter(({ name }) => name.startsWith(prefix) && !isNumber(name))
    .filter(({ slot }) => !slot.settings.hidden && !isUsedUp(slot) && !isExcluded(line, slot))
    .map(({ name, slot, isNegation }) => ({
      value: name,
      help: isNegation ? `the opposite of ${oppositeName(name)}` : slot.settings.help,
    }));
}

function isExcluded({ level, given }: CommandLine, slot: Slot): boolean {
  const isPresent = ({ index }: Slot) => given[index] !== undefined && given[index] !== 0;

  return level.hasRules && level.slots.some((other) => isPresent(other) && areInConflict(level, slot, other));
}
