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

/** Punctuation, a string's first quote, or a bare word. */
const tokenStart = /[[\]{}:,"]|[^ \t\r\n[\]{}:,"]+/g;

/** Where the next token starts and ends. At the end of the text it is empty. */
export function nextJsonToken(text: string, from: number): { start: number; end: number } {
  tokenStart.lastIndex = from;

  const found = tokenStart.exec(text);
  if (!found) return { start: text.length, end: text.length };

  return { start: found.index, end: found[0] === '"' ? endOfString(text, found.index) : tokenStart.lastIndex };
}

/** A regular expression would overflow the stack on a string with very many escapes. */
function endOfString(text: string, start: number): number {
  let at = start + 1;

  while (at < text.length && text[at] !== '"' && text[at] !== "\n") at += text[at] === "\\" ? 2 : 1;
  return text[at] === '"' ? at + 1 : Math.min(at, text.length);
}

/** Checks the JSON value that starts at or after `start`. */
export function scanJsonValue(text: string, start = 0): JsonExtent {
  const closers: string[] = [];
  let wanted: "value" | "key" | ":" | "," = "value";
  let mayClose = false;
  let token = { start, end: start };

  do {
    token = nextJsonToken(text, token.end);

    const found = text.slice(token.start, token.end);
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
      return found === ""
        ? { offset: start, mistake: endsTooEarly }
        : { offset: token.start, mistake: unexpected(found) };
    }

    mayClose = isOpener || wanted === ",";
  } while (closers.length > 0);

  return { offset: token.end };
}

function isScalar(word: string): boolean {
  if (!word.startsWith('"')) return /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?)$/.test(word);

  try {
    return typeof JSON.parse(word) === "string";
  } catch {
    return false;
  }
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
export function findInexactNumber(json: string): { numeral: string; offset: number } | undefined {
  if (!/\d{16}|\de\+?\d{3}/i.test(json)) return undefined;

  for (let token = nextJsonToken(json, 0); token.start < json.length; token = nextJsonToken(json, token.end)) {
    const numeral = json.slice(token.start, token.end);

    if (/^[-\d]/.test(numeral) && isInexact(numeral)) return { numeral, offset: token.start };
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
