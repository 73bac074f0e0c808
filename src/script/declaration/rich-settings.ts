// The settings whose form in a getopt spec is not the one that they have in a `#:` line.
import type { OptionSettings, RestArgumentsSettings } from "../../getopt/settings.js";
import { integer } from "../../getopt/values/numbers.js";
import type { Line } from "./lines.js";
import { mistake, wrongText } from "./mistake.js";
import type { Settings } from "./settings.js";
import { readValue } from "./values.js";

type Name = keyof Settings;

const rivals: [Name, Name[]][] = [
  ["complete-call", ["complete"]],
  ["default-call", ["multiple", "words", "required", "required-if"]],
];

export function richSettings(line: Line, settings: Settings): OptionSettings & Omit<RestArgumentsSettings, "default"> {
  for (const [name, others] of rivals) {
    const other = settings[name] && others.find((each) => settings[each]);
    if (other) throw mistake(line, `${name} cannot be used with ${other}; keep one`);
  }

  const renamed = {
    ...readCounts(line, settings),
    requiredIf: settings["required-if"] && readCondition(line, settings["required-if"]),
    defaultHelp: settings["default-help"],
    beforeCommand: settings["before-command"],
    afterDashes: settings["after-dashes"],
  };

  // Only the script's shell can call its function.
  return settings["complete-call"] ? { ...renamed, complete: () => [] } : renamed;
}

function readCounts(line: Line, settings: Settings) {
  const read = (name: "min-count" | "max-count", min: number) =>
    settings[name] === undefined ? undefined : readValue(line, name, settings[name], integer({ min }));

  const minCount = read("min-count", 0);
  const maxCount = read("max-count", Math.max(1, minCount ?? 0));

  if ((minCount ?? maxCount) !== undefined && line.keyword === "option" && !settings.multiple) {
    throw mistake(line, "min-count and max-count need multiple");
  }

  return { minCount, maxCount };
}

/** An id that comes twice may have either value. */
function readCondition(line: Line, items: readonly string[]): Record<string, string[]> {
  const wanted = new Map<string, string[]>();

  for (const item of items) {
    const [, id, value = ""] = /^([^=]+)=(.*)$/s.exec(item) ?? [];
    if (!id) throw wrongText(line, "each item of required-if", "an id and a value, such as mode=remote", item);

    wanted.set(id, [...(wanted.get(id) ?? []), value]);
  }

  return Object.fromEntries(wanted);
}
