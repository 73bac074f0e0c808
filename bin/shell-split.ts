import { jsonFlag } from "../src/filters/json-flag.js";
import { defineEntryPoint, flag, optionalArgument } from "../src/index.js";

export const shellSplit = defineEntryPoint(
  "shell-split",
  {
    help: "Split a line into words as a POSIX shell does",
    description: "Quotes, backslashes and comments are understood. Nothing is expanded and nothing is run.",
    group: "Shell commands",
    examples: ['jird shell-split -0 -- "$FLAGS" | xargs -0 cc'],
    getopt: [
      flag("nul", "-0", "--null", { help: "end each word with NUL, not with a newline" }),
      jsonFlag,
      optionalArgument("line", { help: "the text to split, instead of standard input" }),
    ],
  },
  async (line, options) => (await import("../src/filters/shell-words.js")).printWords(line, options),
);
