import { flag } from "../getopt/specifiers.js";
import { offerFlags, type StandardOptions, standardOptions } from "../multicall/standard/standard-option.js";
import { askWithMenus } from "./menus.js";

/** Declares `-y, --yes` and `--no-input`, which answer or forbid questions. */
export function promptOptions(): StandardOptions {
  const specifiers = [
    flag("yes", "-y", "--yes", { help: "agree to every confirmation, and take the defaults" }),
    flag("noInput", { help: "fail rather than ask a question" }),
  ];

  return standardOptions(specifiers, (run, line) => {
    offerFlags(run, line, ["yes", "noInput"]);
    run.ask = askWithMenus;
  });
}
