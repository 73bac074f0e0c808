// What a program tells its user beside its result and its errors.
import { currentErrorPort } from "./ports/standard/current.js";
import { printableLines } from "./printable.js";

/** Prints `program: text` on the current error port, safely for a terminal. */
export function printNote(program: string, text: string): void {
  currentErrorPort.get().write(printableLines(program ? `${program}: ${text}\n` : `${text}\n`));
}

/** Prints `program: warning: text`, like `printNote`. */
export function printWarning(program: string, text: string): void {
  printNote(program, `warning: ${text}`);
}
