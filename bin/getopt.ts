import { version } from "../package.json";
import { defineEntryPoint } from "../src/index.js";

const documentation = {
  help: "Parse a script's options, as util-linux getopt(1) does",
  description:
    "Prints the parameters quoted and in order: the options, --, then the positionals. A colon after a letter or a name means that it takes a value, and two that the value is optional. Without -o, the first parameter is the optstring.",
  examples: [`jird getopt -o vo: -l verbose,output: -n backup -- "$@"`, "jird getopt --help"],
};

// No spec: the first word decides whether the others are options at all.
export const getopt = defineEntryPoint("getopt", { ...documentation, group: "Script commands" }, async (words) =>
  (await import("../src/script/getopt/run.js")).runGetopt(words, process.env, { ...documentation, version }),
);
