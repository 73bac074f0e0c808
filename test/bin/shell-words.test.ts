import { expect, test } from "vitest";
import { printedWords, sampleWords } from "../shell/words.js";
import { bash, isInstalled, jird, run } from "../support/processes.js";
import { posixShells } from "../support/shells.js";

const words = sampleWords(300, 8);

const readers = [
  ...posixShells.flatMap((shell) => [[], ["--shell", "sh"]].map((options) => ({ ...shell, options }))),
  ...["bash", "zsh", "fish"].filter(isInstalled).map((name) => ({ program: name, args: [], options: ["-s", name] })),
];

test("shell-escape puts double quotes where they are needed, and takes options only before the words", () => {
  expect(jird(["shell-escape", "ls", "-l", "--help", "a b", "$1", ""])).toEqual({
    status: 0,
    stdout: 'ls -l --help "a b" "\\$1" ""\n',
    stderr: "",
  });

  expect(jird(["shell-escape", "--", "-0", "--"]).stdout).toBe("-0 --\n");
});

test("shell-escape with no words prints an empty line, and leaves its input alone", () => {
  expect(bash("echo unread | { jird shell-escape --; cat; }").stdout).toBe("\nunread\n");
});

test.each(readers)("$program reads back what shell-escape $options wrote", ({ program, args, options }) => {
  const { stdout: line } = jird(["shell-escape", ...options, "--", "printf", "%s\\0", ...words]);

  expect(printedWords(run(program, [...args, "-c", line]).stdout)).toEqual(words);
});

test("shell-escape writes for PowerShell, and suggests a shell for a typo", () => {
  expect(jird(["shell-escape", "--shell", "powershell", "my tool", "it's"]).stdout).toBe("& 'my tool' 'it''s'\n");
  expect(jird(["shell-escape", "--shell", "fihs"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/mean.*fish/i),
  });
});

test("shell-escape -0 adds the words on standard input", () => {
  expect(jird(["shell-escape", "-0", "rm", "--"], { input: "a b\0\0c\r\n" }).stdout).toBe('rm -- "a b" "" "c\r\n"\n');
});

test("shell-split prints a word a line, and expands nothing", () => {
  expect(jird(["shell-split", `cp "a b" '' $HOME * # note`]).stdout).toBe("cp\na b\n\n$HOME\n*\n");
  expect(jird(["shell-split", ""], { input: "unread" })).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("shell-split -0 undoes shell-escape, from an argument or from standard input", () => {
  const { stdout: line } = jird(["shell-escape", "--", ...words]);

  expect(printedWords(jird(["shell-split", "-0", "--", line]).stdout)).toEqual(words);
  expect(printedWords(jird(["shell-split", "-0"], { input: line }).stdout)).toEqual(words);
});

test.each(["utf8", "utf16le"])("shell-split reads %s with a mark and CRLF", (encoding) => {
  expect(jird(["shell-split"], { input: Buffer.from("\ufeffé 'b c'\r\nd", encoding) }).stdout).toBe("é\nb c\nd\n");
});

test("shell-split names the place of an unclosed quote, and prints no word", () => {
  expect(jird(["shell-split", "echo 'oops"])).toEqual({
    status: 2,
    stdout: "",
    stderr: "jird shell-split: unclosed ' quote at line 1, column 6\n",
  });
});

test
  .runIf(process.platform === "linux")
  .each(
    [
      `eval "printf '%s\\n' $(jird shell-escape "$word")"`,
      `eval "$(jird shell-escape --shell bash printf '%s\\n' "$word")"`,
      `fish --no-config -c "$(jird shell-escape --shell fish printf '%s\\n' "$word")"`,
      `printf %s "$word" | jird shell-escape -0 | jird shell-split`,
      `jird shell-split "'$word'"`,
      String.raw`jird shell-split "$'\351\t\xc3\xa9\xff'"`,
    ].filter((script) => !script.startsWith("fish") || isInstalled("fish")),
  )("bytes that are not UTF-8 survive: %s", (script) => {
  const { stdout } = bash(String.raw`word=$'\351\t\303\251\377'; ${script}`, { encoding: "latin1" });

  expect(stdout).toBe("\xe9\t\xc3\xa9\xff\n");
});
