import { buildInfo } from "./build-info.js";

/**
 * Once the process has nothing left to do, ends it without the milliseconds in which Node frees its heap.
 * A bundle sees to that itself. Only Node 20 shows that a top-level await is pending: by an exit listener of its own.
 */
export function exitQuicklyWhenIdle(): void {
  if (process.version.startsWith("v20.") && !buildInfo().embedded) process.once("beforeExit", exitUnlessAwaited);
}

function exitUnlessAwaited(): void {
  if (process.listenerCount("beforeExit") + process.listenerCount("exit") === 0 && !hasAddon()) process.exit();
}

/** Native code may close its files as the heap is freed. */
function hasAddon(): boolean {
  const { _cache: modules } = process.getBuiltinModule("node:module") as unknown as { _cache: object };

  return Object.keys(modules).some((path) => path.endsWith(".node"));
}
