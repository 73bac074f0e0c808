import { Deque } from "../../std/deque.js";
import type { InputPort } from "../../std/ports/input/input-port.js";
import { forEachRecord, type InputSettings } from "./input.js";
import { recordPrinter } from "./output.js";

interface SliceSettings extends InputSettings {
  start: number;
  limit?: number;
}

/** Skips `start` records and prints `limit`. It stops there, so the input may be endless. */
export function printSlice(ports: readonly InputPort[], settings: SliceSettings): void {
  const { start, limit = Infinity } = settings;
  if (limit === 0) return;

  const print = recordPrinter(settings);
  let count = 0;

  forEachRecord(ports, settings, (record) => {
    if (++count > start) print(record);

    return count < start + limit;
  });
}

/** Skips the last `start` records and prints the `limit` before them. It holds only the records still in doubt. */
export function printSliceFromEnd(ports: readonly InputPort[], settings: SliceSettings): void {
  const { start, limit } = settings;
  const print = recordPrinter(settings);
  const latest = new Deque<string>();

  forEachRecord(ports, settings, (record) => {
    latest.pushBack(record);
    if (latest.length <= start + (limit ?? 0)) return;

    const oldest = latest.popFront();
    if (limit === undefined) print(oldest);
  });

  while (latest.length > start) print(latest.popFront());
}
