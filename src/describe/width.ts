import { unicodeWidth } from "./unicode-width.js";

/** The number of terminal columns that a line takes: two for CJK and emoji, none for colour codes and accents. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;

  // Colours and hyperlinks go first, so that coloured ASCII is still spared the Unicode tables.
  const visible = text.replace(/\x1b\[[\d:;]*m|\x1b\]8;[^\x07\x1b]*(?:\x07|\x1b\\)/g, "");

  return /^[ -~\xa0-\u02ff]*$/.test(visible) ? visible.length : unicodeWidth(visible);
}
