// The run that is the whole process: it listens for signals and stray errors, and exits.
import { standardFailures } from "../../../std/ports/standard/console-streams.js";
import { finishPorts } from "../../../std/ports/system/at-exit.js";
import { hasSignalListeners } from "../../../std/ports/system/signal-listeners.js";
import { cleanUpAtExit } from "./at-exit.js";
import { type Ending, Run } from "./run.js";
import { dieOf, type SignalWatch, watchSignals } from "./signals.js";

/** How long a program may go on logging to a broken stream, with no turn of the event loop, in ms. */
const loggingInVain = 200;

/**
 * Before a tool's main starts, and after it has returned, there is such a run too. It has no work, and so ends with
 * the process.
 */
export class ProcessRun extends Run {
  override readonly ownsProcess = true;

  #signals: SignalWatch | undefined;
  #forgetAtExit: (() => void) | undefined;
  #keepAlive: NodeJS.Timeout | undefined;
  #brokenSince: number | undefined;

  /** Does the work. After an error or a signal it ends the process; after a return, timers and servers carry on. */
  override async perform(work: () => Promise<number>): Promise<Ending> {
    this.#listen();
    const ending = await super.perform(work);
    this.#stopListening();

    if (ending.signal) {
      finishPorts(false);
      dieOf(ending.signal, ending.status);
    }

    if (ending.isCutShort) process.exit(ending.status);
    if (ending.status !== 0) process.exitCode = ending.status;
    return ending;
  }

  /** Ends the process for an error that nothing caught. */
  crash(error: unknown): void {
    this.fail(error);
    this.#endIfIdle();
  }

  protected override watch(): void {
    this.#listen().update();
    this.#forgetAtExit = cleanUpAtExit(this);

    standardFailures.onClosedPipe = (error) => this.abort(error);
    standardFailures.onConsoleFailure = (error) => this.#failConsole(error);
  }

  /** A signal is read in the poll phase, of which there is surely one between two immediates. */
  protected override async catchUp(): Promise<void> {
    if (this.ports.length === 0 && !hasSignalListeners()) return;

    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
  }

  #listen(): SignalWatch {
    if (!this.#signals) process.on("beforeExit", this.#onEmptyLoop);

    this.#signals ??= watchSignals(this, () => this.#endIfIdle());
    return this.#signals;
  }

  #stopListening(): void {
    process.off("beforeExit", this.#onEmptyLoop);
    this.#signals?.stop();
    this.#forgetAtExit?.();
    clearInterval(this.#keepAlive);

    standardFailures.onClosedPipe = undefined;
    standardFailures.onConsoleFailure = undefined;
  }

  #endIfIdle(): void {
    if (this.stage === "new") this.perform(async () => 0);
  }

  readonly #onEmptyLoop = (): void => {
    if (this.stage === "new") this.#endIfIdle();
    // Node does not wait for signals, but work that waits for `currentSignal` means to.
    else if (this.stage === "working" && this.isSignalAwaited) this.#keepAlive = setInterval(() => {}, 2 ** 30);
    else this.stall();

    // The event comes again only if the loop has had something to do.
    setImmediate(() => {});
  };

  /** `console` swallows errors, so a loop that only logs never gives the clean-ups their turn. */
  #failConsole(error: unknown): void {
    if (!this.cut) this.crash(error);

    if (this.#brokenSince === undefined) {
      this.#brokenSince = Date.now();
      setImmediate(() => {
        this.#brokenSince = undefined;
      });
    } else if (Date.now() - this.#brokenSince > loggingInVain) {
      process.exit(this.cut?.status);
    }
  }
}
