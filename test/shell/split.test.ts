import fc from "fast-check";
import { ShellSyntaxError, splitShellWords } from "jird/shell";
import { expect, test } from "vitest";
import { lexShellWords } from "../../src/shell/split.js";
import { run } from "../support/processes.js";
import { posixShells } from "../support/shells.js";

test.each([
  ["blanks separate words", " a\tb \n c ", ["a", "b", "c"]],
  ["a blank line has no words", " \n", []],
  ["quoted parts join their neighbours", `a'b c'"d e"f`, ["ab cd ef"]],
  ["empty quotes are a word", `'' ""`, ["", ""]],
  ["a backslash quotes one character", String.raw`a\ b \' \\ \🐹`, ["a b", "'", "\\", "🐹"]],
  ["a backslash is ordinary in single quotes", String.raw`'a\' b`, ["a\\", "b"]],
  ["in double quotes a backslash quotes only a few characters", String.raw`"\"\$\\\n"`, ['"$\\\\n']],
  ["a backslash joins lines", 'a\\\nb \\\n "c\\\nd"', ["ab", "cd"]],
  ["a comment starts only at a word's start", "a#b ''#c \\#d #e 'f\ng", ["a#b", "#c", "#d", "g"]],
  ["nothing is expanded", "$HOME ~ * {a,b} `x`", ["$HOME", "~", "*", "{a,b}", "`x`"]],
  ["operators are ordinary characters", "a|b ; >c", ["a|b", ";", ">c"]],
  ["CRLF ends a line outside quotes", "a\r\nb\\\r\nc 'd\r\n' e\rf", ["a", "bc", "d\r\n", "e\rf"]],
  ["other spaces are part of a word", "a\u00a0b\vc", ["a\u00a0b\vc"]],
  ["$'…' has escapes", String.raw`$'\t\'\e\cA\303\251\xc3\xa9\u8a9e\q' "$'a'"`, ["\t'\x1b\x01éé語\\q", "$'a'"]],
])("%s", (_, line, words) => {
  expect(splitShellWords(line)).toEqual(words);
});

test.each([
  ["a 'b", "unclosed ' quote at line 1, column 3", { offset: 2, line: 1, column: 3 }],
  ['a\n🐹 b"c\\"\nd', 'unclosed " quote at line 2, column 4', { offset: 6, line: 2, column: 4 }],
  ["$'a\\'", "unclosed $' quote at line 1, column 1", { offset: 0 }],
  ["a\\", "nothing follows the backslash at line 1, column 2", { offset: 1 }],
  ["a\0", "NUL character at line 1, column 2", { offset: 1 }],
  ["a $'\\0'", "NUL character in the word at line 1, column 3", { offset: 2 }],
])("%j is an error with its position", (line, message, position) => {
  expect(() => splitShellWords(line)).toThrow(ShellSyntaxError);
  expect(() => splitShellWords(line)).toThrow(expect.objectContaining({ message, ...position }));
});

test("the lexer gives each word's place, and the quote left open", () => {
  expect(lexShellWords(`ls  my\\ file x"a b`)).toEqual([
    { text: "ls", start: 0, end: 2 },
    { text: "my file", start: 4, end: 12 },
    { text: "xa b", start: 13, end: 18, open: { quote: '"', offset: 14 } },
  ]);
});

test("a line of ten million characters is split", () => {
  const long = "a".repeat(5_000_000);

  expect(splitShellWords(`${long} "${long}"`).map((word) => word.length)).toEqual([long.length, long.length]);
});

test.each(posixShells)("random lines are split as $name splits them", ({ program, args }) => {
  const line = fc.string({ unit: fc.constantFrom(..."ab  \t''\"\"\\#é", "\\\\"), maxLength: 14, size: "max" });
  const lines = fc.sample(line, { numRuns: 3000, seed: 1 }).filter((text) => !lexShellWords(text).at(-1)?.open);
  const script = lines.map((text) => `for word in start ${text}\ndo out="$out<$word>"; done; out="$out\n"\n`).join("");
  const expected = lines.map((text) => `<${["start", ...splitShellWords(text)].join("><")}>`);

  expect(lines.length).toBeGreaterThan(1000);
  expect(
    run(program, args, { input: `${script}printf %s "$out"` })
      .stdout.trimEnd()
      .split("\n"),
  ).toEqual(expected);
});
