// What may stand at the cursor. It knows no shell, and leaves the role of every word to the scanner.
import type { CommandLine } from "../../getopt/command-line.js";
import { type Level, numberName, type OptionName, oppositeName } from "../../getopt/level.js";
import type { Slot } from "../../getopt/slot.js";
import { type Completion, nothing, type Offer, type Tab } from "./offers.js";
import { attachedValue, hasUnknownCommand, isReadAsPositional } from "./probes.js";
import { rivalsOf } from "./rivals.js";
import { completeValue } from "./values.js";

export async function complete(tab: Tab): Promise<Completion> {
  const { line, prefix } = tab;
  const { level, pending, optionsEnded, nextPositional } = line.scanner;

  if (hasUnknownCommand(line)) return nothing;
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
  const isName = line.level.names.get(prefix)?.slot.isAttached === false;
  const attached = isName ? undefined : attachedValue(line, prefix);
  if (attached) return completeValue(tab, attached.slot, attached.lead);

  // Only a negative number is worth asking a positional for.
  const slot = /^-[\d.]/.test(prefix) ? line.scanner.nextPositional : undefined;
  const numbers = slot ? await completePositional(tab, slot) : nothing;

  return { lead: numbers.lead, offers: [...optionOffers(tab), ...numbers.offers] };
}

async function completePositional(tab: Tab, slot: Slot): Promise<Completion> {
  const { hidden, maxCount = Number.POSITIVE_INFINITY } = slot.settings;
  if (hidden || isExcluded(tab.line, slot) || occurrences(tab.line, slot) >= maxCount) return nothing;

  const completion = await completeValue(tab, slot, "");
  const offers = completion.offers.filter(({ value }) => staysPositional(tab.line, completion.lead + value));

  return { ...completion, offers };
}

export function staysPositional(line: CommandLine, word: string): boolean {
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
  const isOpen = (slot: Slot) => occurrences(line, slot) < mostOccurrences(slot) && !isExcluded(line, slot);

  return [...line.level.names.values()]
    .filter(({ name, slot }) => name.startsWith(prefix) && isOpen(slot))
    .flatMap((option) => optionOffer(line.level, option) ?? []);
}

/** How a name is offered, if at all. No space may follow one whose value must be attached. */
export function optionOffer({ names }: Level, { name, slot, isNegation }: OptionName): Offer | undefined {
  const isNumber = names.has(numberName) && /^-(NUM|\d)$/.test(name);
  if (slot.settings.hidden || isNumber || (slot.isAttached && !name.startsWith("--"))) return undefined;

  return {
    value: slot.isAttached ? `${name}=` : name,
    help: isNegation ? `the opposite of ${oppositeName(name)}` : slot.settings.help,
  };
}

/** After so many words an option is no longer offered. */
export function mostOccurrences({ isList, isCount, settings, wordCount }: Slot): number {
  return isList || isCount ? (settings.maxCount ?? Number.POSITIVE_INFINITY) * wordCount : 1;
}

function occurrences({ given }: CommandLine, { index }: Slot): number {
  return [given[index] ?? []].flat().length;
}

function isExcluded({ level, given }: CommandLine, slot: Slot): boolean {
  return rivalsOf(level, slot).some(({ index }) => given[index] !== undefined && given[index] !== 0);
}
