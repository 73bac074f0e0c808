import {
  countNewlines,
  describeJsonMistake,
  findInexactNumber,
  jsonDepthLimit,
  scanJsonValue,
} from "../../json-syntax.js";
import { shortened } from "../../printable.js";
import { currentInputPort } from "../standard/current.js";
import type { InputPort } from "./input-port.js";
import { eof } from "./reading.js";

/** How to read JSON. */
export interface JsonSettings {
  /** Rounds a number that is too large to be exact, as `JSON.parse` does, instead of refusing it. */
  roundNumbers?: boolean | undefined;
}

const whitespace = " \t\r\n";
const punctuation = '[]{}",';

/** In characters: the longest value, and the longest number. */
const valueLimit = 256 * 2 ** 20;
const numberLimit = 65_536;

/** The next JSON value, or `eof`. Values may span lines or share one; reading stops right after the value. */
export function read(port: InputPort = currentInputPort.get(), settings?: JsonSettings): unknown {
  let first = port.character(false);

  while (first !== undefined && whitespace.includes(first)) {
    port.character(true);
    first = port.character(false);
  }

  if (first === undefined) return eof;

  const placeAfter = port.markPlace();
  const json = punctuation.includes(first) ? takeDelimited(port, placeAfter) : takeBare(port, placeAfter);
  const value = parse(json, placeAfter);

  const inexact = settings?.roundNumbers ? undefined : findInexactNumber(json);
  if (!inexact) return value;

  const place = placeAfter(countNewlines(json.slice(0, inexact.offset)));
  const advice = 'put it in quotes, or set "roundNumbers"';
  throw new RangeError(
    `${place} has the number ${shortened(inexact.numeral)}, which is too large to be exact; ${advice}`,
  );
}

/** All the remaining JSON values. */
export function readAll(port: InputPort = currentInputPort.get(), settings?: JsonSettings): unknown[] {
  const values = [];

  for (let value = read(port, settings); value !== eof; value = read(port, settings)) values.push(value);
  return values;
}

type PlaceAfter = (lines: number) => string;

function parse(json: string, placeAfter: PlaceAfter): unknown {
  try {
    return JSON.parse(json);
  } catch {
    const { offset, mistake = "it has a stray character" } = scanJsonValue(json);

    throw new SyntaxError(describeJsonMistake(json, 0, { offset, mistake }, placeAfter));
  }
}

/** The text of a string, array or object. Only its extent is found here: JSON.parse judges it. */
function takeDelimited(port: InputPort, placeAfter: PlaceAfter): string {
  // A string that grows by one character at a time takes 32 bytes for each, so they are joined in batches.
  let text = "";
  let batch: string[] = [];
  let depth = 0;
  let isInString = false;

  do {
    const character = port.character(true);
    if (character === undefined) break;

    if (batch.push(character) >= 8192) {
      text += batch.join("");
      batch = [];
      if (text.length > valueLimit) throw tooLong(placeAfter, valueLimit);
    }

    // A string cannot span lines, so a lost quote need not swallow the rest of the input.
    if (isInString && character === "\n") break;

    if (character === '"') isInString = !isInString;
    else if (isInString && character === "\\") batch.push(port.character(true) ?? "");
    else if (!isInString && (character === "[" || character === "{")) depth += 1;
    else if (!isInString && (character === "]" || character === "}")) depth -= 1;
  } while (isInString || (depth > 0 && depth <= jsonDepthLimit));

  return text + batch.join("");
}

/** The text of a number, `true`, `false` or `null`. */
function takeBare(port: InputPort, placeAfter: PlaceAfter): string {
  const delimiters = whitespace + punctuation;
  let text = "";

  while (!delimiters.includes(port.character(false) ?? " ")) {
    text += port.character(true);
    if (text.length > numberLimit) throw tooLong(placeAfter, numberLimit);
  }

  return text;
}

function tooLong(placeAfter: PlaceAfter, limit: number): Error {
  return new RangeError(`${placeAfter(0)} starts a value that is longer than the limit of ${limit} characters`);
}
