import { linkedByLine } from "./escapes.js";
import { displayWidth } from "./width.js";
import { wrapCell } from "./wrap-cell.js";

/** Fills lines of at most `width` columns. A word that is wider is cut, as text without spaces must be. */
export function wrapWords(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  let used = Number.POSITIVE_INFINITY;

  for (const word of words) {
    const wordWidth = displayWidth(word);

    if (used + 1 + wordWidth <= width) {
      lines[lines.length - 1] += ` ${word}`;
      used += 1 + wordWidth;
    } else {
      for (const part of wordWidth > width ? wrapCell(word, width) : [word]) lines.push(part);
      used = displayWidth(lines.at(-1) as string);
    }
  }

  return linkedByLine(lines);
}

/** Wraps each line of a text. An indented line is kept as it is. */
export function wrapText(text: string, width: number): string[] {
  if (text.trim() === "") return [];

  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split(/\r?\n/);
  return lines.flatMap((line) =>
    /^\S/.test(line) ? wrapWords(line.trimEnd().split(/[ \t]+/), width) : [line.trimEnd()],
  );
}
