import { HashedIndex } from "../../std/list/key-index.js";
import { groupSame } from "../../std/list/same.js";
import type { InputPort } from "../../std/ports/input/input-port.js";
import { forEachRecord, type InputSettings } from "./input.js";
import { type KeySettings, keySelector, partSelector } from "./keys.js";
import { recordPrinter } from "./output.js";

type Settings = InputSettings & KeySettings;

/** Prints the first record with each key, as soon as it is read. */
export function printUnique(ports: readonly InputPort[], settings: Settings): void {
  const print = recordPrinter(settings);
  const keyOf = keySelector(settings);
  const index = new HashedIndex(detached);

  forEachRecord(ports, settings, (record) => {
    const known = index.keys.length;

    if (index.add(keyOf(record)) === known) print(record);
  });
}

/** Prints each key when it first repeats. With `count`, that waits for the end, and the order is the same. */
export function printDuplicates(ports: readonly InputPort[], settings: Settings & { count: boolean }): void {
  const print = recordPrinter(settings);
  const keyOf = keySelector(settings);
  const partOf = partSelector(settings);
  const index = new HashedIndex(detached);
  const counts: number[] = [];
  const repeats: { number: number; part: string }[] = [];

  forEachRecord(ports, settings, (record) => {
    const number = index.add(keyOf(record));

    counts[number] = (counts[number] ?? 0) + 1;
    if (counts[number] !== 2) return;

    if (settings.count) repeats.push({ number, part: detached(partOf(record)) });
    else print(partOf(record));
  });

  for (const { number, part } of repeats) print(`${counts[number]}\t${part}`);
}

/** Prints the records of each key together, with an empty record between groups. */
export function printGroups(ports: readonly InputPort[], settings: Settings & { repeated: boolean }): void {
  const print = recordPrinter(settings);
  const key = keySelector(settings);
  const records: string[] = [];

  forEachRecord(ports, settings, (record) => records.push(record));

  const groups = groupSame(records, { key }).filter((group) => !settings.repeated || group.length > 1);

  for (const group of groups) {
    if (group !== groups[0]) print("");
    for (const record of group) print(record);
  }
}

/** A copy. In V8 a record is a view of the whole batch that was read with it, and would keep all of that alive. */
function detached(text: string): string {
  return ` ${text}`.slice(1);
}
