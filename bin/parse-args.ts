import { argument, defineEntryPoint, restArguments } from "../src/index.js";

export const parseArgs = defineEntryPoint(
  "parse-args",
  {
    help: "Parse a shell script's arguments as its #: lines declare",
    description:
      "Prints shell code for the script to evaluate. It sets a variable for each option and argument, or else shows help or an error and exits.",
    group: "Script commands",
    examples: ['eval "$(jird parse-args "$0" -- "$@" || echo exit 2)"'],
    getopt: [
      argument("script", { help: "the file that holds the #: lines" }),
      restArguments("words", { help: "the script's arguments, after --" }),
    ],
  },
  async (script, words) => (await import("../src/script/run/parse-args.js")).parseArgs(script, words),
);
