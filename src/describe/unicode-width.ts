import { eastAsianWidth } from "get-east-asian-width";

const emoji = /\p{RI}{2}|(?:\p{Emoji}\ufe0f|\p{EBase}\p{EMod}|\p{EPres})(?:\p{EMod}|\ufe0f|\u200d\p{ExtPict})*/gu;

/** Marks, format characters but the soft hyphen, and the Hangul letters that join the one before. */
const zeroWidth = /(?!\xad)[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/gu;

const cluster = new RegExp(String.raw`\x1b\[[\d:;]*m|(?:${emoji.source}|.)(?:${zeroWidth.source})*`, "gsu");

/** The columns that text without escape codes takes. */
export function unicodeWidth(text: string): number {
  const visible = text
    .replace(emoji, "  ")
    .replace(zeroWidth, "")
    .replace(/\p{Cc}/gu, "");
  let width = 0;

  for (const character of visible) width += eastAsianWidth(character.codePointAt(0) as number);
  return width;
}

/** Cuts text into colour codes and whole characters. `Intl.Segmenter` takes quadratic time on Node 20. */
export function displayClusters(text: string): string[] {
  return text.match(cluster) ?? [];
}
