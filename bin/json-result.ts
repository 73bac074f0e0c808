// `--json` for an applet whose result is one value, and so has no use for the rest of `formatOptions`.
import { flag } from "../src/index.js";
import { reportErrorsAsJson } from "../src/multicall/output/json-errors.js";
import { printResult } from "../src/multicall/output/results.js";
import { givenFor, standardOptions } from "../src/multicall/standard/standard-option.js";

export const jsonResult = standardOptions(
  [flag("json", { help: "print the result, or an error, as JSON" })],
  (run, line) => {
    const isGiven = () => Boolean(givenFor(line, "json"));

    reportErrorsAsJson(run, isGiven);

    run.print = async (result) => {
      if (!isGiven()) return printResult(result);

      const { printFormatted } = await import("../src/multicall/output/formats/formatted.js");
      return printFormatted(result, { format: "json", columns: undefined, hasHeader: true });
    };
  },
);
