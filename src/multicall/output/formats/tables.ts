import { currentOutputPort } from "../../../../std/ports/standard/current.js";
import { printable } from "../../../../std/printable.js";
import { wantsColour } from "../../../describe/colour.js";
import { tableLines } from "../../../describe/table.js";
import { displayWidth } from "../../../describe/width.js";
import { UsageError } from "../../../getopt/error.js";
import { cellText } from "../records.js";
import { forEachItem } from "../results.js";
import { valuesOf } from "./columns.js";
import type { Layout, Page } from "./layout.js";

/** The time that cli-table3 takes grows with the square of the rows. */
const mostGridRows = 5000;

type Drawing = (header: string[] | undefined, rows: string[][]) => Iterable<string> | Promise<Iterable<string>>;

export function tableLayout(page: Page): Layout {
  const colour = wantsColour(page.width !== undefined, process.env);

  return gathering(page, (header, rows) => {
    const [row = []] = rows;
    const isTooWide = (line: string) => displayWidth(line) > (page.width ?? Number.POSITIVE_INFINITY);

    // A lone record that is too wide for the terminal reads better as a line for each key.
    if (header && rows.length === 1 && [...tableLines(header, rows, {})].some(isTooWide)) {
      const pairs = header.map((key, index) => [key, row[index] ?? ""]);

      return tableLines(undefined, pairs, { columns: page.width });
    }

    return tableLines(header, rows, { columns: page.width, colour });
  });
}

export function gridLayout(page: Page): Layout {
  return gathering(page, async (header = [], rows) => {
    if (rows.length > mostGridRows) {
      throw new UsageError(`a grid holds at most ${mostGridRows} rows, got ${rows.length}; use --format table`);
    }

    const { default: Table } = await import("cli-table3");
    const shown = (row: string[]) => row.map((cell) => cell.split(/\r?\n/).map(printable).join("\n"));
    const table = new Table({ head: shown(header), style: { head: [], border: [], compact: true } });

    table.push(...rows.map(shown));
    return [table.toString()];
  });
}

/** The lines go straight to the port, since a drawing has made its cells safe and may have colours of its own. */
function gathering({ columns, hasHeader }: Page, draw: Drawing): Layout {
  const port = currentOutputPort.get();
  const rows: string[][] = [];

  return {
    add: (item) => rows.push(valuesOf(item, columns).map(readableText)),

    async end() {
      if (rows.length === 0) return;

      const lines = await draw(hasHeader && columns.length > 0 ? [...columns] : undefined, rows);
      await forEachItem(lines, (line) => port.write(`${line}\n`));
    },
  };
}

function readableText(value: unknown): string {
  const isList = Array.isArray(value) && value.every((item) => typeof item === "string" || typeof item === "number");

  return isList ? value.join(", ") : cellText(value);
}
