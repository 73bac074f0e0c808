import {
  countNewlines,
  describeJsonMistake,
  endsTooEarly,
  type JsonExtent,
  nextJsonToken,
  scanJsonValue,
} from "../../std/json-syntax.js";

/** A row's cells, by position or by column name. */
export type Row = string[] | Map<string, string>;

/** Whether a first line is meant as JSON, even if it is broken or only the start of a value. */
export function startsJson(line: string): boolean {
  if (/^\s*(\{\s*("|$)|\[\s*(\{|$))/.test(line)) return true;
  if (!/^\s*[[{]/.test(line)) return false;

  // A whole array, or one that goes on in the next line.
  const { offset, mistake } = scanJsonValue(line);
  return mistake === undefined ? line.slice(offset).trim() === "" : mistake === endsTooEarly && !line.includes("\t");
}

/** The rows of JSON values, however they are laid out. `name` is for errors. */
export function jsonRows(text: string, name: string): Row[] {
  const rows: Row[] = [];
  const nextValue = /\S/g;

  for (let found = nextValue.exec(text); found; found = nextValue.exec(text)) {
    const extent = scanJsonValue(text, found.index);
    if (extent.mistake) throw syntaxError(text, found.index, extent, name);

    const json = oneLine(text.slice(found.index, extent.offset));
    for (const row of valueRows(json)) rows.push(row);

    nextValue.lastIndex = extent.offset;
  }

  return rows;
}

function oneLine(json: string): string {
  return json.includes("\n")
    ? json
        .split("\n")
        .map((line) => line.trim())
        .join(" ")
    : json;
}

function syntaxError(text: string, start: number, extent: JsonExtent, name: string): Error {
  const first = countNewlines(text.slice(0, start)) + 1;
  const mistake = describeJsonMistake(text, start, extent, (lines) => `${name}: line ${first + lines}`);

  // A line of JSON Lines that was cut short goes wrong only in the next.
  const isFurtherDown = text.lastIndexOf("\n", extent.offset) > start && /\S/.test(text.slice(0, start));
  const origin = isFurtherDown ? `, in the value from line ${first}` : "";

  return new SyntaxError(`${mistake}${origin}; for plain text, pass --format tsv`);
}

/** A value is one row, unless it is an array of objects. */
function valueRows(json: string): Row[] {
  if (json.startsWith("{")) return [objectRow(json)];
  if (!json.startsWith("[")) return [[cellText(json)]];

  const items = members(json);
  return items.every((item) => item.startsWith("{")) ? items.map(objectRow) : [items.map(cellText)];
}

function objectRow(json: string): Row {
  const cells = members(json).map(cellText);
  const row = new Map<string, string>();

  for (let index = 0; index < cells.length; index += 2) row.set(cells[index] as string, cells[index + 1] as string);
  return row;
}

/**
 * The source text of a valid array's items, or of an object's names and values in turn.
 * Parsed values would not do: they round long numbers, and move names such as "2024" to the front.
 */
function members(json: string): string[] {
  const found: string[] = [];
  let depth = 0;
  let start = 1;

  for (let token = nextJsonToken(json, 0); token.start < json.length; token = nextJsonToken(json, token.end)) {
    const text = json[token.start];

    if (text === "[" || text === "{") depth++;
    if (text === "]" || text === "}") depth--;

    if (depth === 0 || (depth === 1 && (text === "," || text === ":"))) {
      found.push(json.slice(start, token.start).trim());
      start = token.end;
    }
  }

  return found[0] === "" ? [] : found;
}

function cellText(json: string): string {
  if (json.startsWith('"')) return json.includes("\\") ? JSON.parse(json) : json.slice(1, -1);

  return json === "null" ? "" : json;
}
