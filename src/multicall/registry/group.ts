import { makeLazyParameter } from "../../../std/parameter.js";
import { currentRun } from "../life/current-run.js";
import type { Run } from "../life/run.js";
import { addEntryPoint } from "./entry-point.js";
import type { Group } from "./group-types.js";
import { claimName } from "./names.js";
import type { Around, GroupSettings, Tool } from "./tool.js";

type AnyGroup = Group<unknown, unknown>;

/** `outer` is the context of the group that this one is in. */
export function addGroup(tool: Tool, name: string, declared: object = {}, outer?: AnyGroup["context"]): AnyGroup {
  const settings: GroupSettings = declared;
  const made = new WeakMap<Run, unknown>();
  const standIn = makeLazyParameter<unknown>(() => {
    throw new TypeError(`"${name}" has a context only if it declares one, and while one of its commands runs`);
  });

  const own = { get: () => (made.has(currentRun()) ? made.get(currentRun()) : standIn.get()), run: standIn.run };
  const context = settings.context ? own : outer;

  const around: Around = async (call, next) => {
    const run = currentRun();
    if (settings.context && !made.has(run)) made.set(run, await settings.context(call.values));

    return settings.around ? settings.around(call, next, context?.get()) : next();
  };

  claimName(tool, name, settings.aliases, tool.groups.has(name));
  tool.groups.set(name, { ...settings, around });

  return {
    context: context ?? own,
    defineEntryPoint: (inner, settings, fn) => addEntryPoint(tool, `${name} ${inner}`, settings, fn) as never,
    defineGroup: (inner, settings) => addGroup(tool, `${name} ${inner}`, settings, context) as never,
  };
}
