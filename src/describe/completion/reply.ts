import { withoutEscapes } from "../escapes.js";
import type { Completion, Offer } from "./offers.js";

export type ReplyLine = readonly [tag: "lead" | "word" | "part" | "file" | "directory", ...fields: string[]];

/** What a shell said, and how it wants its answer. */
export interface ShellRequest {
  /** From the command to the word at the cursor. */
  readonly words: readonly string[];
  reply(completion: Completion): ReplyLine[];
}

const control = /[\0-\x1f\x7f-\x9f]+/g;

/** Keeps control characters from the reply's fields and from the terminal. A candidate that holds one is dropped. */
export function printable(completion: Completion): Completion {
  const isPrintable = (text: string) => text.search(control) < 0;
  if (!isPrintable(completion.lead)) return { lead: "", offers: [] };

  const offers = completion.offers
    .filter(({ value }) => isPrintable(value))
    .map(({ value, help }) => ({ value, help: help && withoutEscapes(String(help)).replace(control, " ").trim() }));

  return { ...completion, offers };
}

/** Whether the user will go on typing after this candidate, as after `src/` or `key=`. */
export function isPartial({ value }: Offer): boolean {
  return /[/=:,]$/.test(value);
}

export function offerLine(offer: Offer, text: string, help?: string): ReplyLine {
  const tag = isPartial(offer) ? "part" : "word";

  return help ? [tag, text, help] : [tag, text];
}
