import { cellText, tsvCell } from "../records.js";
import { valuesOf } from "./columns.js";
import type { Layout, Page } from "./layout.js";

const needsCare = /^[=+\-@\t]|[",\r\n]/;
const startsFormula = /^[=+\-@\t\r]/;
const plainNumber = /^[-+]?\d+(\.\d+)?(e[-+]?\d+)?$/i;

/** The rows that a pipe gets by default, which have no header. */
export function tsvLayout(page: Page): Layout {
  return delimitedLayout(page, "\t", (value) => tsvCell(cellText(value)));
}

export function csvLayout(page: Page): Layout {
  const layout = delimitedLayout(page, ",", csvCell);

  if (page.hasHeader && page.columns.length > 0) layout.add(page.columns);
  return layout;
}

function delimitedLayout({ columns, write }: Page, delimiter: string, cell: (value: unknown) => string): Layout {
  return {
    add(item) {
      const values = valuesOf(item, columns);
      let line = cell(values[0]);

      for (let index = 1; index < values.length; index++) line += delimiter + cell(values[index]);

      // A reader of CSV skips an empty line.
      write(line === "" && delimiter === "," ? '""\n' : `${line}\n`);
    },
  };
}

/** By RFC 4180. A spreadsheet would run text that starts like a formula, unless an apostrophe comes first. */
function csvCell(value: unknown): string {
  if (typeof value === "number") return `${value}`;

  const text = typeof value === "string" ? value : cellText(value);
  if (!needsCare.test(text)) return text;

  const inert = startsFormula.test(text) && !plainNumber.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
