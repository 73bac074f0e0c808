import { keySpecifiers, recordSpecifiers } from "../src/filters/specifiers.js";
import { defineEntryPoint } from "../src/index.js";

export const unique = defineEntryPoint(
  "unique",
  {
    help: "Drop repeated lines, without sorting",
    description: "The first of each line is printed as soon as it is read.",
    group: "Record commands",
    examples: [
      "jird unique ~/.bash_history",
      "jird unique --field 7 --delimiter : /etc/passwd",
      "jird unique --csv --field 2 customers.csv",
    ],
    getopt: [...keySpecifiers, ...recordSpecifiers],
  },
  async (files, options) => (await import("../src/filters/same.js")).printUnique(files, options),
);
