// The candidates for the value of an option or a positional.
import type { Candidate, Completer } from "../../getopt/completer.js";
import type { Slot } from "../../getopt/slot.js";
import { joinList } from "../../getopt/values/text.js";
import { choicesOf, factsOf } from "../../getopt/values/value-type.js";
import { ask } from "./author-completers.js";
import type { Completion, Offer, Tab } from "./offers.js";

/** Completes what follows `optionLead` in the word. In a list, that is only its last item. */
export async function completeValue(tab: Tab, slot: Slot, optionLead: string): Promise<Completion> {
  const isList = factsOf(slot.settings.value)?.type === "listOf";
  const text = tab.prefix.slice(optionLead.length);
  const earlierItems: string[] = isList ? (text.match(/(?:\\.|[^\\,])*,/gsy) ?? []) : [];

  const lead = optionLead + earlierItems.join("");
  const prefix = tab.prefix.slice(lead.length);
  const completer = completerOf(slot, isList);
  if (typeof completer === "string") return { lead, offers: [], paths: completer };

  const candidates = typeof completer === "function" ? await ask(completer, { ...tab, prefix }) : completer;
  const isWanted = ({ value }: Offer) => value.startsWith(prefix) && !earlierItems.includes(`${value},`);

  return { lead, offers: offersOf(candidates, isList).filter(isWanted) };
}

/** Each candidate once, as it would be typed. */
export function offersOf(candidates: readonly Candidate[], isList: boolean): Offer[] {
  const offers = new Map<string, Offer>();

  for (const candidate of candidates) {
    const { value: item, help } = toOffer(candidate);
    const value = isList ? joinList([item]) : item;

    if (value !== "" && !offers.has(value)) offers.set(value, { value, help });
  }

  return [...offers.values()];
}

/** Text that nothing is known about may be a file's name, as the shell assumes of any command. */
export function completerOf({ settings }: Slot, isList: boolean): Completer {
  if (settings.complete) return settings.complete;
  if (settings.secret) return [];

  const parser = isList ? factsOf(settings.value)?.item : settings.value;

  return choicesOf(parser) ?? factsOf(parser)?.complete ?? (settings.value ? [] : "file");
}

function toOffer(candidate: Candidate): Offer {
  // From plain JavaScript, a completer may well give numbers.
  if (typeof candidate !== "object") return { value: String(candidate ?? "") };

  return { value: String(candidate?.value ?? ""), help: candidate?.help };
}
