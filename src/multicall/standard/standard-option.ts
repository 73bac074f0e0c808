// A standard option is scanned, shown and configured like any other. It has no place in the values: it acts on the run.
import type { CommandLine, Given } from "../../getopt/command-line.js";
import type { Flag, Option } from "../../getopt/spec.js";
import type { Run } from "../life/run.js";

/** What `formatOptions`, `logOptions` and `promptOptions` make: specifiers that have no place in the values. */
export type StandardOptions = readonly (Flag<never> | Option<never>)[];

/** Called after the scan. Variables and config files have not had their say yet, so the line must be read later. */
export type Preparation = (run: Run, line: CommandLine) => void;

/** Makes standard options of these specifiers. `prepare` is called once a run. */
export function standardOptions(specifiers: readonly (Flag | Option)[], prepare: Preparation): StandardOptions {
  return specifiers.map((specifier, index) =>
    Object.freeze({ ...specifier, standard: index === 0 ? prepare : () => {} }),
  ) as never;
}

/** What any source gave for a standard option. */
export function givenFor({ level, given }: CommandLine, id: string): Given | undefined {
  const slot = level.slots.find((each) => each.settings.standard && each.id === id);

  return slot && given[slot.index];
}

/** Lets the run, and the runs within it, ask whether these flags are on. */
export function offerFlags(run: Run, line: CommandLine, ids: readonly (keyof Run["flags"])[]): void {
  for (const id of ids) {
    const outer = run.flags[id];

    run.flags[id] = () => Boolean(givenFor(line, id) ?? outer?.());
  }
}
