import type { Format } from "./names.js";

/** What the user has asked of a result. */
export interface Request {
  readonly format: Format | undefined;
  readonly columns: readonly string[] | undefined;
  readonly hasHeader: boolean;
}

/** What a format is told before the first item. */
export interface Page {
  /** The keys to show of each record. There are none where the items are not records. */
  readonly columns: readonly string[];
  readonly hasHeader: boolean;
  /** The terminal's width, if the result goes to one. */
  readonly width: number | undefined;
  write(text: string): void;
}

/** Prints the items of one result, as they come if it can. */
export interface Layout {
  add(item: unknown): void;
  /** Also called when the items fail after the first. */
  end?(): unknown;
}
