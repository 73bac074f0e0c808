// Keeps the workers running. node:cluster holds the ports in this process, and hands each connection to a worker.
import { printError } from "../server/print-error.js";
import type { HttpdConfig } from "./config.js";
import { WorkerProcess } from "./worker-process.js";

/** The wait before a worker is started again doubles between these, in ms. One that lived as long starts afresh. */
const [shortestDelay, longestDelay] = [100, 10_000];

/** The place of one worker and its successors. */
interface Slot {
  readonly number: number;
  worker?: WorkerProcess | undefined;
  restart?: NodeJS.Timeout;
  delay: number;
}

export class Supervisor {
  readonly #config: HttpdConfig;
  readonly #slots: Slot[];
  /** Also those that are starting or stopping. */
  readonly #alive = new Set<WorkerProcess>();
  #replacing = Promise.resolve();
  #isReplacementDue = false;
  #isStopping = false;

  constructor(config: HttpdConfig, count: number) {
    this.#config = config;
    this.#slots = Array.from({ length: count }, (_, index) => ({ number: index + 1, delay: shortestDelay }));
  }

  /** The first goes alone, so that a fault shows once, and so that TypeScript is translated once. */
  async start(): Promise<void> {
    await Promise.all(this.#slots.slice(0, 1).map((slot) => this.#fill(slot)));
    await Promise.all(this.#slots.slice(1).map((slot) => this.#fill(slot)));
  }

  /** Replaces the workers one by one, after any replacement that is under way. */
  replaceAll(): void {
    if (this.#isReplacementDue) return;
    this.#isReplacementDue = true;

    this.#replacing = this.#replacing.then(async () => {
      this.#isReplacementDue = false;

      try {
        for (const slot of this.#slots) await this.#fill(slot);
        console.error("replaced the workers");
      } catch (error) {
        if (!this.#isStopping) printError("keeping the old workers", error);
      }
    });
  }

  async stop(): Promise<void> {
    this.#isStopping = true;

    for (const { restart } of this.#slots) clearTimeout(restart);
    await Promise.all([...this.#alive].map((worker) => worker.stop()));
  }

  /** Starts a worker. Once it listens, it takes the slot, and the one before it stops. */
  async #fill(slot: Slot): Promise<void> {
    if (this.#isStopping) throw new Error("the server is stopping");

    const worker = new WorkerProcess({ ...this.#config, worker: slot.number });
    this.#alive.add(worker);
    worker.ended.then(() => this.#alive.delete(worker));

    await worker.listening.catch((error) => {
      worker.stop();
      throw error;
    });

    clearTimeout(slot.restart);
    slot.worker?.stop();
    slot.worker = worker;
    this.#watch(slot, worker);
  }

  async #watch(slot: Slot, worker: WorkerProcess): Promise<void> {
    const start = performance.now();
    const how = await worker.ended;
    if (slot.worker !== worker) return;

    slot.worker = undefined;
    if (performance.now() - start > longestDelay) slot.delay = shortestDelay;
    this.#restartLater(slot, `it ended with ${how}`);
  }

  #restartLater(slot: Slot, reason: unknown): void {
    if (this.#isStopping || slot.worker) return;

    // Told after the wait: Ctrl-C reaches the workers too, and one may end before this process hears it.
    slot.restart = setTimeout(() => {
      printError(`starting worker ${slot.number} again`, reason);
      this.#fill(slot).catch((error) => this.#restartLater(slot, error));
    }, slot.delay);

    slot.delay = Math.min(slot.delay * 2, longestDelay);
  }
}
