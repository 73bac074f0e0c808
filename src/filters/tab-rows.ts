import { warn } from "./output.js";

const escapes: Record<string, string> = { "\\t": "\t", "\\n": "\n", "\\r": "\r", "\\\\": "\\" };

/** Starts `C:\new` or `\\server\new`. A jird tool would have doubled that last backslash. */
const windowsPath = /^([A-Za-z]:|\\\\[\w.$?-]+)\\(?!\\)/;

/** How a spreadsheet writes a cell with a quote in it, and how it starts one with a tab or a line break. */
const quotedCell = /^"[^"]*("".*"|[^"])$/;

/** The cells of lines that tabs divide. With a `name`, a spreadsheet's quoting in them gets a warning. */
export function tabRows(lines: readonly string[], name: string | undefined): string[][] {
  const rows = lines.filter((line) => !/^ *$/.test(line)).map((line) => line.split("\t").map(unescaped));

  if (name !== undefined && rows.some((cells) => cells.some((cell) => quotedCell.test(cell)))) {
    warn(`${name} seems to have quoted cells; pass --format csv to read them, or --format tsv to keep the quotes`);
  }

  return rows;
}

/** Undoes the escapes of a jird tool, unless no tool can have written the cell. */
function unescaped(cell: string): string {
  if (!cell.includes("\\") || windowsPath.test(cell) || cell.replace(/\\[tnr\\]/g, "").includes("\\")) return cell;

  return cell.replace(/\\./g, (found) => escapes[found] as string);
}
