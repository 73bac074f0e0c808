import { makeParameter, type Parameter } from "../../../std/parameter.js";
import { InnerRun } from "./inner-run.js";
import { ProcessRun } from "./process-run.js";
import type { Run } from "./run.js";

interface Runs {
  readonly inner: Parameter<Run | undefined>;
  process: ProcessRun | undefined;
}

/** Shared by all copies of jird, so that a plugin with a copy of its own takes part in the tool's run. */
function runs(): Runs {
  const shared = globalThis as Record<symbol, Runs | undefined>;

  return (shared[Symbol.for("jird.runs.1")] ??= {
    inner: makeParameter<Run | undefined>(undefined),
    process: undefined,
  });
}

/** The run of the process. When one has ended and the process lives on, another takes its place. */
export function processRun(): ProcessRun {
  const shared = runs();
  const last = shared.process;
  if (last && last.stage !== "ended") return last;

  shared.process = new ProcessRun();
  if (last) shared.process.inherit(last);

  return shared.process;
}

/** The innermost run that has not ended. */
export function currentRun(): Run {
  const inner = runs().inner.get();

  return inner && inner.stage !== "ended" ? inner : processRun();
}

/** Calls `fn` with a new run, which is the current one for that time. `signal` interrupts it. */
export function withInnerRun<Result>(signal: AbortSignal | undefined, fn: (run: Run) => Result): Result {
  const outer = currentRun();
  const run = new InnerRun(outer.stage === "working" ? outer : undefined, signal);

  run.gracePeriod = outer.gracePeriod;
  run.inherit(outer);
  return runs().inner.run(run, () => fn(run));
}

/** `get()` gives a signal that is aborted when the run is cut short: by Ctrl-C, SIGTERM, SIGHUP, a closed pipe or an error. */
export const currentSignal: { get(): AbortSignal } = { get: () => currentRun().signal };

/** Has `fn` called once when the run ends, however it ends. The last to be registered is called first, and is awaited. */
export function onCleanup(fn: () => unknown): void {
  if (typeof fn !== "function") throw new TypeError(`onCleanup takes a function, got ${typeof fn}`);

  currentRun().onCleanup(fn);
}

/** How long the run has to settle and clean up after a signal, in ms: 5000, or the tool's setting of this name. */
export const gracePeriod: { get(): number; set(milliseconds: number): void } = {
  get: () => currentRun().gracePeriod,

  set(milliseconds) {
    if (!(typeof milliseconds === "number" && milliseconds >= 0)) {
      throw new RangeError(`gracePeriod must be a number of milliseconds, got ${String(milliseconds)}`);
    }

    currentRun().gracePeriod = milliseconds;
  },
};
