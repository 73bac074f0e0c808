import { HashedIndex } from "../../std/list/key-index.js";
import type { InputPort } from "../../std/ports/input/input-port.js";
import { wantsJson } from "./json-flag.js";
import { forEachKey, type KeySettings } from "./keys.js";
import { type OutputSettings, recordJson, withPrinter } from "./output.js";

type Settings = KeySettings & OutputSettings;

/** Prints the first record with each key, as soon as it is read. */
export function printUnique(ports: readonly InputPort[], settings: Settings): Promise<void> {
  const index = new HashedIndex(detached);

  return withPrinter(settings, (print) =>
    forEachKey(ports, settings, (record, key) => {
      const known = index.keys.length;

      if (index.add(key) === known) print(record);
    }),
  );
}

/** Prints each key when it first repeats. With `count`, that waits for the end, and the order is the same. */
export function printDuplicates(ports: readonly InputPort[], settings: Settings & { count: boolean }): Promise<void> {
  const index = new HashedIndex(detached);
  const counts: number[] = [];
  const repeats: { number: number; part: string }[] = [];

  return withPrinter(settings, async (print) => {
    await forEachKey(ports, settings, (_, key, part) => {
      const number = index.add(key);

      counts[number] = (counts[number] ?? 0) + 1;
      if (counts[number] !== 2) return;

      if (settings.count) repeats.push({ number, part: detached(part) });
      else print(part);
    });

    for (const { number, part } of repeats) {
      print(`${counts[number]}\t${part}`, () => `{"count":${counts[number]},"text":${recordJson(part)}}`);
    }
  });
}

/** Prints the records of each key together, with an empty record between groups. */
export async function printGroups(
  ports: readonly InputPort[],
  settings: Settings & { repeated: boolean },
): Promise<void> {
  const index = new HashedIndex<string>();
  const groups: string[][] = [];

  await forEachKey(ports, settings, (record, key) => {
    const group = groups[index.add(key)];

    if (group) group.push(record);
    else groups.push([record]);
  });

  const shown = settings.repeated ? groups.filter((group) => group.length > 1) : groups;

  await withPrinter(settings, (print) => {
    for (const group of shown) {
      if (wantsJson()) {
        print("", () => `[${group.map(recordJson).join(",")}]`);
        continue;
      }

      if (group !== shown[0]) print("");
      for (const record of group) print(record);
    }
  });
}

/** A copy. In V8 a record is a view of the whole batch that was read with it, and would keep all of that alive. */
function detached(text: string): string {
  return ` ${text}`.slice(1);
}
