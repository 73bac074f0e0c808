/** The signals that ask a program to end. */
export const endingSignals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export type EndingSignal = (typeof endingSignals)[number];

/** Whether a signal would wait for the event loop, instead of ending the process at once. */
export function hasSignalListeners(): boolean {
  return endingSignals.some((signal) => process.listenerCount(signal) > 0);
}

/** Takes a signal's listeners off, the last first, and gives them in their order. */
export function removeSignalListeners(signal: EndingSignal): (() => void)[] {
  const current = () => process.rawListeners(signal) as (() => void)[];
  const removed = current();

  // Taking one off may take off or add another, by way of the event "removeListener".
  for (let last = current().at(-1); last; last = current().at(-1)) process.off(signal, last);
  return removed;
}

/** Calls `fn` while a signal kills at once. One that has come and not yet reached its listeners is lost. */
export function withoutSignalListeners<Result>(fn: () => Result): Result {
  const removed = endingSignals.map((signal) => ({ signal, listeners: removeSignalListeners(signal) }));

  try {
    return fn();
  } finally {
    for (const { signal, listeners } of removed) {
      for (const listener of listeners)
        if (!process.rawListeners(signal).includes(listener)) process.on(signal, listener);
    }
  }
}
