import { type ChildProcess, fork } from "node:child_process";
import type { Socket } from "node:net";
import { timerDelay } from "../../../std/timer-delay.js";
import { buildInfo } from "../../multicall/dispatch/build-info.js";
import type { HttpdConfig } from "./config.js";
import { configVariable, type Order, type Report } from "./worker.js";

/** The time that a worker has to load its handlers, in ms. */
const startTimeout = 120_000;

/** The time that it has for its clean-ups, after `stopTimeout`. */
const cleanUpTimeout = 5000;

/** A worker, as its supervisor sees it. */
export class WorkerProcess {
  /** Resolves when it can serve, and rejects if it ends first. */
  readonly ready: Promise<void>;
  /** Resolves if it gets a signal, and so wants to stop. */
  readonly leaving: Promise<string>;
  /** Resolves with its signal or status. */
  readonly ended: Promise<string>;

  readonly #child: ChildProcess;
  readonly #stopTimeout: number;
  /** For each connection that is still to be sent, what to do if it never is. */
  readonly #unsent = new Set<() => void>();
  #state: "starting" | "serving" | "stopping" = "starting";

  constructor(config: HttpdConfig) {
    // An executable takes no script, so there the applet's name stands in a script's place.
    const [first = "", ...words] = buildInfo().executable ? ["httpd"] : [process.argv[1], "httpd"];
    const child = fork(first, words, { env: { ...process.env, [configVariable]: JSON.stringify(config) } });

    this.#child = child;
    this.#stopTimeout = config.stopTimeout;

    this.ended = new Promise((resolve) => {
      child.on("exit", (status, signal) => resolve(signal ?? `status ${status}`));
      child.on("error", (error) => child.pid === undefined && resolve(error.message));
    });

    this.leaving = new Promise((resolve) => {
      child.on("message", (report: Report | null) => report?.jirdHttpd === "leaving" && resolve("a signal"));
    });

    this.ready = this.#untilReady();
    this.ended.then(() => this.#giveBack());
  }

  get isTaking(): boolean {
    return this.#state === "serving" && this.#child.connected;
  }

  /** Sends it a connection, or calls `onReturn` if it dies before that has left. */
  give(address: number, socket: Socket, onReturn: () => void): void {
    this.#unsent.add(onReturn);
    this.#child.send({ address } satisfies Order, socket, () => this.#unsent.delete(onReturn));
  }

  /** Lets it finish its requests, and kills it if it does not end in time. */
  async stop(): Promise<void> {
    const child = this.#child;
    const deadline = setTimeout(() => child.kill("SIGKILL"), timerDelay(this.#stopTimeout + cleanUpTimeout));

    if (this.#state === "starting") child.kill("SIGTERM");
    if (child.connected) child.send("stop" satisfies Order, () => {});
    this.#state = "stopping";

    await this.ended;
    clearTimeout(deadline);
  }

  #untilReady(): Promise<void> {
    return new Promise((resolve, reject) => {
      const fail = (reason: string) => reject(new Error(reason));

      this.#child.on("message", (report: Report | null) => {
        if (report?.jirdHttpd === "failed") fail(report.reason);
        if (report?.jirdHttpd !== "ready" || this.#state !== "starting") return;

        this.#state = "serving";
        resolve();
      });

      setTimeout(fail, startTimeout, `a worker did not start in ${startTimeout} ms`).unref();
      // Its last message may be read after its end is.
      this.ended.then((how) => setTimeout(fail, 50, `a worker ended with ${how} as it started`));
    });
  }

  #giveBack(): void {
    this.#state = "stopping";
    for (const onReturn of this.#unsent) onReturn();
  }
}
