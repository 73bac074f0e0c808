/** A row's cells, by position or by column name. */
export type Row = string[] | Map<string, string>;

/** A string, or punctuation outside one. */
const token = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}:,]/g;

/** Whether a first line is meant as JSON, even if it is broken or only the start of a value. */
export function startsJson(line: string): boolean {
  if (/^\s*(\{\s*("|$)|\[\s*(\{|$))/.test(line)) return true;

  try {
    return Array.isArray(JSON.parse(line)) || line.trim() === "{}";
  } catch {
    return false;
  }
}

/** The rows in a line of JSON. It is one row, unless it is an array of objects. */
export function jsonRows(line: string): Row[] {
  const value: unknown = JSON.parse(line);
  const json = line.trim();

  if (isObject(value)) return [objectRow(json)];
  if (!Array.isArray(value)) return [[cellText(json)]];

  return value.every(isObject) ? members(json).map(objectRow) : [members(json).map(cellText)];
}

function isObject(value: unknown): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value);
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

  for (const { 0: text, index } of json.matchAll(token)) {
    if (text === "[" || text === "{") depth++;
    if (text === "]" || text === "}") depth--;

    if (depth === 0 || (depth === 1 && (text === "," || text === ":"))) {
      found.push(json.slice(start, index).trim());
      start = index + 1;
    }
  }

  return found[0] === "" ? [] : found;
}

function cellText(json: string): string {
  if (json.startsWith('"')) return json.includes("\\") ? JSON.parse(json) : json.slice(1, -1);

  return json === "null" ? "" : json;
}
