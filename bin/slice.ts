import { recordSpecifiers } from "../src/filters/specifiers.js";
import { defineEntryPoint, flag, integer, option } from "../src/index.js";

const count = integer({ min: 0 });

export const slice = defineEntryPoint(
  "slice",
  {
    help: "Print a range of lines",
    description: "The files count as one input, which is read no further than it has to be.",
    group: "Record commands",
    examples: ["jird slice --start 20 --limit 10 results.txt", "jird slice --from-end --start 1 report.txt"],
    getopt: [
      option("start", "-s", "--start", { value: count, placeholder: "n", default: 0, help: "skip this many lines" }),
      option("limit", "-n", "--limit", { value: count, placeholder: "n", help: "print no more than this many" }),
      flag("fromEnd", "-e", "--from-end", { help: "count from the last line; the order stays" }),
      ...recordSpecifiers,
    ],
  },
  async (files, options) => (await import("../src/filters/slice.js")).printSlice(files, options),
);
