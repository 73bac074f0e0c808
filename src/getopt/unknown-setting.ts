import { closest } from "./suggestion.js";

/** What other libraries call a setting. */
const foreignSettings: Record<string, string> = {
  alias: "list an option's names after its id, and a command's in aliases",
  args: "did you mean getopt?",
  array: "did you mean multiple?",
  choices: "write value: choice([…])",
  demandOption: "did you mean required?",
  describe: "did you mean help?",
  description: "did you mean help?",
  exists: "did you mean mustExist?",
  maximum: "did you mean max?",
  minimum: "did you mean min?",
  options: "did you mean getopt?",
  short: "list an option's names after its id",
  type: "did you mean value?",
};

/** Ends a sentence about whatever was given a setting that it does not have. */
export function describeUnknownSetting(name: string, known: readonly string[]): string {
  const similar = closest(name, known);
  const advice = Object.hasOwn(foreignSettings, name) ? foreignSettings[name] : similar && `did you mean ${similar}?`;

  return `has no setting "${name}"${advice ? `; ${advice}` : ""}`;
}
