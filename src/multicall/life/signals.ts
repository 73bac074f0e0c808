// Listens for signals beside the program's own listeners, which have the last word.
import { type EndingSignal, endingSignals, removeSignalListeners } from "../../../std/ports/system/signal-listeners.js";
import type { Run } from "./run.js";

export interface SignalWatch {
  /** To be called when the run becomes watched. */
  update(): void;
  stop(): void;
}

/** Interrupts a watched run at a signal. If the program has a listener for it, the run only hears that it came. */
export function watchSignals(run: Run, onInterrupt: () => void): SignalWatch {
  const events: NodeJS.EventEmitter = process;
  let isStopped = false;

  const isOurs = (listener: unknown) => listener === onSignal;
  const hasOthers = (signal: EndingSignal) => !process.listeners(signal).every(isOurs);

  function update(signal: EndingSignal, others = hasOthers(signal)): void {
    // With no listener left, a second Ctrl-C kills even a clean-up that blocks.
    const isSecondCtrlC = signal === "SIGINT" && run.cut?.signal !== undefined;
    const isWanted = !isStopped && !isSecondCtrlC && (run.isWatched || others);

    if (!isWanted) events.off(signal, onSignal);
    else if (!process.listeners(signal).some(isOurs)) events.prependListener(signal, onSignal);
  }

  function onSignal(signal: EndingSignal): void {
    if (!hasOthers(signal)) {
      run.interrupt(signal);
      update("SIGINT");
      return onInterrupt();
    }

    // Libraries that clean up at a signal raise it again only if they find themselves its last listener.
    run.overheard = signal;
    events.off(signal, onSignal);
    process.nextTick(update, signal);
  }

  function onChange(others: true | undefined) {
    return (event: EndingSignal, listener: unknown) => {
      if (endingSignals.includes(event) && !isOurs(listener)) update(event, others);
    };
  }

  const [onAdded, onRemoved] = [onChange(true), onChange(undefined)];

  function updateAll(): void {
    for (const signal of endingSignals) update(signal);
  }

  events.on("newListener", onAdded).on("removeListener", onRemoved);
  updateAll();

  return {
    update: updateAll,
    stop() {
      isStopped = true;
      events.off("newListener", onAdded).off("removeListener", onRemoved);
      updateAll();
    },
  };
}

/** Ends the process by a signal, which stops the loop of a shell where a status would not. */
export function dieOf(signal: EndingSignal, status: number): never {
  removeSignalListeners(signal);
  if (process.platform !== "win32") process.kill(process.pid, signal);

  // Windows has no such death, and the first process of a container is spared it.
  return process.exit(status);
}
