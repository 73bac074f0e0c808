// The types that `value=` names. A shell has only text, so each gives the text that is of most use there.

import { byteSize, duration, integer, number, type Range } from "../../getopt/values/numbers.js";
import { path } from "../../getopt/values/path.js";
import { choice, json, keyValue, url } from "../../getopt/values/text.js";
import { type ValueType, valueType } from "../../getopt/values/value-type.js";
import { compareDecimals } from "./decimals.js";
import type { Line } from "./lines.js";
import { mistake, unknownWord, wrongText } from "./mistake.js";
import type { Settings } from "./settings.js";

type Maker = (line: Line, settings: Settings) => ValueType<string>;

const makers: Record<string, Maker> = {
  integer: (line, settings) => asDigits(integer(readRange(line, settings, integer()))),
  number: (line, settings) => exactNumber(readRange(line, settings, number())),
  file: (_, settings) => uncheckedPath("file", settings),
  directory: (_, settings) => uncheckedPath("directory", settings),
  path: (_, settings) => uncheckedPath(undefined, settings),
  duration: () => asDigits(duration()),
  "byte-size": () => asDigits(byteSize()),
  "key-value": () => asTyped(keyValue()),
  url: () => asTyped(url()),
  json: () => asTyped(json()),
};

export function readValueType(line: Line, settings: Settings): ValueType<string> | undefined {
  const { value, choices } = settings;

  if (value !== undefined && !Object.hasOwn(makers, value)) {
    throw unknownWord(line, "value type", value, Object.keys(makers));
  }

  if (value && choices) throw mistake(line, "choices cannot be used with value; keep one");

  if ((settings.min ?? settings.max) !== undefined && value !== "integer" && value !== "number") {
    throw mistake(line, "min and max need value=integer or value=number");
  }

  if (settings["must-exist"] && value !== "file" && value !== "directory" && value !== "path") {
    throw mistake(line, "must-exist needs value=file, value=directory or value=path");
  }

  return choices ? choice(choices) : makers[value ?? ""]?.(line, settings);
}

/** Gives what `type` makes of the text of a setting. */
export function readValue<Value>(line: Line, name: string, text: string, type: ValueType<Value>): Value {
  try {
    return type(text);
  } catch {
    throw wrongText(line, name, type.facts.expected, text);
  }
}

function readRange(line: Line, settings: Settings, type: ValueType<number>): Range {
  const [min, max] = (["min", "max"] as const).map((name) =>
    settings[name] === undefined ? undefined : readValue(line, name, settings[name], type),
  );

  if (min !== undefined && max !== undefined && min > max) throw mistake(line, "min is above max; swap them");
  return { min, max };
}

/** `010` becomes `10`, which shell arithmetic does not take for octal. */
function asDigits(type: ValueType<number>): ValueType<string> {
  return valueType(type.facts, (text) => String(type(text)));
}

function asTyped(type: ValueType<unknown>): ValueType<string> {
  return valueType(type.facts, (text) => {
    type(text);
    return text;
  });
}

/** The script gets every digit, so a number that only rounds to a bound is not within it. */
function exactNumber(range: Range): ValueType<string> {
  const type = number(range);
  const { min = -Number.MAX_VALUE, max = Number.MAX_VALUE } = range;

  return valueType(type.facts, (text) => {
    const value = type(text);
    const isBelow = value === min && compareDecimals(text, String(min)) < 0;
    const isAbove = value === max && compareDecimals(text, String(max)) > 0;

    return isBelow || isAbove ? undefined : text;
  });
}

/** The script's shell looks at the file, since it alone has the name's bytes and its own /dev/stdout. */
function uncheckedPath(kind: "file" | "directory" | undefined, settings: Settings): ValueType<string> {
  return valueType(path({ kind, mustExist: settings["must-exist"] }).facts, (text) => text || undefined);
}
