// What JSON.parse does not tell: where a value ends, where it goes wrong, and whether it rounds a number.
import { quoted } from "./printable.js";

/** The most arrays and objects within each other in any JSON that jird reads. */
export const jsonDepthLimit = 100_000;

/** Where a value ends, or else where it goes wrong and why. */
export interface JsonExtent {
  readonly offset: number;
  readonly mistake?: string;
}

export const endsTooEarly = "it ends too early";

/** A string, as far as its line goes, or punctuation, or a bare word. */
const token = /[ \t\r\n]*("[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[[\]{}:,]|[^ \t\r\n[\]{}:,"]+|$)/y;

/** Checks the JSON value that starts at or after `start`. */
export function scanJsonValue(text: string, start = 0): JsonExtent {
  const closers: string[] = [];
  let wanted: "value" | "key" | ":" | "," = "value";
  let mayClose = false;

  token.lastIndex = start;

  do {
    const found = token.exec(text)?.[1] ?? "";
    const offset = token.lastIndex - found.length;
    const isOpener: boolean = wanted === "value" && (found === "[" || found === "{");

    if (isOpener) {
      if (closers.push(found === "[" ? "]" : "}") > jsonDepthLimit)
        return { offset: start, mistake: nestedTooDeeply() };
      wanted = found === "[" ? "value" : "key";
    } else if (mayClose && found === closers.at(-1)) {
      closers.pop();
      wanted = ",";
    } else if (found === wanted && found.length === 1) {
      wanted = found === "," && closers.at(-1) === "}" ? "key" : "value";
    } else if ((wanted === "value" || (wanted === "key" && found.startsWith('"'))) && isScalar(found)) {
      wanted = wanted === "key" ? ":" : ",";
    } else {
      return found === "" ? { offset: start, mistake: endsTooEarly } : { offset, mistake: unexpected(found) };
    }

    mayClose = isOpener || wanted === ",";
  } while (closers.length > 0);

  return { offset: token.lastIndex };
}

function isScalar(word: string): boolean {
  if (!word.startsWith('"')) return /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?)$/.test(word);

  return /^"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*"$/.test(word);
}

function unexpected(word: string): string {
  if (word.includes("\0")) return "it has a NUL, and may be UTF-16";
  if (!word.startsWith('"') || isScalar(word)) return `unexpected ${quoted(word.replace(/^"|"$/g, ""))}`;

  return "a string is not closed, or has a control character or a backslash that needs escaping";
}

export function nestedTooDeeply(limit = jsonDepthLimit): string {
  return `nested too deeply, past the limit of ${limit} levels`;
}

/** Words the mistake in the value at `start`. `placeAfter` names the line that is so many below the value's first. */
export function describeJsonMistake(
  text: string,
  start: number,
  { offset, mistake }: JsonExtent,
  placeAfter: (lines: number) => string,
): string {
  const lines = countNewlines(text.slice(start, offset));

  return `${placeAfter(lines)} ${lines === 0 ? "does not start a JSON value" : "is not valid JSON"} (${mistake})`;
}

export function countNewlines(text: string): number {
  let count = 0;

  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** The first number in valid JSON that a JavaScript number cannot hold. */
export function findInexactNumber(json: string): RegExpExecArray | undefined {
  if (!/\d{16}|\de\+?\d{3}/i.test(json)) return undefined;

  for (const match of json.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g)) {
    if (match[1] !== undefined && isInexact(match[1])) return match;
  }

  return undefined;
}

/** Whether a number would become infinite, or an integer would lose digits. A fraction is expected to round. */
export function isInexact(numeral: string): boolean {
  const value = Number(numeral);
  if (!Number.isFinite(value)) return true;
  if (Number.isSafeInteger(value) || !/^[-+]?\d+(\.0+)?$/.test(numeral)) return false;

  const digits = value.toExponential().replace(/e.*|\D/g, "");
  return !new RegExp(`^[-+]?${digits}[.0]*$`).test(numeral);
}
