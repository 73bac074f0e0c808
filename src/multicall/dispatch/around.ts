// Calls a function and prints its result, within the `around` of its tool, its groups and its entry point.
import type { Level } from "../../getopt/level.js";
import type { Around, CommandCall, Tool } from "../registry/tool.js";

/** The wrappers of a level's commands, outermost first. A group's also makes its context. */
export function aroundsOf(tool: Tool, { parent, path }: Level): (Around | undefined)[] {
  return parent ? [...aroundsOf(tool, parent), tool.groups.get(path as string)?.around] : [tool.settings.around];
}

/** Gives the status. Where no result was printed, that of the outermost wrapper stands in for it. */
export async function callWithin(
  arounds: readonly (Around | undefined)[],
  call: CommandCall,
  fn: () => unknown,
  print: (result: unknown) => unknown,
): Promise<number> {
  let status: number | undefined;

  async function finish(result: unknown): Promise<unknown> {
    await print(result);
    status = result === false ? 1 : 0;
    return result;
  }

  async function enter(depth: number): Promise<unknown> {
    if (depth === arounds.length) return finish(await fn());

    const around = arounds[depth];
    if (!around) return enter(depth + 1);

    // A wrapper that forgot to await `next` must not end the run under the command's feet.
    let unfinished: Promise<unknown> | undefined;
    const outcome = await around(call, () => (unfinished = enter(depth + 1).finally(() => (unfinished = undefined))));

    return unfinished ?? outcome;
  }

  const outcome = await enter(0);
  if (status === undefined) await finish(outcome);

  return outcome === false ? 1 : (status as number);
}
