import { finishPorts } from "../../../std/ports/system/at-exit.js";
import type { Run } from "./run.js";
import { dieOf } from "./signals.js";

/** The runs that `process.exit` would cut off, outermost first. */
const unfinished = /* @__PURE__ */ new Set<Run>();

/** Has a run's clean-ups started if the process exits first. Gives the function to call when the run has ended. */
export function cleanUpAtExit(run: Run): () => void {
  // Ahead of the listener that finishes the ports, to which a clean-up may write.
  if (unfinished.size === 0) process.prependListener("exit", cleanUpAll);
  unfinished.add(run);

  return () => {
    if (unfinished.delete(run) && unfinished.size === 0) process.off("exit", cleanUpAll);
  };
}

function cleanUpAll(status: number): void {
  for (const run of [...unfinished].reverse()) {
    run.cleanUpNow();
    if (status === 0 && run.cut) process.exitCode = run.cut.status;
  }

  for (const { cut, ownsProcess } of unfinished) {
    if (!cut?.signal || !ownsProcess) continue;

    finishPorts(false);
    dieOf(cut.signal, cut.status);
  }
}
