import { makeParameter, type Parameter } from "../../../std/parameter.js";
import type { Binding } from "../binding.js";
import type { ValueSource } from "./environment.js";

/** The values of the command that is running, with their sources. */
export const currentBinding: Parameter<Binding | undefined> = /* @__PURE__ */ makeParameter<Binding | undefined>(
  undefined,
);

/** Says where the running command got the value of an id. Its `kind` is `"default"` when no source gave one. */
export function valueSource(id: string): ValueSource {
  const binding = currentBinding.get();
  if (!binding) throw new Error("valueSource works only while a command runs");

  const slot = binding.line.level.slotsById.get(id);
  if (!slot) throw new TypeError(`valueSource: the running command has no id ${JSON.stringify(id)}`);

  const isGiven = binding.line.given[slot.index] !== undefined;
  return binding.sources[slot.index]?.origin ?? { kind: isGiven ? "command-line" : "default" };
}
