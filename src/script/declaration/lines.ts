// Finds the `#:` lines. A script may be in any encoding that extends ASCII, so only those lines are decoded.
import { ShellSyntaxError, splitShellWords } from "../../shell/split.js";
import defer * as mistakes from "./mistake.js";

/** A `#:` line, with any that continue it. */
export interface Line extends mistakes.Place {
  readonly keyword: string;
  readonly words: readonly string[];
}

/** Decorations such as `#::::` are ordinary comments. */
const declaration = /^(?:\xef\xbb\xbf)?[ \t]*#:(?=[ \t\r\w\x80-\xff]|$)(.*?)\r?$/s;

/** The lines that say something. `source` has a character for each byte of the file. */
export function readLines(file: string, source: string): Line[] {
  if (/^(\xff\xfe|\xfe\xff|#\0|\0#)/.test(source)) {
    throw mistakes.mistake({ file, line: 1 }, "the script is in UTF-16, which no shell reads; save it as UTF-8");
  }

  const texts = source.split("\n").map((text) => (text.includes("#:") ? declaration.exec(text)?.[1] : undefined));
  const lines: Line[] = [];

  for (let index = 0; index < texts.length; index++) {
    let text = texts[index];
    if (text === undefined) continue;

    const place = { file, line: index + 1 };

    while (isContinued(text)) {
      const next = texts[++index];
      if (next === undefined) throw mistakes.mistake(place, "no #: line follows the backslash");

      text = text.slice(0, -1) + next.replace(/^[ \t]+/, /[ \t]\\$/.test(text) ? "" : " ");
    }

    const [keyword, ...words] = split(place, decode(place, text));
    if (keyword !== undefined) lines.push({ ...place, keyword, words });
  }

  return lines;
}

function isContinued(text: string): boolean {
  return text.endsWith("\\") && text.replaceAll("\\\\", "").endsWith("\\");
}

function decode(place: mistakes.Place, bytes: string): string {
  const text = Buffer.from(bytes, "latin1").toString();

  if (text.includes("\uFFFD") && Buffer.from(text).toString("latin1") !== bytes) {
    throw mistakes.mistake(place, "a #: line must be in UTF-8; convert it, or keep to ASCII");
  }

  return text;
}

function split(place: mistakes.Place, text: string): string[] {
  try {
    return splitShellWords(text);
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;

    const advice = error.reason === "unclosed ' quote" ? "; put text with an apostrophe in double quotes" : "";
    throw mistakes.mistake(place, error.reason + advice);
  }
}
