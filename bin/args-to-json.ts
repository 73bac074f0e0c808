import { defineEntryPoint, restArguments } from "../src/index.js";

export const argsToJson = defineEntryPoint(
  "args-to-json",
  {
    help: "Print any command line as JSON",
    description:
      'With no spec to go by, an option takes the next word unless that is an option too. Positionals are listed under "_", dots nest, a repeated option is an array, and --no-x is false. Text stays text.',
    group: "Shell commands",
    examples: ["jird args-to-json -- build -v --db.port=5432 --tag a --tag b"],
    getopt: [restArguments("words", { passthrough: true, help: "the command line, after --" })],
  },
  async (words) => (await import("../src/getopt/sources/undeclared.js")).commandLineJson(words),
);
