/** Lets so many calls run at once, and so many more wait in order. */
export class CallQueue {
  readonly #waiting = new Set<() => void>();
  readonly #maxWaiting: number;
  #free: number;

  constructor(maxRunning: number, maxWaiting: number) {
    this.#free = maxRunning;
    this.#maxWaiting = maxWaiting;
  }

  get isFull(): boolean {
    return this.#free === 0 && this.#waiting.size >= this.#maxWaiting;
  }

  /** Waits for a turn, which must be given back by `leave`. Gives `false` if `signal` was aborted first. */
  async enter(signal: AbortSignal): Promise<boolean> {
    if (signal.aborted) return false;

    if (this.#free > 0) {
      this.#free--;
      return true;
    }

    return new Promise((resolve) => {
      const admit = () => resolve(true);

      this.#waiting.add(admit);
      signal.addEventListener("abort", () => this.#waiting.delete(admit) && resolve(false));
    });
  }

  leave(): void {
    const [next] = this.#waiting;
    if (!next) return void this.#free++;

    this.#waiting.delete(next);
    next();
  }
}
