// Counts work, and by the clock tells the terminal and a remote caller how far it has come.
import { currentRun } from "../multicall/life/current-run.js";
import { statusLineFor } from "./status-line.js";
import type { Status } from "./status-text.js";

/** The time between two reports, and before the first, in ms. */
const interval = 100;

/** Quick items read the clock only once in this many. */
const longestStride = 64;

export class Meter {
  readonly #run = currentRun();
  readonly #line = statusLineFor(this.#run);
  readonly #status: Status;
  readonly #remove: (() => void) | undefined;
  readonly #timer: NodeJS.Timeout | undefined;
  #release: (() => void) | undefined;
  #isStopped = false;

  #done = 0;
  #nextLook = 1;
  #stride = 1;
  #lastLook = Date.now();
  #lastReport = this.#lastLook;

  constructor(label: string | undefined, total: number | undefined, isCounting: boolean) {
    this.#status = { label, total, done: isCounting ? 0 : undefined, start: this.#lastLook };
    this.#remove = this.#line?.add(this.#status, this.#run);
    this.#tellCaller();

    if (this.#line || this.#run.onProgress) this.#timer = setInterval(() => this.#onTimer(), interval).unref();
  }

  /** Counts one item as done. Throws if the run has been cut short, so that a loop ends with it. */
  count(): void {
    if (++this.#done === this.#nextLook) this.#look();
  }

  stop(): void {
    if (this.#isStopped) return;

    this.#isStopped = true;
    clearInterval(this.#timer);
    this.#release?.();
    this.#remove?.();

    if (this.#done > 0) this.#tellCaller();
  }

  #look(): void {
    const now = Date.now();

    this.#stride = now - this.#lastLook > 1 ? 1 : Math.min(this.#stride * 2, longestStride);
    this.#nextLook = this.#done + this.#stride;
    this.#lastLook = now;

    if (this.#run.stage === "working") this.#run.throwIfAborted();
    if (Math.abs(now - this.#lastReport) >= interval && !this.#isStopped) this.#report(now);
  }

  /** Listening for Ctrl-C waits until the event loop is seen to turn: a loop that blocks it must stay easy to kill. */
  #onTimer(): void {
    if (this.#line) this.#release ??= this.#run.onStop(() => this.stop());

    this.#nextLook = this.#done + 1;
    this.#report(Date.now());
  }

  #report(now: number): void {
    this.#lastReport = now;

    if (this.#status.done !== undefined && this.#status.done !== this.#done) {
      this.#status.done = this.#done;
      this.#tellCaller();
    }

    this.#line?.draw(now, interval);
  }

  #tellCaller(): void {
    const { label, total } = this.#status;

    this.#run.onProgress?.({ label: label && this.#run.masked(label), done: this.#done, total });
  }
}
