import { escapeShellToken, escapeShellTokens, isEasyShellCharacter, needsShellEscape } from "jird/shell";
import { expect, test } from "vitest";
import { run } from "../support/processes.js";
import { posixShells } from "../support/shells.js";
import { printedWords, sampleWords } from "./words.js";

const hardWords = ["foo?", "~user", "$1", "*.*", "!1", "ab\\cd", "{}", "a;b", "&amp;", "|", "a b  c"];
const easyWords = ["foo", "%-_=+:,./", "1", "...", "abcd", "x=y:z,t.z/u+v_w"];

test("letters, digits and a few signs are the easy characters", () => {
  const easy = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789@%+,-./:=@_";

  expect([...easy].every(isEasyShellCharacter)).toBe(true);
  expect([..."!`~#$^&*()[{]}\\|;'\"<>? \r\n\t\v", "é", "\0", "", "ab"].some(isEasyShellCharacter)).toBe(false);
});

test("a word needs escaping when it has a character that is not easy", () => {
  expect(hardWords.every(needsShellEscape)).toBe(true);
  expect(easyWords.some(needsShellEscape)).toBe(false);
  expect(needsShellEscape("foo\n")).toBe(true);
});

test("a hard word is put in double quotes and an easy one is left alone", () => {
  expect(hardWords.map(escapeShellToken).join(" ")).toBe(
    String.raw`"foo?" "~user" "\$1" "*.*" "!1" "ab\\cd" "{}" "a;b" "&amp;" "|" "a b  c"`,
  );
  expect(easyWords.map(escapeShellToken)).toEqual(easyWords);
});

test("the empty word and a leading = are quoted", () => {
  expect(escapeShellTokens(["", "=ls", "a=b"])).toBe('"" "=ls" a=b');
});

test("a NUL is refused, with its place and without the word", () => {
  expect(() => escapeShellToken("ab\0")).toThrow(/^a shell word cannot hold a NUL character, found one at offset 2$/);
});

test("a value that is not a string is refused", () => {
  expect(() => escapeShellTokens(["a", undefined])).toThrow("a shell word must be a string, got undefined");
});

test.each(posixShells)("$name reads escaped words back unchanged", ({ program, args }) => {
  const words = sampleWords(1000, 1);
  const { stdout } = run(program, [...args, "-c", `printf '%s\\0' ${escapeShellTokens(words)}`]);

  expect(printedWords(stdout)).toEqual(words);
});
