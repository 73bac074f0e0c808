import { hintIfNeverRun } from "./missing-main.js";
import { claimName } from "./names.js";
import type { EntryPoint, Tool } from "./tool.js";

export function addEntryPoint<Fn extends EntryPoint["function"]>(
  tool: Tool,
  name: string,
  settings: Omit<EntryPoint, "name" | "function" | "around">,
  fn: Fn,
): Fn {
  const earlier = tool.entryPoints.get(name);

  if (typeof fn !== "function") throw new TypeError(`the entry point "${name}" needs a function, got ${typeof fn}`);
  claimName(tool, name, settings.aliases, earlier !== undefined && !earlier.builtIn);

  if (!tool.isUsed) hintIfNeverRun(tool, name);

  // After a spread, V8 would give each entry point a hidden class of its own.
  tool.entryPoints.set(name, Object.assign({}, settings, { name, function: fn }));
  return fn;
}
