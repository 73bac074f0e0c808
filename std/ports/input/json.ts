import { currentInputPort } from "../standard/current.js";
import type { InputPort } from "./input-port.js";
import { eof } from "./reading.js";

const whitespace = " \t\r\n";
const punctuation = '[]{}",';

/** The next JSON value, or `eof`. Values may span lines or share one; reading stops right after the value. */
export function read(port: InputPort = currentInputPort.get()): unknown {
  let first = port.character(false);

  while (first !== undefined && whitespace.includes(first)) {
    port.character(true);
    first = port.character(false);
  }

  if (first === undefined) return eof;

  const { place } = port;
  const json = punctuation.includes(first) ? takeDelimited(port) : takeBare(port);

  try {
    return JSON.parse(json);
  } catch (cause) {
    throw new SyntaxError(`${place} does not start a JSON value: ${(cause as Error).message}`, { cause });
  }
}

/** All the remaining JSON values. */
export function readAll(port: InputPort = currentInputPort.get()): unknown[] {
  const values = [];

  for (let value = read(port); value !== eof; value = read(port)) values.push(value);
  return values;
}

/** The text of a string, array or object. Only its extent is found here: JSON.parse judges it. */
function takeDelimited(port: InputPort): string {
  let text = "";
  let depth = 0;
  let isInString = false;

  do {
    const character = port.character(true);
    if (character === undefined) break;

    text += character;

    // A string cannot span lines, so a lost quote need not swallow the rest of the input.
    if (isInString && character === "\n") break;

    if (character === '"') isInString = !isInString;
    else if (isInString) text += character === "\\" ? (port.character(true) ?? "") : "";
    else if (character === "[" || character === "{") depth += 1;
    else if (character === "]" || character === "}") depth -= 1;
  } while (isInString || depth > 0);

  return text;
}

/** The text of a number, `true`, `false` or `null`. */
function takeBare(port: InputPort): string {
  const delimiters = whitespace + punctuation;
  let text = "";

  while (!delimiters.includes(port.character(false) ?? " ")) text += port.character(true);
  return text;
}
