import type * as widths from "get-east-asian-width";
import { onUse } from "../../std/on-use.js";

const library = /* @__PURE__ */ onUse<typeof widths>("#east-asian-width", () => require("#east-asian-width"));

// These are text, since V8 takes milliseconds over such literals while it parses a file, used or not.
const emoji = String.raw`\p{RI}{2}|(?:\p{Emoji}\ufe0f|\p{EBase}\p{EMod}|\p{EPres})(?:\p{EMod}|\ufe0f|\u200d\p{ExtPict})*`;

/** Marks, format characters but the soft hyphen, and the Hangul letters that join the one before. */
const zeroWidth = String.raw`(?!\xad)[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]`;

let patterns: Record<"emoji" | "zeroWidth" | "cluster", RegExp> | undefined;

function compiled() {
  patterns ??= {
    emoji: new RegExp(emoji, "gu"),
    zeroWidth: new RegExp(zeroWidth, "gu"),
    cluster: new RegExp(
      String.raw`\x1b\[[\d:;]*m|\x1b\]8;[^\x07\x1b]*(?:\x07|\x1b\\)|(?:${emoji}|.)(?:${zeroWidth})*`,
      "gsu",
    ),
  };

  return patterns;
}

/** The columns that text without escape codes takes. */
export function unicodeWidth(text: string): number {
  const visible = text
    .replace(compiled().emoji, "  ")
    .replace(compiled().zeroWidth, "")
    .replace(/[\0-\x1f\x7f-\x9f]/gu, "");
  const { eastAsianWidth } = library();
  let width = 0;

  for (const character of visible) width += eastAsianWidth(character.codePointAt(0) as number);
  return width;
}

/** Cuts text into colour codes, hyperlink codes and whole characters. `Intl.Segmenter` takes quadratic time on Node 20. */
export function displayClusters(text: string): string[] {
  return text.match(compiled().cluster) ?? [];
}
