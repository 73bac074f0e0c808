import { flag } from "../../getopt/specifiers.js";
import { offerFlags, type StandardOptions, standardOptions } from "./standard-option.js";

/** Declares `-v, --verbose` and `-q, --quiet`, which decide how much `jird/ui` shows. */
export function logOptions(): StandardOptions {
  const specifiers = [
    flag("verbose", "-v", "--verbose", { help: "say more about what is done" }),
    flag("quiet", "-q", "--quiet", { help: "say nothing but warnings and errors", conflicts: ["verbose"] }),
  ];

  return standardOptions(specifiers, (run, line) => offerFlags(run, line, ["verbose", "quiet"]));
}
