import { buildInfo } from "./build-info.js";

/**
 * When the process ends, spares it the milliseconds in which Node frees its heap. A bundle sees to that itself.
 * After Node 20, the status for an unsettled top-level await is set later than this would exit.
 */
export function exitQuicklyAtEnd(): void {
  if (process.version.startsWith("v20.") && !buildInfo().embedded) process.on("exit", exitIfLast);
}

/** With another status, Node may still have an uncaught error to print. */
function exitIfLast(status: number): void {
  if (status === 0 && process.listeners("exit").at(-1) === exitIfLast && !hasAddon()) process.exit();
}

/** Native code may close its files as the heap is freed. */
function hasAddon(): boolean {
  const { _cache: modules } = process.getBuiltinModule("node:module") as unknown as { _cache: object };

  return Object.keys(modules).some((path) => path.endsWith(".node"));
}
