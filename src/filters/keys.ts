import { recordText, textRecord } from "./input.js";

export interface KeySettings {
  /** The field to compare, from 1. Without it, the whole record is. */
  field?: number;
  /** What divides fields. A tab by default. */
  delimiter?: string;
  ignoreCase?: boolean;
}

/** A function that gives the part of a record that counts. A record that lacks the field counts as a whole. */
export function partSelector({ field, delimiter = "\t" }: KeySettings, isKey = false): (record: string) => string {
  if (delimiter === "") throw new Error("--delimiter must not be empty");
  if (field === undefined) return (record) => record;

  const divider = textRecord(delimiter === "\\t" ? "\t" : delimiter);
  // `split` takes its limit modulo 2³².
  const limit = Math.min(field, 2 ** 32 - 1);

  // No field holds the divider, so it keeps a whole record's key apart from them all.
  return (record) => record.split(divider, limit)[field - 1] ?? (isKey ? divider + record : record);
}

/** A function that gives the same string for records that count as the same. */
export function keySelector(settings: KeySettings): (record: string) => string {
  const partOf = partSelector(settings, true);

  // Upper case first, so that "ß" meets "SS" and the two small sigmas meet each other.
  return settings.ignoreCase ? (record) => recordText(partOf(record)).toUpperCase().toLowerCase() : partOf;
}
