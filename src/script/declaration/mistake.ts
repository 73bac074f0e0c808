// The wording of an author's mistakes. Only a wrong script loads it.

import { quoted } from "../../../std/printable.js";
import { alternatives } from "../../getopt/messages.js";
import { closest } from "../../getopt/suggestion.js";

/** A line of a script. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export function mistake({ file, line }: Place, problem: string): Error {
  return new Error(`${file}:${line}: ${problem}`);
}

/** For a word that is none of the `known` ones. Unless one is close, it gives `advice`, or else lists them. */
export function unknownWord(
  place: Place,
  noun: string,
  word: string,
  known: readonly string[],
  advice?: string,
): Error {
  const suggestion = closest(word, known);
  const question = suggestion && `did you mean ${suggestion}?`;
  const help =
    question && advice ? `${question} If not, ${advice}` : (question ?? advice ?? `use ${alternatives(known)}`);

  return mistake(place, `unknown ${noun} ${quoted(word)}; ${help}`);
}

/** For text that does not have the form that `subject` needs. */
export function wrongText(place: Place, subject: string, expected: string, text: string): Error {
  return mistake(place, `${subject} must be ${expected}, got ${quoted(text)}`);
}
