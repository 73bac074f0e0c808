import { decodeDollarEscapes } from "./dollar-escapes.js";

/** A line that cannot be split into words. */
export class ShellSyntaxError extends SyntaxError {
  override name = "ShellSyntaxError";
  /** What is wrong, without the position. */
  readonly reason: string;
  /** The index of the fault in the text. */
  readonly offset: number;
  /** The fault's line, from 1. */
  readonly line: number;
  /** The fault's column in characters, from 1. */
  readonly column: number;

  constructor(reason: string, text: string, offset: number) {
    const lines = text.slice(0, offset).split("\n");
    const column = Array.from(lines.at(-1) ?? "").length + 1;

    super(`${reason} at line ${lines.length}, column ${column}`);
    this.reason = reason;
    this.offset = offset;
    this.line = lines.length;
    this.column = column;
  }
}

export interface ShellWord {
  /** The word without its quotes and escapes. */
  text: string;
  /** The word as typed is `line.slice(start, end)`. */
  start: number;
  end: number;
  /** The quote or backslash that the line ends inside. Only the last word can have one. */
  open?: { quote: Quote; offset: number };
}

type Quote = "'" | '"' | "$'" | "\\";

/** Blanks and comments end a word. A continued line does not. */
const piece = /([\t\n ]|\r\n)|(\\\r?\n)|(\$?'|["\\])|[^\t\n\r "$'\\]+|[\r$]/y;

/** Splits a line into words by the POSIX rules for quotes, backslashes and comments. Nothing is expanded. */
export function splitShellWords(line: string): string[] {
  if (line.includes("\0")) throw new ShellSyntaxError("NUL character", line, line.indexOf("\0"));

  return lexShellWords(line).map(({ text, start, open }) => {
    if (open) throw new ShellSyntaxError(describeOpen(open.quote), line, open.offset);
    if (text.includes("\0")) throw new ShellSyntaxError("NUL character in the word", line, start);

    return text;
  });
}

/** What is wrong with a line that ends inside this quote. */
export function describeOpen(quote: Quote): string {
  return quote === "\\" ? "nothing follows the backslash" : `unclosed ${quote} quote`;
}

/** Finds the words of a line that may be unfinished. It never throws. */
export function lexShellWords(line: string): ShellWord[] {
  const words: ShellWord[] = [];
  let word: ShellWord | undefined;

  for (let offset = 0; offset < line.length; ) {
    piece.lastIndex = offset;
    const [text = "", blank, continuation, quote] = piece.exec(line) ?? [];

    if (blank || continuation) {
      if (blank) word = undefined;
      offset += text.length;
    } else if (!word && text.startsWith("#")) {
      offset = line.indexOf("\n", offset) + 1 || line.length;
    } else {
      if (!word) {
        word = { text: "", start: offset, end: offset };
        words.push(word);
      }

      word.text += quote ? "" : text;
      word.end = quote ? appendQuoted(word, line, offset, quote as Quote) : offset + text.length;
      offset = word.end;
    }
  }

  return words;
}

/** Adds to the word what the quote at `offset` holds, and returns the offset after it. */
function appendQuoted(word: ShellWord, line: string, offset: number, quote: Quote): number {
  const start = offset + quote.length;
  let end = start;

  if (quote === "\\") {
    word.text += line.charAt(start);
  } else {
    while (end < line.length && line[end] !== quote.at(-1)) end += quote !== "'" && line[end] === "\\" ? 2 : 1;
    word.text += decodeQuoted(line.slice(start, end), quote);
  }

  if (end >= line.length) word.open = { quote, offset };
  return Math.min(end + 1, line.length);
}

function decodeQuoted(body: string, quote: Quote): string {
  if (quote === "$'") return decodeDollarEscapes(body);

  return quote === '"' ? body.replace(/\\(?:\n|(["$\\`]))/g, "$1") : body;
}
