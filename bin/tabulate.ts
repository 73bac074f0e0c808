import { recordSpecifiers } from "../src/filters/specifiers.js";
import { choice, defineEntryPoint, flag, integer, option } from "../src/index.js";

export const tabulate = defineEntryPoint(
  "tabulate",
  {
    help: "Align tab-separated rows, CSV or JSON in a table",
    description: "The keys of JSON objects become the header. On a terminal, wide cells wrap to fit.",
    group: "Record commands",
    examples: ["jird tabulate --header prices.tsv", "jird tabulate events.jsonl", "jird tabulate -H --json sales.csv"],
    getopt: [
      flag("header", "-H", "--header", { help: "the first row names the columns" }),
      option("format", "--format", {
        value: choice(["tsv", "jsonl", "csv"]),
        conflicts: ["csv"],
        help: "what to read, instead of guessing",
      }),
      option("width", "-w", "--width", { value: integer({ min: 1 }), placeholder: "n", help: "wrap to this width" }),
      ...recordSpecifiers,
    ],
  },
  async (files, options) => (await import("../src/filters/tabulate.js")).printTable(files, options),
);
