import { keySpecifiers, recordSpecifiers } from "../src/filters/specifiers.js";
import { defineEntryPoint, flag } from "../src/index.js";

export const duplicates = defineEntryPoint(
  "duplicates",
  {
    help: "Print the lines that occur more than once",
    description: "Each is printed once, when it first repeats. With --field, only that field is printed.",
    group: "Record commands",
    examples: ["jird duplicates --count --field 2 users.tsv"],
    getopt: [
      flag("count", "-c", "--count", { help: "put the number of occurrences and a tab before each" }),
      ...keySpecifiers,
      ...recordSpecifiers,
    ],
  },
  async (files, options) => (await import("../src/filters/same.js")).printDuplicates(files, options),
);
