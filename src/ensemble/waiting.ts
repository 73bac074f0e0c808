import { timerDelay } from "../../std/timer-delay.js";

/** Gives what `promise` gives, or `undefined` once a time has passed. That time may be over already. */
export async function within<Value>(milliseconds: number, promise: Promise<Value>): Promise<Value | undefined> {
  let timer: NodeJS.Timeout | undefined;

  // Timers come before input in the event loop, so an answer that is there already gets its turn.
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => setImmediate(resolve, undefined), timerDelay(milliseconds));
  });

  try {
    return await Promise.race([promise, late]);
  } finally {
    clearTimeout(timer);
  }
}

export function inSeconds(milliseconds: number): string {
  return `${milliseconds / 1000} s`;
}
