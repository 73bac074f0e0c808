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

/** The rows of JSON values that each start a line. `name` is for errors. */
export function jsonRows(lines: readonly string[], name: string): Row[] {
  const rows: Row[] = [];

  for (let start = 0, end = 0; start < lines.length; start = end) {
    end = endOfValue(lines, start);

    const parts = lines.slice(start, end).map((line) => line.trim());
    const json = parts.join(" ");
    if (json === "") continue;

    for (const row of valueRows(json, parse(json, `${name}: line ${start + 1}`))) rows.push(row);
  }

  return rows;
}

/** A line that ends by opening a bracket starts an indented value, which lasts until one is closed at the margin. */
function endOfValue(lines: readonly string[], start: number): number {
  if (!/[[{]$/.test(lines[start]?.trimEnd() ?? "")) return start + 1;

  let last = start + 1;
  while (last < lines.length && !/^[\]}]+\s*$/.test(lines[last] as string)) last++;

  return last + 1;
}

function parse(json: string, place: string): unknown {
  try {
    return JSON.parse(json);
  } catch (cause) {
    const reason = (cause as Error).message.replace(/\p{Cc}/gu, "?");

    throw new SyntaxError(`${place} does not start a JSON value (${reason}); for plain text, pass --format tsv`, {
      cause,
    });
  }
}

/** A value is one row, unless it is an array of objects. */
function valueRows(json: string, value: unknown): Row[] {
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
