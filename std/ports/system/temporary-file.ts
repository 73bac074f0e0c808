import type { Context, Script } from "node:vm";
import { hasCode } from "./descriptor.js";

let guard: { script: Script; context: Context } | undefined;

/**
 * Calls `use` with the descriptor and path of a new file in `folder`. `use` closes it, and may rename it.
 * If the name is still there afterwards it is removed, also when `use` throws or Ctrl-C ends the process.
 */
export function withTemporaryFile(folder: string, mode: number, use: (fd: number, path: string) => void): void {
  const fs = process.getBuiltinModule("node:fs");
  const name = `.jird-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  const path = `${folder}${process.getBuiltinModule("node:path").sep}${name}`;

  interruptibly(
    () => use(fs.openSync(path, "wx+", mode), path),
    () => fs.existsSync(path) && fs.unlinkSync(path),
  );
}

/** Calls `fn`, and then `tidy`, also when `fn` throws or Ctrl-C ends the process. */
export function interruptibly(fn: () => void, tidy: (hasFailed: boolean) => void): void {
  let failure: { error: unknown } | undefined;

  try {
    throwingAtSigint(fn);
  } catch (error) {
    failure = { error };
  }

  tidy(failure !== undefined);
  if (hasCode(failure?.error, "ERR_SCRIPT_EXECUTION_INTERRUPTED")) process.kill(process.pid, "SIGINT");
  if (failure) throw failure.error;
}

/** A signal listener cannot do this: it would run only when the program next waits, which it may never do. */
function throwingAtSigint(fn: () => void): void {
  // With a listener, the signal cannot end the process in the middle of `fn`.
  if (process.listenerCount("SIGINT") > 0) {
    fn();
    return;
  }

  const vm = process.getBuiltinModule("node:vm");

  guard ??= { script: new vm.Script("fn()"), context: vm.createContext() };
  guard.context.fn = fn;
  guard.script.runInContext(guard.context, { breakOnSigint: true, displayErrors: false });
}
