// How a run ends: the one place that decides, for a process, `callEntryPoint` and `runTool` alike.
import { causesOf, errorStatus } from "../../../std/error-text.js";
import { ignoreErrors } from "../../../std/errors.js";
import { forceCurrentOutputs } from "../../../std/ports/standard/current.js";
import type { EndingSignal } from "../../../std/ports/system/signal-listeners.js";
import { timerDelay } from "../../../std/timer-delay.js";
import type { Environment } from "../../getopt/sources/environment.js";
import { abandonPorts, commitPorts, type OwnedPort } from "../../getopt/values/owned-ports.js";
import { reportError } from "../output/error-report.js";
import type { Asker } from "../questions/question.js";

export interface Ending {
  readonly status: number;
  /** Whether an error or a signal cut the run short. */
  readonly isCutShort: boolean;
  readonly signal?: EndingSignal | undefined;
}

const defaultGracePeriod = 5000;

/** The share of the grace period in which the work may settle. The rest is kept for the clean-ups. */
const settlingShare = 0.8;

const signalNumbers = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };

export abstract class Run {
  readonly ownsProcess: boolean = false;
  /** The files of `inputFile` and `outputFile`. */
  readonly ports: OwnedPort[] = [];
  stage: "new" | "working" | "cleaning" | "ended" = "new";
  gracePeriod = defaultGracePeriod;
  /** Set once something has cut the run short. */
  cut: Ending | undefined;
  /** The last signal that came, and that a listener of the program's own has dealt with. */
  overheard: EndingSignal | undefined;
  /** Set where someone other than a terminal wants to hear of progress, such as a remote caller. */
  onProgress: ((progress: { label?: string; done: number; total?: number }) => void) | undefined;
  /** Set where the values came as JSON, and not as words. */
  isKeyed = false;
  report = (error: unknown): void => reportError(error, undefined, () => "", this);
  /** Set by `formatOptions`: stands in for `valuePrinter`, and is called for `undefined` too. */
  print: ((result: unknown) => unknown) | undefined;
  /** Set by `promptOptions`: a better way to ask than the plain one. */
  ask: Asker | undefined;
  /** Set while a bar or a spinner is on the terminal: erases it, and gives the function that lets it come back. */
  pauseDrawing: (() => () => void) | undefined;
  /** For each standard flag that the command has, whether it is on. */
  flags: { [Id in "verbose" | "quiet" | "yes" | "noInput"]?: () => boolean } = {};
  /** Set by `runTool`: variables to add to the environment of the programs that the run starts. */
  env: Environment | undefined;
  /** Passwords, and the text of `secret` options. */
  secrets = new Set<string>();

  readonly #cleanups: (() => unknown)[] = [];
  readonly #stoppers = new Set<() => void>();
  readonly #timers: NodeJS.Timeout[] = [];
  #isWatched = false;
  #controller: AbortController | undefined;
  #aborted: { reason: unknown } | undefined;
  #isOverdue = false;
  #stopWaiting = () => {};

  /** Called once, when the run first has something to lose: a signal that was handed out, or a clean-up. */
  protected abstract watch(): void;

  /** Lets the signals and stray errors that are on their way arrive. */
  protected async catchUp(): Promise<void> {}

  get isWatched(): boolean {
    return this.#isWatched;
  }

  /** Whether anything waits for the run's signal to be aborted. */
  get isSignalAwaited(): boolean {
    const signal = this.#controller?.signal;

    return (
      !!signal &&
      !signal.aborted &&
      process.getBuiltinModule("node:events").getEventListeners(signal, "abort").length > 0
    );
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#aborted) this.#controller.abort(this.#aborted.reason);

    this.#startWatching();
    return this.#controller.signal;
  }

  /** Adds a clean-up, and gives the function that takes it back. */
  onCleanup(cleanup: () => unknown): () => void {
    const entry = () => cleanup();

    this.#cleanups.push(entry);
    this.#startWatching();

    return () => {
      const index = this.#cleanups.lastIndexOf(entry);
      if (index >= 0) this.#cleanups.splice(index, 1);
    };
  }

  /**
   * Has `stop` called as soon as the run is aborted, or else when it ends, and gives the function that takes it back.
   * Unlike a listener of `signal`, it does not make the run wait for work that never heard of the signal.
   */
  onStop(stop: () => void): () => void {
    const forget = this.onCleanup(stop);
    this.#stoppers.add(stop);

    return () => {
      this.#stoppers.delete(stop);
      forget();
    };
  }

  /** Takes over what the user chose for another run. */
  inherit({ flags, ask, env, secrets }: Run): void {
    Object.assign(this, { flags: { ...flags }, ask, env, secrets: new Set(secrets) });
  }

