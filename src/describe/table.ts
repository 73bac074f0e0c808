import { displayWidth } from "./width.js";
import { wrapCell } from "./wrap-cell.js";

interface Column {
  width: number;
  /** Whether every cell below the header is a number or empty. */
  isNumeric: boolean;
}

const gap = "  ";
/** A table that would need narrower columns than this is easier to read unwrapped. */
const narrowestWrap = 8;

const numeric = /^([-+]?\d[\d,]*(\.\d+)?(e[-+]?\d+)?%?)?$/i;
const colourOrControl = /(\x1b\[[\d:;]*m)|[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/gu;
const namedControls: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/**
 * Lays rows out in aligned columns, numbers to the right. With `columns`, the widest cells wrap to fit that many.
 * `colour` makes the header bold; a cell's own colours are always kept, and end with the cell.
 */
export function* tableLines(
  header: readonly string[] | undefined,
  rows: readonly (readonly string[])[],
  settings: { columns?: number; colour?: boolean },
): Iterable<string> {
  const titles = header?.map((title) => printable(title));
  const body = rows.map((row) => row.map((cell) => printable(cell)));
  const columns = fit(measure(titles ?? [], body), settings.columns);

  for (const line of titles ? rowLines(titles, columns) : []) yield settings.colour ? `\x1b[1m${line}\x1b[0m` : line;
  for (const row of body) yield* rowLines(row, columns);
}

/** Spells out what would move the cursor, reorder the line or command the terminal. */
function printable(cell: string): string {
  if (/^[ -~]*$/.test(cell)) return cell;

  return cell.replace(colourOrControl, (control, colour) => {
    const code = control.charCodeAt(0).toString(16);

    return colour ?? namedControls[control] ?? (code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, "0")}`);
  });
}

function measure(titles: readonly string[], body: readonly (readonly string[])[]): Column[] {
  const columns = titles.map((title) => ({ width: displayWidth(title), isNumeric: body.length > 0 }));

  for (const row of body) {
    for (const [index, cell] of row.entries()) {
      const column = columns[index] ?? { width: 0, isNumeric: true };

      column.width = Math.max(column.width, displayWidth(cell));
      column.isNumeric &&= numeric.test(cell);
      columns[index] = column;
    }
  }

  return columns;
}

/** Lets narrow columns keep their width, and shares the room that is left among the others. */
function fit(columns: Column[], screenWidth: number | undefined): Column[] {
  if (!screenWidth) return columns;

  const widths = columns.map(({ width }) => width).sort((left, right) => left - right);
  let room = screenWidth - gap.length * (columns.length - 1);

  for (const [index, width] of widths.entries()) {
    const share = Math.floor(room / (widths.length - index));

    if (width > share) {
      return share < narrowestWrap ? columns : columns.map((each) => ({ ...each, width: Math.min(each.width, share) }));
    }

    room -= width;
  }

  return columns;
}

function rowLines(row: readonly string[], columns: readonly Column[]): string[] {
  const lines = [""];
  // The columns that each line has filled. Padding is added only before text, so no line ends in spaces.
  const filled = [0];
  let start = 0;

  for (const [index, cell] of row.entries()) {
    const { width = 0, isNumeric = false } = columns[index] ?? {};
    const cellWidth = displayWidth(cell);
    const parts = cellWidth > width ? wrapCell(cell, width) : [cell];

    for (const [line, part] of parts.entries()) {
      if (part === "") continue;

      const partWidth = part === cell ? cellWidth : displayWidth(part);
      const left = isNumeric ? start + width - partWidth : start;

      lines[line] = (lines[line] ?? "") + " ".repeat(Math.max(0, left - (filled[line] ?? 0))) + closeColours(part);
      filled[line] = left + partWidth;
    }

    start += width + gap.length;
  }

  return lines;
}

function closeColours(text: string): string {
  return text.includes("\x1b") && !text.endsWith("\x1b[0m") ? `${text}\x1b[0m` : text;
}
