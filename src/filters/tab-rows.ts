import { warn } from "./output.js";

const escapes: Record<string, string> = { "\\t": "\t", "\\n": "\n", "\\r": "\r", "\\\\": "\\" };

/** Starts `C:\new` or `\\server\new`. A jird tool would have doubled that last backslash. */
const windowsPath = /^([A-Za-z]:|\\\\[\w.$?-]+)\\(?!\\)/;

/** How a spreadsheet writes a cell with a quote in it, and how it starts one with a tab or a line break. */
const quotedCell = /^"[^"]*("".*"|[^"])$/;

/** The cells of lines that tabs divide. With a `name`, signs of CSV or JSON in them get a warning. */
export function tabRows(lines: readonly string[], name: string | undefined): string[][] {
  const rows = lines.filter((line) => !/^ *$/.test(line)).map((line) => line.split("\t").map(unescaped));
  const doubt = name !== undefined && doubtAbout(rows);

  if (doubt) warn(`${name} seems to have ${doubt}, or --format tsv to keep them as they are`);
  return rows;
}

function doubtAbout(rows: readonly string[][]): string | undefined {
  // Such as a comment, or a code fence.
  const hasPreface = rows
    .slice(1, 5)
    .some((cells) => cells.length === 1 && /^(\[ *)?\{ *"|^[[{]$/.test(cells[0] ?? ""));
  if (hasPreface && rows[0]?.length === 1)
    return "lines of JSON below other text; use jird slice --start to skip to them";

  const csv = signOfCsv(rows);
  return csv && `${csv}; pass --format csv to read them`;
}

function signOfCsv(rows: readonly string[][]): string | undefined {
  const [first = []] = rows;
  const isAllQuoted = first.length > 1 && first.every((cell) => /^".*"$/.test(cell));
  if (isAllQuoted || rows.some((cells) => cells.some((cell) => quotedCell.test(cell)))) return "quoted cells";

  const isDividedBy = (mark: string) => rows.every(([cell, other]) => other === undefined && cell?.includes(mark));
  return rows.length > 1 && (isDividedBy(",") || isDividedBy(";"))
    ? "cells that commas or semicolons divide"
    : undefined;
}

/** Undoes the escapes of a jird tool, unless no tool can have written the cell. */
function unescaped(cell: string): string {
  if (!cell.includes("\\") || windowsPath.test(cell) || cell.replace(/\\[tnr\\]/g, "").includes("\\")) return cell;

  return cell.replace(/\\./g, (found) => escapes[found] as string);
}
