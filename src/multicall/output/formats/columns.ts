import { printWarning } from "../../../../std/notes.js";
import { quoted } from "../../../../std/printable.js";
import { GetoptError } from "../../../getopt/error.js";
import { closest } from "../../../getopt/suggestion.js";
import { currentProgramString } from "../../dispatch/invocation.js";
import { isRecord } from "../results.js";
import type { Layout } from "./layout.js";

const mostListed = 50;

export function checkColumns(chosen: readonly string[], real: readonly string[]): void {
  const unknown = chosen.find((name) => !real.includes(name));
  if (unknown === undefined) return;

  const listed = real.slice(0, mostListed).join(", ") + (real.length > mostListed ? ", …" : "");
  const choices = real.length > 0 ? `the columns are ${listed}` : "the result has no columns";

  throw new GetoptError("invalid-value", `there is no column ${quoted(unknown)}: ${choices}`, closest(unknown, real));
}

/** A record with only these keys. Anything else is left as it is. */
export function pick(item: unknown, columns: readonly string[]): unknown {
  return isRecord(item) ? Object.fromEntries(columns.map((key) => [key, ownValue(item, key)])) : item;
}

/** The values of a row: a record's by column, an array's in order, and anything else alone. */
export function valuesOf(item: unknown, columns: readonly string[]): readonly unknown[] {
  if (Array.isArray(item)) return item;

  return isRecord(item) ? columns.map((key) => ownValue(item, key)) : [item];
}

function ownValue(record: Record<string, unknown>, key: string): unknown {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** The first record of a stream fixes the columns. This warns, once, of a later one that has more. */
export function watchForNewColumns(columns: readonly string[], add: Layout["add"]): Layout["add"] {
  let hasWarned = false;

  function check(record: object): void {
    let index = 0;

    for (const key in record) {
      if (hasWarned || key === columns[index++] || columns.includes(key) || !isRecord(record)) continue;

      hasWarned = true;
      printWarning(
        currentProgramString(),
        `${quoted(key)} is left out, as the first row lacks it; --format jsonl has all`,
      );
    }
  }

  return (item) => {
    if (typeof item === "object" && item !== null && !ArrayBuffer.isView(item)) check(item);
    add(item);
  };
}
