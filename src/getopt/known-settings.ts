// Without a type checker, a misspelled setting would be dropped in silence, and its check with it.
import { describeUnknownSetting } from "./unknown-setting.js";

export const slotSettings: readonly string[] = [
  "kind",
  "id",
  "names",
  "read",
  "standard",
  "help",
  "placeholder",
  "group",
  "hidden",
  "deprecated",
  "secret",
  "complete",
  "value",
  "default",
  "env",
  "required",
  "multiple",
  "count",
  "negatable",
  "implicit",
  "search",
  "upward",
  "merge",
  "tables",
  "conflicts",
  "requires",
  "passthrough",
  "last",
  "inherited",
  "expose",
  "prompt",
  "defaultFrom",
  "defaultHelp",
  "requiredIf",
  "minCount",
  "maxCount",
  "words",
  "attached",
  "beforeCommand",
  "afterDashes",
];

/** What is wrong with the first of these settings that is not known, if any. */
export function settingProblem(settings: object, known: readonly string[]): string | undefined {
  for (const name in settings) if (!known.includes(name)) return describeUnknownSetting(name, known);

  return undefined;
}

export function checkSettings(owner: string, settings: object, known: readonly string[]): void {
  // Text arrives where a value type was given without its parentheses, which has an error of its own.
  const problem = typeof settings === "object" && settingProblem(settings, known);

  if (problem) throw new TypeError(`${owner} ${problem}`);
}
