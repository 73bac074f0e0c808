import type { InputPort } from "../../std/ports/input/input-port.js";
import { currentOutputPort } from "../../std/ports/standard/current.js";
import { wantsColour } from "../describe/colour.js";
import { tableLines } from "../describe/table.js";
import { forEachRecord, type InputSettings, recordText, textRecord } from "./input.js";
import { jsonRows, type Row, startsJson } from "./json-rows.js";
import { recordPrinter } from "./output.js";

interface TableSettings extends InputSettings {
  /** Without it, each file's first record decides. */
  format?: "tsv" | "jsonl";
  /** Whether the first row names the columns. */
  header: boolean;
  width?: number;
}

const escapes: Record<string, string> = { "\\t": "\t", "\\n": "\n", "\\r": "\r", "\\\\": "\\" };

/** Prints tab-separated rows or JSON Lines in aligned columns. */
export function printTable(ports: readonly InputPort[], settings: TableSettings): void {
  const rows = ports.flatMap((port) => readRows(port, settings));
  const titles = settings.header && Array.isArray(rows[0]) ? (rows.shift() as string[]) : [];
  const body = placeInColumns(rows, titles);

  const { terminalColumns } = currentOutputPort.get();
  const columns = settings.width ?? terminalColumns;
  const colour = wantsColour(terminalColumns !== undefined, process.env);
  const print = recordPrinter({});

  for (const line of tableLines(titles.length > 0 ? titles : undefined, body, { columns, colour })) {
    print(textRecord(line));
  }
}

function readRows(port: InputPort, settings: TableSettings): Row[] {
  const lines: string[] = [];

  forEachRecord([port], settings, (record) => lines.push(recordText(record)));

  const filled = lines.filter((line) => !/^ *$/.test(line));
  const format = settings.format ?? (startsJson(filled[0] ?? "") ? "jsonl" : "tsv");

  return format === "tsv" ? filled.map(tabSeparatedRow) : jsonRows(lines, port.name);
}

function tabSeparatedRow(text: string): Row {
  const cells = text.split("\t");

  return text.includes("\\") ? cells.map((cell) => cell.replace(/\\./g, (found) => escapes[found] ?? found)) : cells;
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
