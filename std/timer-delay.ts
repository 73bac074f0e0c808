/** A time that a user gave, as a timer takes it. A longer delay would overflow, and fire at once. */
export function timerDelay(milliseconds: number): number {
  return Math.min(milliseconds, 2 ** 31 - 1);
}
