// Finds the `#:` lines. Bytes that are not UTF-8 matter only in those. Every run passes here, and a regular expression
// costs more to compile than these few lines do to read.
import { ShellSyntaxError, splitShellWords } from "../../shell/split.js";
import { mistake, type Place } from "./mistake.js";

/** A `#:` line, with any that continue it. */
export interface Line extends Place {
  readonly keyword: string;
  readonly words: readonly string[];
}

const lineLimit = 100_000;

/** The lines that say something. */
export function readLines(file: string, source: string): Line[] {
  if (source.slice(0, 4).includes("\0")) {
    throw mistake({ file, line: 1 }, "the file is binary or in UTF-16, which no shell reads; save it as UTF-8");
  }

  if (!source.includes("\n") && source.includes("\r#:")) {
    throw mistake({ file, line: 1 }, "its lines end in CR alone, which no shell reads; save it with LF");
  }

  const texts = source.split("\n").map(declaredText);
  const lines: Line[] = [];

  for (let index = 0; index < texts.length; index++) {
    let text = texts[index];
    if (text === undefined) continue;

    const place = { file, line: index + 1 };
    if (lines.length === lineLimit) throw mistake(place, `a script may have ${lineLimit} #: lines, and no more`);

    while (isContinued(text)) {
      const next = texts[++index];
      if (next === undefined) throw mistake(place, "no #: line follows the backslash");

      text = `${text.slice(0, -1).trimEnd()} ${next.trimStart()}`;
    }

    const [keyword, ...words] = split(place, text);
    if (keyword !== undefined) lines.push({ ...place, keyword, words });
  }

  return lines;
}

/** What follows `#:`. Decorations such as `#::::` are ordinary comments. A byte-order mark counts as a blank. */
function declaredText(line: string): string | undefined {
  const trimmed = line.trim();
  if (!trimmed.startsWith("#:")) return undefined;

  const text = trimmed.slice(2);
  return text === "" || text.startsWith(" ") || /^[\s\w]/.test(text) ? text : undefined;
}

function isContinued(text: string): boolean {
  return text.endsWith("\\") && text.replaceAll("\\\\", "").endsWith("\\");
}

function split(place: Place, text: string): string[] {
  if (text.includes("\uFFFD")) throw mistake(place, "a #: line must be in UTF-8; convert it, or keep to ASCII");

  try {
    return splitShellWords(text);
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;

    const advice = error.reason === "unclosed ' quote" ? "; put text with an apostrophe in double quotes" : "";
    throw mistake(place, error.reason + advice);
  }
}
