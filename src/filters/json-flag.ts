// The record applets print bytes as they come, so they have a `--json` of their own in place of `formatOptions`.
import { makeParameter } from "../../std/parameter.js";
import { flag } from "../getopt/specifiers.js";
import { reportErrorsAsJson } from "../multicall/output/json-errors.js";
import { givenFor, standardOptions } from "../multicall/standard/standard-option.js";

const isGiven = /* @__PURE__ */ makeParameter<() => boolean>(() => false);

export const jsonFlag = standardOptions(
  [flag("json", { help: "print one array, or an error, as JSON" })],
  (run, line) => {
    isGiven.set(() => Boolean(givenFor(line, "json")));
    reportErrorsAsJson(run, wantsJson);
  },
);

export function wantsJson(): boolean {
  return isGiven.get()();
}
