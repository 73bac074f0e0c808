/** A time as a timer takes it. A longer delay would overflow and fire at once, and newer Nodes warn of a negative one. */
export function timerDelay(milliseconds: number): number {
  return Math.max(0, Math.min(milliseconds, 2 ** 31 - 1));
}
