import type { InputPort } from "../../std/ports/input/input-port.js";
import { currentOutputPort } from "../../std/ports/standard/current.js";
import { wantsColour } from "../describe/colour.js";
import { tableLines } from "../describe/table.js";
import { UsageError } from "../getopt/error.js";
import { type InputSettings, recordText, textRecord } from "./input.js";
import { wantsJson } from "./json-flag.js";
import { jsonRows, type Row, startsJson } from "./json-rows.js";
import { warn, withPrinter } from "./output.js";
import { forEachRecord } from "./records.js";
import { rowsAsJson } from "./rows-as-json.js";
import { tabRows } from "./tab-rows.js";

interface TableSettings extends InputSettings {
  /** Without it, each file's name and first record decide. */
  format?: "tsv" | "jsonl" | "csv";
  /** Whether the first row names the columns. */
  header: boolean;
  width?: number;
}

/** Prints tab-separated rows, CSV or JSON in aligned columns. */
export async function printTable(ports: readonly InputPort[], settings: TableSettings): Promise<void> {
  const tables: Row[][] = [];
  for (const port of ports) tables.push(await readRows(port, settings));

  const rows = tables.flat();
  const titles = settings.header && Array.isArray(rows[0]) ? (rows.shift() as string[]) : [];
  if (titles.length > 0) checkHeader(titles, rows);

  const body = placeInColumns(rows, titles);

  const { terminalColumns } = currentOutputPort.get();
  const layout = {
    columns: settings.width ?? terminalColumns,
    colour: wantsColour(terminalColumns !== undefined, process.env),
  };

  await withPrinter({}, (print) => {
    if (wantsJson()) for (const json of rowsAsJson(titles, body)) print("", () => json);
    else for (const line of tableLines(titles.length > 0 ? titles : undefined, body, layout)) print(textRecord(line));
  });
}

async function readRows(port: InputPort, settings: TableSettings): Promise<Row[]> {
  const { format, delimiter, nul } = settings;
  const seemsCsv = delimiter !== undefined || (/\.csv$/i.test(port.name) && !nul);

  if (format && format !== "csv" && delimiter !== undefined) throw new UsageError("--delimiter is only for CSV");
  if (format === "csv" && nul) throw new UsageError("--null cannot be used with CSV");
  if (format ? format === "csv" : settings.csv || seemsCsv) return readCsv(port, settings);

  const lines: string[] = [];
  await forEachRecord([port], settings, (record) => lines.push(recordText(record)));

  const isJson = format ? format === "jsonl" : startsJson(lines.find((line) => line.trim() !== "") ?? "");
  return isJson ? jsonRows(lines.join("\n"), port.name) : tabRows(lines, format ? undefined : port.name);
}

async function readCsv(port: InputPort, settings: InputSettings): Promise<Row[]> {
  const rows: Row[] = [];

  await forEachRecord([port], { ...settings, csv: true }, (_, cells = []) => {
    // A line break in a cell is the same one whichever system saved the file.
    if (cells.some((cell) => cell.trim() !== ""))
      rows.push(cells.map((cell) => recordText(cell).replace(/\r\n?/g, "\n")));
  });

  return rows;
}

/** A title above the real header has far fewer cells than the rows below. */
function checkHeader(titles: string[], rows: readonly Row[]): void {
  const filled = (row: Row) => [...row.values()].filter(Boolean).length;
  const widest = Math.max(0, ...rows.slice(0, 20).map(filled));

  if (widest > 2 && filled(titles) * 2 <= widest) {
    warn("the first row names few of the columns; if the header is further down, skip to it with jird slice --start");
  }
}

/** Puts each named cell under its title. A name that is new is added to `titles`. */
function placeInColumns(rows: readonly Row[], titles: string[]): string[][] {
  const positions = new Map(titles.map((title, position) => [title, position]));

  return rows.map((row) => {
    if (Array.isArray(row)) return row;

    const cells: string[] = [];

    for (const [name, cell] of row) {
      const position = positions.get(name) ?? titles.push(name) - 1;

      positions.set(name, position);
      while (cells.length < position) cells.push("");
      cells[position] = cell;
    }

    return cells;
  });
}
