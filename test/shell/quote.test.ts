import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { quoteShellWords, splitShellWords } from "jird/shell";
import { describe, expect, test } from "vitest";
import { environment, isInstalled, run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { posixShells } from "../support/shells.js";
import { printedWords, sampleWords } from "./words.js";

const readers = [
  ...posixShells.map((shell) => ({ ...shell, dialect: "sh" })),
  ...posixShells.filter(({ name }) => /^(ba|z)sh$/.test(name)).map((shell) => ({ ...shell, dialect: shell.name })),
  ...(isInstalled("fish") ? [{ name: "fish", program: "fish", args: ["--no-config"], dialect: "fish" }] : []),
];

const reservedWords = `case coproc do done elif else end esac fi for foreach function if in namespace nocorrect repeat
  select then time until while { } [[ ]] !`.split(/\s+/);

describe.each(readers)("$name, given words quoted for $dialect,", ({ name, program, args, dialect }) => {
  test("reads arguments back unchanged", () => {
    const words = [...sampleWords(2000, 2), ...reservedWords];
    const line = quoteShellWords(["printf", "%s\\0", ...words], dialect);
    const { stdout, stderr } = run(program, [...args, "-c", line]);

    expect(stderr).toBe("");
    expect(printedWords(stdout)).toEqual(words);
  });

  test("runs the program that the first word names", () => {
    // Quotes do not hide a builtin or a job: fish's keywords and zsh's `-` are builtins, and `%1` is a job.
    const candidates = new Set([...sampleWords(30, 3), ...(name === "fish" ? [] : reservedWords)]);
    const names = [...candidates].filter((word) => !/^(\.{0,2}|[-:[_!]|\[\[|%.*|.*\/.*)$/s.test(word));
    const folder = scratch({ program: '#!/bin/sh\nprintf "%s\\0" "${0##*/}"\n' });
    for (const word of names) symlinkSync("program", join(folder, word));

    const script = names.map((word) => quoteShellWords([word, "argument"], dialect)).join("\n");
    const { stdout, stderr } = run(program, [...args, "-c", script], {
      env: { PATH: `${folder}:${environment.PATH}` },
    });

    expect(stderr).toBe("");
    expect(printedWords(stdout)).toEqual(names);
  });
});

describe.runIf(isInstalled("script"))("at a bash prompt in a terminal", () => {
  /** Types a command for each pair of words, with history expansion and line editing on. */
  async function typeAtPrompt(words, dialect) {
    const commands = words.map((word, index) => quoteShellWords(["show", word, words.at(index - 1)], dialect));
    // Raw mode between commands too, so that keys typed ahead reach the line editor as they are.
    const folder = scratch({ rc: `stty raw; show() { printf '%s\\0' "$@" >> out; }; echo ready` });
    const terminal = spawn("script", ["-qec", "bash --rcfile rc -i", "/dev/null"], {
      cwd: folder,
      env: environment,
      timeout: 60_000,
    });

    let screen = "";
    terminal.stdout.on("data", (text) => {
      if (screen.includes("ready")) return;

      screen += text;
      if (screen.includes("ready")) terminal.stdin.write(`${commands.join("\n")}\nexit\n`);
    });

    await once(terminal, "close");
    return printedWords(readFileSync(join(folder, "out"), "utf8"));
  }

  test.each([
    ["bash", sampleWords(300, 4)],
    ["sh", sampleWords(500, 5).filter((word) => !/(?!\n)\p{Cc}/u.test(word))],
  ])("words quoted for %s arrive unchanged", async (dialect, words) => {
    expect(await typeAtPrompt(words, dialect)).toEqual(words.flatMap((word, index) => [word, words.at(index - 1)]));
  });
});

test("plain words stay bare, and a first word is quoted if it could be syntax", () => {
  expect(quoteShellWords(["git", "log", "--format=%H", "if", "a=b", "a b"])).toBe("git log --format=%H if a=b 'a b'");
  expect(quoteShellWords(["a=b", "if"])).toBe("'a=b' if");
  expect(quoteShellWords(["if", "a=b"])).toBe("'if' a=b");
  expect(quoteShellWords([])).toBe("");
});

test.each(["bash", "zsh", "fish", "powershell"])("quoting for %s leaves no control character raw", (shell) => {
  expect(quoteShellWords(sampleWords(500, 6), shell)).not.toMatch(/\p{Cc}/u);
});

test.each(["sh", "bash", "zsh"])("splitShellWords undoes quoting for %s", (shell) => {
  const words = sampleWords(2000, 7);

  expect(splitShellWords(quoteShellWords(words, shell))).toEqual(words);
});

test.each(["sh", "bash", "zsh", "fish", "powershell"])("a NUL is refused for %s", (shell) => {
  expect(() => quoteShellWords(["a", "b\0"], shell)).toThrow("NUL");
});

test("an unknown shell is refused, with the known ones", () => {
  expect(() => quoteShellWords(["a"], "csh")).toThrow('one of sh, bash, zsh, fish, powershell, got "csh"');
});

describe("for PowerShell", () => {
  test.each([
    ["names and options stay bare", ["git", "log", "--oneline", "-n", "src/a.ts"], "git log --oneline -n src/a.ts"],
    ["single quotes stop expansion", ["x", "$env:HOME", "a`b", "@a", "a,b", ""], "x '$env:HOME' 'a`b' '@a' 'a,b' ''"],
    ["a backslash is ordinary", ["x", "C:\\dir\\"], "x 'C:\\dir\\'"],
    ["a single quote is doubled, typographic or not", ["x", "it's", "‘a’"], "x 'it''s' '‘‘a’’'"],
    ["what looks like a number is quoted", ["x", "007", "1kb", "-1", ".5"], "x '007' '1kb' '-1' '.5'"],
    [
      "what the parser would cut or drop is quoted",
      ["x", "-a.b", "-a:b", "--", "--%"],
      "x '-a.b' '-a:b' '--' @('--%')",
    ],
    ["a quoted command gets the call operator", ["my tool", "a"], "& 'my tool' a"],
    ["a keyword is called as a command", ["ForEach", "if"], "& 'ForEach' if"],
    ["control characters are escaped in double quotes", ["x", '$a\n"“`\x1b'], 'x "`$a`n`"`“``$([char]0x1b)"'],
  ])("%s", (_, words, line) => {
    expect(quoteShellWords(words, "powershell")).toBe(line);
  });
});

test.runIf(isInstalled("pwsh"))(
  "PowerShell reads back its arguments, and runs the program that the first word names",
  () => {
    const own = "--% -- -a:b -a.b --a=b -1 1kb 0x10 1e3 .5 @a $_ ‘a’ “a” –a — ~/a a,b 2>&1 --% %PATH% -Command".split(
      " ",
    );
    const words = [...sampleWords(2000, 2), ...own, "a b"];

    // PowerShell takes a backslash in a command's name for a slash, trims it, and tries aliases and wildcards first.
    const names = [...new Set([...sampleWords(30, 3), "if", "while", "a b", "--%"])].filter(
      (word) => !/^(\.{0,2}|[%?]|.*[/\\:*?[].*|~.*|.*[\s\x85]|\s.*|)$/s.test(word),
    );
    const folder = scratch({ program: '#!/bin/sh\nprintf "%s\\0" "${0##*/}"\n' });
    for (const name of names) symlinkSync("program", join(folder, name));

    const commands = [["printf", "%s\\0", ...words], ...names.map((name) => [name, "argument"])];
    const script = commands.map((command) => quoteShellWords(command, "powershell")).join("\n");
    const { stdout, stderr } = run("pwsh", ["-NoProfile", "-File", "words.ps1"], {
      cwd: scratch({ "words.ps1": script }),
      env: { PATH: `${folder}:${environment.PATH}`, POWERSHELL_TELEMETRY_OPTOUT: "1", POWERSHELL_UPDATECHECK: "Off" },
    });

    expect(stderr).toBe("");
    expect(printedWords(stdout)).toEqual([...words, ...names]);
  },
);
