// The life of calls, whatever runs them: the queue, the time limit, cancelling and closing.

import { errorText } from "../../std/error-text.js";
import { timerDelay } from "../../std/timer-delay.js";
import { isGetoptError } from "../getopt/error.js";
import type { Description } from "../multicall/called/protocol.js";
import type { Caller, CallLimits, CallRequest, OpenedTool, Outcome } from "./calls.js";
import type { Child } from "./child.js";
import { CallQueue } from "./queue.js";

/** A kind of tool: a program or a shell script. */
export interface Runner {
  readonly description: Description;
  /** Checks a request, and gives the function that starts its child. */
  prepare(request: CallRequest): (caller: Caller) => Child;
  close?(): Promise<unknown>;
}

/** As timeout(1) has it. */
const timedOutStatus = 124;

const cancelled: Outcome = { status: 143, isUsageError: false, problem: "the call was cancelled" };

export function checkLimits(limits: CallLimits): void {
  for (const [name, least] of Object.entries({ maxCalls: 1, maxQueue: 0, callTimeout: 0, spares: 0 })) {
    const value = limits[name as keyof CallLimits] ?? least;

    if (typeof value !== "number" || !(value >= least)) {
      throw new RangeError(`${name} must be a number of at least ${least}, got ${value}`);
    }
  }
}

export function serve(
  runner: Runner,
  { maxCalls = 16, maxQueue = 256, callTimeout = 600_000 }: CallLimits,
): OpenedTool {
  const queue = new CallQueue(maxCalls, maxQueue);
  const open = new Map<AbortController, Promise<unknown>>();
  let isClosed = false;

  /** `signal` is aborted by whatever ends the call early. */
  async function run(request: CallRequest, caller: Caller, signal: AbortSignal, onChild: (child: Child) => void) {
    const start = runner.prepare(request);

    if (queue.isFull) {
      const problem = `too many calls: ${maxCalls} are running and ${maxQueue} are waiting; try again later`;
      return { status: 75, isUsageError: false, isBusy: true, problem };
    }

    if (!(await queue.enter(signal))) return cancelled;

    try {
      if (signal.aborted) return cancelled;

      const child = start(caller);
      onChild(child);
      return await withinTime(child, callTimeout);
    } finally {
      queue.leave();
    }
  }

  async function call(request: CallRequest, caller: Caller): Promise<Outcome> {
    const { signal, interrupt } = caller;
    if (isClosed || signal?.aborted || interrupt?.aborted) return cancelled;

    const ending = new AbortController();
    let child: Child | undefined;

    const onLeave = () => ending.abort(signal?.reason);
    const onInterrupt = () => (child ? child.stop(interrupt?.reason) : ending.abort());

    ending.signal.onabort = () => child?.abandon(ending.signal.reason === "SIGKILL" ? "SIGKILL" : "SIGTERM");
    signal?.addEventListener("abort", onLeave);
    interrupt?.addEventListener("abort", onInterrupt);

    const outcome = run(request, caller, ending.signal, (started) => {
      child = started;
    }).catch(refusal);

    const settled = outcome.then(async () => {
      signal?.removeEventListener("abort", onLeave);
      interrupt?.removeEventListener("abort", onInterrupt);
      await child?.gone;
      open.delete(ending);
    });

    open.set(ending, settled);
    return outcome;
  }

  async function close(): Promise<void> {
    isClosed = true;

    for (const ending of open.keys()) ending.abort();
    await Promise.all([runner.close?.(), ...open.values()]);
  }

  return { ...runner.description, call, close };
}

async function withinTime(child: Child, timeout: number): Promise<Outcome> {
  let isLate = false;

  function giveUp(): void {
    isLate = true;
    child.stop("SIGTERM");
  }

  const timer = timeout > 0 ? setTimeout(giveUp, timerDelay(timeout)) : undefined;
  const outcome = await child.ended;

  clearTimeout(timer);
  if (!isLate) return outcome;

  return { status: timedOutStatus, isUsageError: false, problem: `the call was stopped after ${timeout / 1000} s` };
}

function refusal(error: unknown): Outcome {
  return { status: 2, isUsageError: isGetoptError(error), problem: errorText(error) };
}
