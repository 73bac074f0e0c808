// Keeps the workers running. This process holds the ports and hands out the connections, as node:cluster would.
// But that resets connections when its last worker stops, and gives up the port when all have died.

import type { Socket } from "node:net";
import { timerDelay } from "../../../std/timer-delay.js";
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
  #config: HttpdConfig;
  readonly #slots: Slot[] = [];
  /** Also those that are starting or stopping. */
  readonly #alive = new Set<WorkerProcess>();
  /** The connections that have come while no worker could take them, each with the index of its address. */
  readonly #waiting = new Map<Socket, number>();
  #turn = 0;
  #replacing = Promise.resolve();
  #isReplacementDue = false;
  #isStopping = false;

  constructor(config: HttpdConfig) {
    this.#config = config;
  }

  /** `listen` is the addresses with the ports that they have been given. */
  async start(count: number, listen: string[]): Promise<void> {
    this.#config = { ...this.#config, listen };
    for (let number = 1; number <= count; number++) this.#slots.push({ number, delay: shortestDelay });

    // The first goes alone, so that TypeScript is translated once.
    await Promise.all(this.#slots.slice(0, 1).map((slot) => this.#fill(slot)));
    await Promise.all(this.#slots.slice(1).map((slot) => this.#fill(slot)));
  }

  /** Gives a connection to the next worker, or keeps it until there is one. */
  handOut(index: number, socket: Socket): void {
    const workers = this.#slots.flatMap(({ worker }) => (worker?.isTaking ? worker : []));
    const worker = workers[this.#turn++ % workers.length];

    if (worker) return worker.give(index, socket, () => this.handOut(index, socket));
    if (this.#isStopping || this.#waiting.size >= this.#config.maxConnections) return void socket.destroy();

    this.#waiting.set(socket, index);
    socket.setTimeout(timerDelay(this.#config.idleTimeout), () => {
      if (this.#waiting.delete(socket)) socket.destroy();
    });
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
    for (const socket of this.#waiting.keys()) socket.destroy();
    await Promise.all([...this.#alive].map((worker) => worker.stop()));
  }

  /** Starts a worker. Once it is ready, it takes the slot, and the one before it stops. */
  async #fill(slot: Slot): Promise<void> {
    if (this.#isStopping) throw new Error("the server is stopping");

    const worker = new WorkerProcess({ ...this.#config, worker: slot.number });
    this.#alive.add(worker);
    worker.ended.then(() => this.#alive.delete(worker));

    await worker.ready.catch((error) => {
      worker.stop();
      throw error;
    });

    clearTimeout(slot.restart);
    slot.worker?.stop();
    slot.worker = worker;
    this.#watch(slot, worker);

    for (const [socket, index] of [...this.#waiting]) {
      this.#waiting.delete(socket);
      this.handOut(index, socket.setTimeout(0));
    }
  }

  async #watch(slot: Slot, worker: WorkerProcess): Promise<void> {
    const start = performance.now();
    const how = await Promise.race([worker.ended, worker.leaving]);
    if (slot.worker !== worker) return;

    slot.worker = undefined;
    worker.stop();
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
