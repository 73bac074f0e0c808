// Turns the line of a flag, an option or an argument into its specifier.

import type { Completer } from "../../getopt/completer.js";
import { kebabCase } from "../../getopt/kebab-case.js";
import { configFile } from "../../getopt/sources/config-specifier.js";
import type { Specifier } from "../../getopt/spec.js";
import { integer } from "../../getopt/values/numbers.js";
import type { Line } from "./lines.js";
import { mistake, wrongText } from "./mistake.js";
import { richSettings } from "./rich-settings.js";
import { readList, readSettings, readSwitch, type Settings } from "./settings.js";
import { readValue, readValueType } from "./values.js";

export const specifierKeywords = [
  "flag",
  "option",
  "argument",
  "optional-argument",
  "rest-arguments",
  "exactly-one",
  "config-file",
];

export function readSpecifier(line: Line): Specifier {
  const kind = line.keyword;

  if (kind === "exactly-one") {
    if (new Set(line.words).size < 2) throw mistake(line, "exactly-one needs two ids or more, divided by spaces");
    return { kind, ids: line.words };
  }

  if (kind === "config-file") {
    const names = leadingNames(line.words);
    return configFile(...names, readSettings(line, line.words.slice(names.length)));
  }

  const [id = "", ...words] = line.words;
  if (!/^[A-Za-z][\w-]*$/.test(id)) {
    throw wrongText(line, `the word after ${kind}`, "an id of letters, digits and -, such as dry-run", id);
  }

  const names = kind.includes("argument") ? [] : leadingNames(words);
  const settings = readSettings(line, words.slice(names.length));
  const naming = kind.includes("argument") ? {} : { names: names.length > 0 ? names : [`--${kebabCase(id)}`] };

  const part = (kind === "flag" ? flagPart : valuePart)(line, settings);

  return { ...settings, kind, id, ...naming, ...part, ...richSettings(line, settings), isChecked: true } as Specifier;
}

function leadingNames(words: readonly string[]): string[] {
  const end = words.findIndex((word) => !word.startsWith("-"));

  return words.slice(0, end < 0 ? words.length : end);
}

function flagPart(line: Line, { default: text, count }: Settings): object {
  if (text === undefined) return {};

  return { default: count ? readValue(line, "default", text, integer({ min: 0 })) : readSwitch(line, "default", text) };
}

function valuePart(line: Line, settings: Settings): object {
  const { default: text, implicit, multiple, complete, words } = settings;
  const value = readValueType(line, settings);
  const written =
    text !== undefined && (multiple || words || line.keyword === "rest-arguments") ? readList(text) : text;

  if (words && written && written.length !== words.length) {
    throw wrongText(line, "default", `${words.length} values divided by commas`, text as string);
  }

  if (value) {
    for (const item of [written ?? []].flat()) readValue(line, "default", item, value);
    if (implicit !== undefined) readValue(line, "implicit", implicit, value);
  }

  const fallback = words && multiple && written ? [written] : written;
  return { value, default: fallback, complete: complete && toCompleter(complete) };
}

function toCompleter(words: readonly string[]): Completer {
  const [only] = words;

  return words.length === 1 && (only === "file" || only === "directory") ? only : words;
}
