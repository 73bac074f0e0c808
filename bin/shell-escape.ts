import { choice, defineEntryPoint, flag, option, restArguments } from "../src/index.js";
import { shells } from "../src/shell/quote.js";

export const shellEscape = defineEntryPoint(
  "shell-escape",
  {
    help: "Quote words so that a shell reads them back unchanged",
    description:
      "The result is arguments for a POSIX script, in double quotes. With --shell it is a whole command, which is also safe to paste at a prompt. Put -- before words that you did not type yourself.",
    group: "Shell commands",
    examples: ['ssh host "$(jird shell-escape --shell sh -- ls -l "$file")"', "find . -print0 | jird shell-escape -0"],
    getopt: [
      option("shell", "-s", "--shell", { value: choice(shells), help: "write a command for this shell" }),
      flag("nul", "-0", "--null", { help: "add the NUL-separated words on standard input" }),
      restArguments("words", { passthrough: true, help: "the words to quote" }),
    ],
  },
  async (words, options) => (await import("../src/filters/shell-words.js")).printEscaped(words, options),
);
