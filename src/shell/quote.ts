import type { quote } from "shell-quote";
import { onUse } from "../../std/on-use.js";
import { dollarQuote, quoteForFish, quoteForPowerShell } from "./dialects.js";
import { checkShellWord, needsShellEscape } from "./escape.js";

const quoter = /* @__PURE__ */ onUse<typeof quote>("shell-quote/quote.js", () => require("shell-quote/quote.js"));

export const shells = ["sh", "bash", "zsh", "fish", "powershell"] as const;

/** A shell that `quoteShellWords` writes for. `"sh"` is any POSIX shell, bash and zsh included. */
export type Shell = (typeof shells)[number];

const reservedWord =
  /^(case|coproc|do|done|elif|else|end|esac|fi|for|foreach|function|if|in|namespace|nocorrect|repeat|select|then|time|until|while)$/;

/** Writes the words as a command line that the shell reads back as those same words, in a script or at a prompt. */
export function quoteShellWords(words: readonly string[], shell: Shell = "sh"): string {
  if (!shells.includes(shell)) throw new RangeError(`the shell must be one of ${shells.join(", ")}, got "${shell}"`);

  const quoted = words.map((word, index) => {
    checkShellWord(word);

    if (shell === "powershell") return quoteForPowerShell(word, index === 0);
    if (index === 0 ? isPlainCommand(word) : isPlainArgument(word)) return word;
    if (shell === "fish") return quoteForFish(word);

    return shell !== "sh" && /[\0-\x1f\x7f-\x9f]/u.test(word) ? dollarQuote(word) : quoteForPosix(word);
  });

  return quoted.join(" ");
}

/** Whether the word is itself even where a shell looks for an assignment, a reserved word or a ksh label. */
export function isPlainCommand(word: string): boolean {
  return /^[\w+,./@-]+$/.test(word) && !reservedWord.test(word);
}

/** Puts the text in single quotes, inside which every POSIX shell takes each character as it is. */
export function quotedWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** Like `quotedWord`, and safe at a prompt too. */
export function singleQuote(text: string): string {
  // At a bash prompt, a line that starts with "^" is a history substitution, even inside quotes.
  return quotedWord(text).replaceAll("\n^", "\n''^");
}

function isPlainArgument(word: string): boolean {
  // fish expands "%self". In `export a=b:=c`, zsh expands "=c".
  return !needsShellEscape(word) && !/^%|[:=]=/.test(word);
}

function quoteForPosix(word: string): string {
  // shell-quote looks only for ASCII punctuation and spaces: it leaves `if`, `%1` and control characters bare.
  const suitsLibrary = /^[ -~]+$/.test(word) && needsShellEscape(word);

  return suitsLibrary ? quoter()([word]) : singleQuote(word);
}