  /** The text with `***` for each secret. Hiding a very short one would garble the text, and give the secret away. */
  masked(text: string, secrets: Iterable<string> = this.secrets): string {
    const longestFirst = [...secrets].sort((left, right) => right.length - left.length);

    return longestFirst.reduce((rest, secret) => (secret.length < 4 ? rest : rest.replaceAll(secret, "***")), text);
  }

  /** Does the work, cleans up, and settles the files. The work gives its status, or throws. */
  async perform(work: () => Promise<number>): Promise<Ending> {
    const { exitCode } = process;
    let status = 0;

    this.stage = "working";
    await this.#attempt(async () => {
      status = await work();
      forceCurrentOutputs();
      await this.catchUp();
    });

    this.stage = "cleaning";
    do {
      for (let next = this.#cleanups.pop(); next; next = this.#cleanups.pop()) await this.#attempt(next);
      await this.catchUp();
    } while (this.#cleanups.length > 0);

    this.#finishFiles(process.exitCode === exitCode || !Number(process.exitCode));
    this.#timers.forEach(clearTimeout);

    this.stage = "ended";
    return this.cut ?? { status, isCutShort: false };
  }

  /** Tells the work to stop, and leaves the status to it. */
  abort(reason: unknown): void {
    if (this.#aborted) return;

    this.#aborted = { reason };
    for (const stop of this.#stoppers) stop();
    this.#controller?.abort(reason);
  }

  throwIfAborted(): void {
    if (this.#aborted) throw this.#aborted.reason;
  }

  /** Ends the run for an error. The first one sets the status, and what only follows from it is not reported. */
  fail(error: unknown): void {
    const causes = causesOf(error);
    const isAbort = causes.some((cause) => (cause as Error | undefined)?.name === "AbortError");
    const isConsequence = this.#aborted !== undefined && (isAbort || causes.includes(this.#aborted.reason));

    if (isAbort && this.overheard && !this.cut) {
      this.interrupt(this.overheard);
    } else if (!this.cut) {
      const cause = isConsequence ? this.#aborted?.reason : error;

      this.cut = { status: errorStatus(cause), isCutShort: true };
      this.report(cause);
      this.abort(cause);
    } else if (!isConsequence) {
      this.report(error);
    }

    if (this.stage === "working") this.#stopWaiting();
  }

  /** Ends the run for a signal, within its grace period. */
  interrupt(signal: EndingSignal): void {
    if (this.cut?.signal) return;

    this.cut = { status: 128 + signalNumbers[signal], isCutShort: true, signal };
    this.abort(new DOMException(`interrupted by ${signal}`, "AbortError"));

    // Work that never asked for the signal will not stop for it.
    this.#after(this.#controller ? settlingShare : 0, () => this.stage === "working" && this.#stopWaiting());
    this.#after(1, () => {
      this.#isOverdue = true;
      this.#stopWaiting();
    });
  }

  /** Gives up on a promise that can never settle. */
  stall(): void {
    const what = this.stage === "cleaning" ? "a clean-up" : "the command";

    this.fail(new Error(`${what} waits for a promise that nothing is left to settle`));
    this.#stopWaiting();
  }

  /** For `process.exit`: starts each clean-up, of which only the synchronous part will run. */
  cleanUpNow(): void {
    this.stage = "cleaning";
    this.abort(new DOMException("the process is exiting", "AbortError"));

    for (let next = this.#cleanups.pop(); next; next = this.#cleanups.pop()) {
      try {
        Promise.resolve(next()).catch(() => {});
      } catch (error) {
        this.fail(error);
      }
    }

    if (this.cut) abandonPorts(this.ports);
  }

  /** Waits for a step to settle, or to be given up on. */
  #attempt(step: () => unknown): Promise<void> {
    return new Promise((resolve) => {
      this.#stopWaiting = resolve;
      new Promise((settle) => settle(step())).catch((error) => this.fail(error)).then(() => resolve());

      if (this.#isOverdue) resolve();
    });
  }

  #finishFiles(hasNoFailingCode: boolean): void {
    try {
      if (!this.cut) forceCurrentOutputs();
      if (!this.cut && hasNoFailingCode) return commitPorts(this.ports);
    } catch (error) {
      this.fail(error);
    }

    abandonPorts(this.ports);
    ignoreErrors(forceCurrentOutputs);
  }

  #startWatching(): void {
    if (this.#isWatched) return;

    this.#isWatched = true;
    this.watch();
  }

  #after(share: number, fn: () => void): void {
    this.#timers.push(setTimeout(fn, timerDelay(this.gracePeriod * share)));
  }
}
