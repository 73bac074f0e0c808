import { currentOutputPort } from "../../../std/ports/standard/current.js";
import { flag, option } from "../../getopt/specifiers.js";
import { choice, listOf } from "../../getopt/values/text.js";
import { type Format, formats } from "../output/formats/names.js";
import { reportErrorsAsJson } from "../output/json-errors.js";
import { isRecord, printResult, printValue, valuePrinter } from "../output/results.js";
import { givenFor, type StandardOptions, standardOptions } from "./standard-option.js";

/** Declares `--format`, `--json`, `--columns` and `--no-header`, which decide how a result is printed. */
export function formatOptions(): StandardOptions {
  const group = "Output options";
  const columnList = listOf();
  const specifiers = [
    option("format", { group, help: "how to print the result", placeholder: "format", value: choice(formats) }),
    flag("json", { group, help: "print the result, or an error, as JSON", conflicts: ["format"] }),
    option("columns", {
      group,
      help: "print these columns, in this order",
      placeholder: "name,...",
      value: columnList,
    }),
    flag("noHeader", { group, help: "leave out the names of the columns" }),
  ];

  return standardOptions(specifiers, (run, line) => {
    const format = () => (givenFor(line, "json") ? "json" : (givenFor(line, "format") as Format | undefined));

    // The scan stops at an unknown command.
    const isUnscanned = line.firstProblem?.code === "unknown-command" && asksForJson(line.scanner.words);

    reportErrorsAsJson(run, () => isUnscanned || format() === "json" || format() === "jsonl");

    run.print = async (result) => {
      const names = columnList(String(givenFor(line, "columns") ?? "")).map((name) => name.trim());
      const columns = names.length > 0 ? names : undefined;
      const hasHeader = !givenFor(line, "noHeader");
      if (!format() && !columns && hasHeader && !suitsTable(result)) return printResult(result);

      const { printFormatted } = await import("../output/formats/formatted.js");
      return printFormatted(result, { format: format(), columns, hasHeader });
    };
  });
}

/** Whether the result is records for a person to read, and the author has no printer for them. */
function suitsTable(result: unknown): boolean {
  const isRecords = Array.isArray(result)
    ? result.every(isRecord)
    : isRecord(result) && !(Symbol.asyncIterator in result);

  return isRecords && valuePrinter.get() === printValue && currentOutputPort.get().terminalColumns !== undefined;
}

function asksForJson(words: readonly string[]): boolean {
  const options = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  const joined = options.map((word, index) => (word === "--format" ? `${word}=${options[index + 1]}` : word));

  return joined.some((word) => /^--(json|format=jsonl?)$/.test(word));
}
