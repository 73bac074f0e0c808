import { asString, type StringPart } from "./as-string.js";
import { checkCount } from "./list/checks.js";

export { asString, type StringPart };

/** Which of the matching characters to replace. Positions count code points. */
export interface SubstituteRange {
  /** The first position to look at. */
  start?: number;
  /** The position to stop before. */
  end?: number;
  /** The most characters to replace. */
  count?: number;
  /** Whether `count` takes the last matches instead of the first. */
  fromEnd?: boolean;
}

/** The settings of `stringSubstituteChar`. A character matches when `test(oldChar, key(character))`. */
export interface SubstituteSettings extends SubstituteRange {
  /** By default, the two must be the same. */
  test?: (oldChar: string, character: string) => unknown;
  /** The opposite of `test`, used when there is none. */
  testNot?: (oldChar: string, character: string) => unknown;
  key?: (character: string) => string;
}

/** Replaces each character that satisfies the predicate with `newChar`. */
export function stringSubstituteCharIf(
  text: string,
  newChar: string,
  predicate: (character: string) => unknown,
  { start = 0, end = Infinity, count = Infinity, fromEnd = false }: SubstituteRange = {},
): string {
  checkCharacter("newChar", newChar);
  for (const [name, value] of Object.entries({ start, end, count })) checkCount(name, value);

  const characters = Array.from(text);
  const stop = Math.min(end, characters.length);

  for (let step = 0, replaced = 0; step < stop - start && replaced < count; step++) {
    const position = fromEnd ? stop - 1 - step : start + step;
    if (!predicate(characters[position] as string)) continue;

    characters[position] = newChar;
    replaced++;
  }

  return characters.join("");
}

/** Replaces each character that matches `oldChar` with `newChar`. */
export function stringSubstituteChar(
  text: string,
  newChar: string,
  oldChar: string,
  settings: SubstituteSettings = {},
): string {
  const { test, testNot, key } = settings;
  checkCharacter("oldChar", oldChar);

  function matches(character: string): unknown {
    const compared = key ? key(character) : character;

    if (test) return test(oldChar, compared);
    return testNot ? !testNot(oldChar, compared) : oldChar === compared;
  }

  return stringSubstituteCharIf(text, newChar, matches, settings);
}

/** Compares two values as strings, by code point, for `sort`: -1, 0 or 1. `<` would put emoji before U+E000. */
export function compareAsStrings(left: StringPart, right: StringPart): number {
  const leftText = typeof left === "string" ? left : asString(left);
  const rightText = typeof right === "string" ? right : asString(right);

  for (let index = 0; index < leftText.length || index < rightText.length; index++) {
    const difference = (leftText.codePointAt(index) ?? -1) - (rightText.codePointAt(index) ?? -1);
    if (difference !== 0) return Math.sign(difference);
  }

  return 0;
}

function checkCharacter(name: string, value: string): void {
  if (typeof value !== "string" || !/^.$/su.test(value)) {
    throw new RangeError(`${name} must be one character, got ${JSON.stringify(value)}`);
  }
}
