// The process of one call: its streams, its channel and its end.
import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { errorText } from "../../std/error-text.js";
import { type Description, type Message, protocolVersion, type Request } from "../multicall/called/protocol.js";
import type { Caller, Outcome, Sink } from "./calls.js";
import { awaitGroup, signalGroup, spawnLeader } from "./process-group.js";
import { afterMarker, linesOf } from "./streams.js";
import { forgetGroup, wakeWatchdog, watchGroup } from "./watchdog.js";

/** Beyond the grace period, the time that a tool has to die by itself, and then its pipes to close, in ms. */
const margin = 500;

/** A tool that waits in a write dies of a signal with no clean-up, so it gets this long to leave the write, in ms. */
const drainingTime = 100;

export class Child {
  /** Settles when the process has ended and all its output is delivered. */
  readonly ended: Promise<Outcome>;
  /** Once it was stopped, settles when nothing is left of its group. */
  gone: Promise<void> | undefined;
  description: Description | undefined;
  isReady: boolean;
  hasEnded = false;

  readonly #process: ChildProcess;
  readonly #pipes: (Socket | null | undefined)[];
  /** Ends the wait of each sink that is holding a stream back. */
  readonly #held = new Set<(value?: unknown) => void>();
  #caller: Caller = {};
  #gracePeriod = 5000;
  #isUsageError = false;
  #problem: string | undefined;
  #prelude = "";

  /** A shell script has no channel, and is ready from the start. */
  constructor(command: readonly string[], env: NodeJS.ProcessEnv, hasChannel: boolean) {
    wakeWatchdog();

    const { leader, streams } = spawnLeader(command, env, hasChannel);

    this.isReady = !hasChannel;
    this.#process = leader;
    this.#pipes = streams;
    this.#watch();
    for (const pipe of this.#pipes) pipe?.on("error", () => {});

    const exit = new Promise<[number | null, NodeJS.Signals | null]>((resolve) => {
      this.#process.on("exit", (status, signal) => {
        // A crash leaves nobody to end what the command has started.
        if (signal && !this.gone && signal !== "SIGPIPE") this.#fail(`it died of ${signal}`);
        resolve([status, signal]);
      });

      this.#process.on("error", (error) => {
        this.#problem ??= `cannot start: ${errorText(error)}`;
        resolve([127, null]);
      });
    });

    this.ended = Promise.all([exit, ...this.#read()]).then(([ending]) => this.#outcome(...ending));

    this.ended.then(() => this.gone).then(() => forgetGroup(leader));
  }

  /** A spare does not keep the server alive. */
  setIdle(isIdle: boolean): void {
    for (const handle of [this.#process, ...this.#pipes]) handle?.[isIdle ? "unref" : "ref"]?.();
  }

  begin(request: Request | undefined, caller: Caller): void {
    const { pipeline } = process.getBuiltinModule("node:stream");
    const [stdin, , , channel] = this.#pipes;

    this.#caller = caller;
    if (request) channel?.write(`${JSON.stringify(request)}\n`);

    if (stdin && caller.stdin) pipeline(caller.stdin, stdin, () => {});
    else stdin?.end();
  }

  /** Ends a spare. It exits when it finds that no request comes. */
  async dismiss(): Promise<void> {
    const timer = setTimeout(() => this.stop("SIGTERM"), margin);

    this.setIdle(false);
    this.#pipes[3]?.end();

    await this.ended;
    clearTimeout(timer);
  }

  /** Signals the group, and kills it when its grace period is over. */
  stop(signal: NodeJS.Signals): void {
    if (this.hasEnded) return;

    signalGroup(this.#process, signal);

    this.gone ??= awaitGroup(this.#process, this.#gracePeriod + margin).then(() => {
      // A process that has left the group may still hold the pipes.
      const timer = setTimeout(() => this.#closePipes(), margin);

      return this.ended.then(() => clearTimeout(timer));
    });

    this.#watch();
  }

  /** Stops it for a caller who hears no more. */
  abandon(signal: NodeJS.Signals): void {
    const wasHeld = this.#release();

    if (wasHeld) setTimeout(() => this.stop(signal), drainingTime);
    else this.stop(signal);
  }

  #watch(): void {
    if (!this.hasEnded) watchGroup(this.#process, this.#gracePeriod + margin, this.gone !== undefined);
  }

  #release(): boolean {
    const wasHeld = this.#held.size > 0;

    this.#caller = {};
    for (const resume of this.#held) resume();
    this.#held.clear();
    return wasHeld;
  }

  #closePipes(): void {
    this.#release();
    for (const pipe of this.#pipes) pipe?.destroy();
  }

  #read(): Promise<void>[] {
    const [, stdout, stderr, channel] = this.#pipes;
    if (!stdout || !stderr) return [];
    if (!channel) return [this.#pump(stdout, "stdout"), this.#pump(stderr, "stderr")];

    const errors = afterMarker(stderr, (prelude) => {
      this.#prelude = prelude.trim();
    });

    return [this.#pump(afterMarker(stdout), "stdout"), this.#pump(errors, "stderr"), this.#listen(channel)];
  }

  async #pump(chunks: AsyncIterable<Buffer>, name: "stdout" | "stderr"): Promise<void> {
    try {
      for await (const chunk of chunks) await this.#deliver(this.#caller[name], chunk);
    } catch {
      // Leaving the loop has closed the pipe, and the child learns of it as of any reader that left.
    }
  }

  async #listen(channel: Socket): Promise<void> {
    try {
      for await (const line of linesOf(channel)) await this.#hear(JSON.parse(line.toString()), line.length);
    } catch (error) {
      // A child that ends without reading its request resets the channel.
      if ((error as NodeJS.ErrnoException).code) return;

      this.#fail(errorText(error));
    }
  }

  #fail(problem: string): void {
    this.#problem ??= problem;
    this.stop("SIGTERM");
  }

  #hear(message: Message, size: number): unknown {
    const { ready, progress, description, isUsageError } = message;

    this.isReady ||= ready !== undefined;
    if (ready && ready.version !== protocolVersion) throw new Error("it was built by a newer jird; update this one");

    this.#gracePeriod = ready?.gracePeriod ?? this.#gracePeriod;
    if (ready) this.#watch();

    this.description ??= description;
    this.#isUsageError ||= isUsageError === true;

    if (progress) return this.#deliver(this.#caller.progress, progress);
    return ("result" in message || message.items) && this.#deliver(this.#caller.result, { ...message, size });
  }

  async #deliver<Piece>(sink: Sink<Piece> | undefined, piece: Piece): Promise<void> {
    const taken = sink?.(piece);
    if (!(taken instanceof Promise)) return;

    await new Promise((resolve, reject) => {
      this.#held.add(resolve);
      taken.then(resolve, reject).then(() => this.#held.delete(resolve));
    });
  }

  #outcome(code: number | null, signal: NodeJS.Signals | null): Outcome {
    const status = code ?? 128 + process.getBuiltinModule("node:os").constants.signals[signal as NodeJS.Signals];

    this.hasEnded = true;
    this.#closePipes();

    if (!this.isReady) this.#problem ??= `it ended before it took the call${this.#prelude && `: ${this.#prelude}`}`;

    return {
      status: this.#problem ? status || 2 : status,
      signal: signal ?? undefined,
      isUsageError: this.#isUsageError,
      problem: this.#problem,
    };
  }
}
