import { expect, test } from "vitest";
import { displayWidth } from "../../src/describe/width.js";

test.each([
  ["the empty string", "", 0],
  ["ASCII", "plain text", 10],
  ["an accented letter", "caf\u00e9", 4],
  ["a letter and its accent", "cafe\u0301", 4],
  ["CJK", "日本語", 6],
  ["half-width kana", "ｱｲｳ", 3],
  ["decomposed kana", "が".normalize("NFD"), 2],
  ["decomposed Hangul", "한글".normalize("NFD"), 4],
  ["Thai with marks", "ที่นี่", 2],
  ["Cyrillic", "привет", 6],
  ["an emoji", "🐹", 2],
  ["a recent emoji", "🫠", 2],
  ["an emoji with a skin tone", "👍🏽", 2],
  ["a joined emoji", "👩‍👩‍👧", 2],
  ["a joined emoji with a selector", "🏳️‍🌈", 2],
  ["two flags", "🇫🇷🇯🇵", 4],
  ["a keycap", "1️⃣", 2],
  ["a symbol shown as text", "© ✓", 3],
  ["a zero-width space", "a\u200bb", 2],
  ["colour codes", "\x1b[1;38;5;196mred\x1b[0m", 3],
  ["coloured CJK", "\x1b[31m赤\x1b[39m", 2],
  ["a hyperlink", "\x1b]8;;https://example.com/\x1b\\link\x1b]8;;\x07", 4],
])("the width of %s is what a terminal shows", (_, text, width) => {
  expect(displayWidth(text)).toBe(width);
});
