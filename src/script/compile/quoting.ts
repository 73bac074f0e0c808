// Writes an author's text into a compiled parser.
import { isPlainCommand, singleQuote } from "../../shell/quote.js";

/** Before a line that would pass for a `#:` line, or for a mark in a compiled parser, when the script is read again. */
const misleadingLine = /\n(?=[ \t]*#([:|]| >>>| <<<))/g;

/** One word that stays text. */
export function literal(text: string): string {
  return isPlainCommand(text) ? text : singleQuote(text).replace(misleadingLine, "\n''");
}

/** Text that stays text between double quotes. */
export function escaped(text: string): string {
  return text.replace(/["$\\`]/g, "\\$&").replace(misleadingLine, '\n""');
}
