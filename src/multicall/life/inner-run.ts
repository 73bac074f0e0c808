import { cleanUpAtExit } from "./at-exit.js";
import { type Ending, Run } from "./run.js";

/** The run of `callEntryPoint` or `runTool`. It never exits or listens for signals, but ends with the run around it. */
export class InnerRun extends Run {
  readonly #outer: Run | undefined;
  readonly #releases: (() => void)[] = [];
  #ending: Promise<Ending> | undefined;

  /** `signal` interrupts it as Ctrl-C would. */
  constructor(outer: Run | undefined, signal?: AbortSignal) {
    super();
    this.#outer = outer;
    if (signal) this.#follow(signal, () => this.interrupt("SIGINT"));
  }

  override async perform(work: () => Promise<number>): Promise<Ending> {
    try {
      this.#ending = super.perform(async () => {
        this.throwIfAborted();
        return work();
      });

      return await this.#ending;
    } finally {
      for (const release of this.#releases) release();
    }
  }

  protected override watch(): void {
    const outer = this.#outer;

    this.#releases.push(cleanUpAtExit(this));
    if (!outer) return;

    this.#follow(outer.signal, () => {
      if (outer.cut?.signal) this.interrupt(outer.cut.signal);
      else this.abort(outer.signal.reason);
    });

    // An outer run that is cut short does not wait for its work, of which this run is a part.
    this.#releases.push(outer.onCleanup(() => outer.cut && this.#endWith(outer.signal.reason)));
  }

  #endWith(reason: unknown): Promise<Ending> | undefined {
    this.cut ??= this.#outer?.cut;
    this.fail(reason);
    return this.#ending;
  }

  #follow(signal: AbortSignal, onAbort: () => void): void {
    if (signal.aborted) return onAbort();

    // Many runs at once may follow one signal.
    process.getBuiltinModule("node:events").setMaxListeners(0, signal);
    signal.addEventListener("abort", onAbort);
    this.#releases.push(() => signal.removeEventListener("abort", onAbort));
  }
}
