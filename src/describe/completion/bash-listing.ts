import { displayWidth } from "../width.js";
import type { Offer } from "./offers.js";

/** What bash shows at a second Tab. It has no place for descriptions, but it inserts nothing then, so any text will do. */
export function listOffers(offers: readonly Offer[], columns: number): string[] {
  if (!offers.some(({ help }) => help)) return offers.map(({ value }) => value);

  const widest = offers.reduce((width, { value }) => Math.max(width, displayWidth(value)), 0);

  // readline sets entries side by side unless one fills half the line.
  return offers.map(({ value, help }) =>
    padded(help ? `${padded(value, widest)}  ${shortened(help, columns - widest - 3)}` : value, columns >> 1),
  );
}

function padded(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - displayWidth(text)));
}

function shortened(text: string, width: number): string {
  if (displayWidth(text) <= width) return text;

  const characters = Array.from(text).slice(0, Math.max(0, width));
  while (characters.length > 0 && displayWidth(characters.join("")) > width - 3) characters.pop();

  return characters.length > 0 ? `${characters.join("")}...` : "";
}
