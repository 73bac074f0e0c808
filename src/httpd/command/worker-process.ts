import cluster, { type Worker } from "node:cluster";
import { buildInfo } from "../../multicall/dispatch/build-info.js";
import type { HttpdConfig } from "./config.js";
import { configVariable, type WorkerReport } from "./worker.js";

/** The time that a worker has to load its handlers and listen, in ms. */
const startTimeout = 120_000;

/** The time that it has for its clean-ups, after `stopTimeout`. */
const cleanUpTimeout = 5000;

/** A worker, as its supervisor sees it. */
export class WorkerProcess {
  /** Resolves when it listens, and rejects if it ends first. */
  readonly listening: Promise<void>;
  /** Resolves with its signal or status. */
  readonly ended: Promise<string>;

  readonly #worker: Worker;
  readonly #stopTimeout: number;

  constructor(config: HttpdConfig) {
    // An executable takes no script, so there the first word stands in a script's place.
    cluster.setupPrimary(buildInfo().executable ? { exec: "httpd", args: [] } : { args: ["httpd"] });

    const worker = cluster.fork({ [configVariable]: JSON.stringify(config) });
    this.#worker = worker;
    this.#stopTimeout = config.stopTimeout;

    this.ended = new Promise((resolve) => {
      worker.on("exit", (status, signal) => resolve(signal ?? `status ${status}`));
      // An error of one that did start is about a message to it, as it died.
      worker.on("error", (error) => worker.process.pid === undefined && resolve(error.message));
    });

    this.listening = new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`a worker did not start in ${startTimeout} ms`)), startTimeout);
      timer.unref();

      worker.on("message", (report: WorkerReport | null) => {
        if (report?.jirdHttpd === "listening") resolve();
        if (report?.jirdHttpd === "failed") reject(new Error(report.reason));
      });

      // Its last message may be read after its end is.
      this.ended.then((how) => setTimeout(() => reject(new Error(`a worker ended with ${how} as it started`)), 50));
    });
  }

  /** Lets it finish its requests, and kills it if it does not end in time. */
  async stop(): Promise<void> {
    const { process: child } = this.#worker;
    const deadline = setTimeout(() => child.kill("SIGKILL"), Math.min(this.#stopTimeout + cleanUpTimeout, 2 ** 31 - 1));

    child.kill("SIGTERM");
    await this.ended;
    clearTimeout(deadline);
  }
}
