import { defineEntryPoint, restArguments, toEnvvar } from "../src/index.js";
import { jsonResult } from "./json-result.js";

export const envvar = defineEntryPoint(
  "envvar",
  {
    help: "Make an environment variable's name from words",
    description: "Letters become capitals, and each run of anything but letters and digits becomes one underscore.",
    group: "Shell commands",
    examples: ["jird envvar my-tool dry-run"],
    getopt: [restArguments("words", { required: true, help: "the parts of the name" }), jsonResult],
  },
  (words) => toEnvvar(words.filter((word) => word !== "").join(" ")),
);
