import { Deque } from "../../std/deque.js";
import type { InputPort } from "../../std/ports/input/input-port.js";
import { UsageError } from "../getopt/error.js";
import type { InputSettings } from "./input.js";
import { type OutputSettings, type Printer, withPrinter } from "./output.js";
import { forEachRecord } from "./records.js";

interface SliceSettings extends InputSettings, OutputSettings {
  start: number;
  limit?: number;
  fromEnd: boolean;
}

export function printSlice(ports: readonly InputPort[], settings: SliceSettings): Promise<void> {
  if (settings.delimiter !== undefined && !settings.csv) throw new UsageError("--delimiter needs --csv");

  return withPrinter(settings, (print) => (settings.fromEnd ? sliceFromEnd : slice)(ports, settings, print));
}

/** Skips `start` records and prints `limit`. It stops there, so the input may be endless. */
async function slice(ports: readonly InputPort[], settings: SliceSettings, print: Printer): Promise<void> {
  const { start, limit = Infinity } = settings;
  if (limit === 0) return;

  let count = 0;

  await forEachRecord(ports, settings, (record) => {
    if (++count > start) print(record);

    return count < start + limit;
  });
}

/** Skips the last `start` records and prints the `limit` before them. It holds only the records still in doubt. */
async function sliceFromEnd(ports: readonly InputPort[], settings: SliceSettings, print: Printer): Promise<void> {
  const { start, limit } = settings;
  const latest = new Deque<string>();

  await forEachRecord(ports, settings, (record) => {
    latest.pushBack(record);
    if (latest.length <= start + (limit ?? 0)) return;

    const oldest = latest.popFront();
    if (limit === undefined) print(oldest);
  });

  while (latest.length > start) print(latest.popFront());
}
