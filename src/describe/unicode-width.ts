import stringWidth from "string-width";

const emoji = /\p{RI}{2}|(?:\p{Emoji}\ufe0f|\p{EBase}\p{EMod}|\p{EPres})(?:\p{EMod}|\ufe0f|\u200d\p{ExtPict})*/gu;

/** Marks, format characters but the soft hyphen, and the Hangul letters that join the one before. */
const zeroWidth = /(?!\xad)[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/gu;

const cluster = new RegExp(String.raw`\x1b\[[\d:;]*m|(?:${emoji.source}|.)(?:${zeroWidth.source})*`, "gsu");

/** string-width knows the wide scripts. Its emoji are those of 2019 and its marks are Latin, so Node's are used. */
export function unicodeWidth(text: string): number {
  return stringWidth(text.replace(emoji, "  ").replace(zeroWidth, ""));
}

/** Cuts text into colour codes and whole characters. `Intl.Segmenter` takes quadratic time on Node 20. */
export function displayClusters(text: string): string[] {
  return text.match(cluster) ?? [];
}
