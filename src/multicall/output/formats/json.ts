import { toJson } from "../records.js";
import type { Layout, Page } from "./layout.js";

/** What JSON has no form for is `null`. */
export function jsonText(value: unknown, isIndented = false): string {
  return (isIndented || !isFlat(value) ? toJson(value, isIndented ? 2 : 0) : JSON.stringify(value)) ?? "null";
}

/** Whether it can do without the replacer of `toJson`, which takes twice the time. */
function isFlat(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return typeof value !== "bigint";
  if (Object.getPrototypeOf(value) !== Object.prototype) return false;

  for (const key in value) {
    const inner = (value as Record<string, unknown>)[key];
    const type = typeof inner;

    if (type === "bigint" || type === "function" || (type === "object" && inner !== null)) return false;
  }

  return true;
}

export function jsonLinesLayout({ write }: Page): Layout {
  return { add: (item) => write(`${jsonText(item)}\n`) };
}

/** One array, written as its items come. A terminal gets it indented. */
export function jsonArrayLayout({ write, width }: Page): Layout {
  const isIndented = width !== undefined;
  let before = "[";

  return {
    add(item) {
      const text = jsonText(item, isIndented);

      write(before + (isIndented ? `\n${text}`.replaceAll("\n", "\n  ") : text));
      before = ",";
    },

    end: () => write(before === "[" ? "[]\n" : isIndented ? "\n]\n" : "]\n"),
  };
}
