import { errorStatus } from "../../std/error-text.js";
import { quoted } from "../../std/printable.js";
import { currentRun } from "../multicall/life/current-run.js";
import { commandText } from "./error.js";
import { readLines, readText, succeeded } from "./output.js";
import { type Pipeline, startPipeline } from "./pipeline.js";
import type { Stage } from "./stage.js";

/**
 * A program, or a pipeline of them, that starts as soon as the calling code waits for anything. Awaited, it shares the
 * current ports and rejects if it fails. Call at most one of its methods, at once.
 */
export class RunningProgram implements PromiseLike<undefined> {
  readonly #stages: readonly Stage[];
  /** The method that has decided where the output goes. */
  #use: string | undefined;
  #outcome: Promise<undefined> | undefined;

  /** @internal */
  constructor(stages: readonly Stage[]) {
    this.#stages = stages;
    queueMicrotask(() => this.#use ?? this.#share());
  }

  /** What it prints, less one final line break. */
  text(): Promise<string> {
    return quietIfCutShort(this.#readText());
  }

  /** What it prints, read as JSON. The type is not checked. */
  json<Value = unknown>(): Promise<Value> {
    return quietIfCutShort(this.#readText().then((text) => this.#parse(text)));
  }

  /** The lines that it prints, as they come. It starts when the first is asked for, and leaving the loop ends it. */
  lines(): AsyncGenerator<string, void> {
    this.#claim(".lines()");

    return readLines(
      () => startPipeline(this.#stages, true),
      () => this.#describe(),
    );
  }

  /** Its status, which is 0 for success. This never rejects. */
  status(): Promise<number> {
    const outcome = this.#use === undefined || this.#outcome ? this.#share() : this.#claim(".status()");
    const run = currentRun();

    return Promise.resolve(outcome).then(
      () => 0,
      // The pause keeps a loop that tries again from starving the clean-ups of a run that is cut short.
      (error) => new Promise((resolve) => setImmediate(resolve, run.cut?.status ?? errorStatus(error))),
    );
  }

  /** A pipeline in which `next` reads what this prints. It fails if any of its programs does. */
  pipe(next: RunningProgram): RunningProgram {
    this.#claim(".pipe()");
    if (!(next instanceof RunningProgram)) throw new TypeError("pipe takes another command: run`a`.pipe(run`b`)");

    next.#claim(".pipe()");
    return new RunningProgram([...this.#stages, ...next.#stages]);
  }

  // biome-ignore lint/suspicious/noThenProperty: awaiting a command is its plainest use
  then<Value = void, Other = never>(
    onValue?: ((value: undefined) => Value | PromiseLike<Value>) | null,
    onError?: ((error: unknown) => Other | PromiseLike<Other>) | null,
  ): Promise<Value | Other> {
    return this.#share().then(onValue, onError);
  }

  catch<Other = never>(onError: (error: unknown) => Other | PromiseLike<Other>): Promise<undefined | Other> {
    return this.#share().catch(onError);
  }

  finally(onEnd: () => unknown): Promise<void> {
    return this.#share().finally(onEnd);
  }

  #share(): Promise<undefined> {
    this.#outcome ??= quietIfCutShort(this.#start("await", false).then(succeeded));
    return this.#outcome;
  }

  async #readText(): Promise<string> {
    return readText(await this.#start(".text()", true), () => this.#describe());
  }

  #parse<Value>(text: string): Value {
    try {
      return JSON.parse(text.replace(/^\ufeff/, ""));
    } catch {
      throw new SyntaxError(`${this.#describe()} printed no valid JSON: ${quoted(currentRun().masked(text))}`);
    }
  }

  #start(use: string, isCaptured: boolean): Promise<Pipeline> {
    this.#claim(use);
    return startPipeline(this.#stages, isCaptured);
  }

  #claim(use: string): void {
    if (this.#use === "await")
      throw new TypeError(`${this.#describe()} has started; call ${use} at once, before any await`);
    if (this.#use) throw new TypeError(`${this.#describe()} runs once, and ${this.#use} has its output`);

    this.#use = use;
  }

  #describe(): string {
    return this.#stages.map(({ words }) => commandText(words)).join(" | ");
  }
}

/** A run that is cut short stops the programs that it has not awaited yet, and then nobody is left to hear them fail. */
function quietIfCutShort<Value>(outcome: Promise<Value>): Promise<Value> {
  const run = currentRun();

  const passedOn: Promise<Value> = outcome.catch((error) => {
    if (run.cut) passedOn.catch(() => {});
    throw error;
  });

  return passedOn;
}
