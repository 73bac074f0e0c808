// Many machines. Nothing is stored: a server is found because it answers on `jird.find.KEY`, or on `jird.pick.KEY`,
// where NATS gives each question to one of them.
import { EventEmitter, once } from "node:events";
import type { Duplex } from "node:stream";
import type { NatsConnection, Subscription } from "@nats-io/transport-node";
import { ignoreErrors } from "../../../../std/errors.js";
import { EnsembleError } from "../../errors.js";
import type { Settings } from "../../settings.js";
import type { Cookie } from "../../trust/cookie.js";
import { inSeconds, within } from "../../waiting.js";
import { type Listing, newInstance, parseListing } from "../listing.js";
import type { Transport } from "../transport.js";
import { connectToNats, describeRegistry } from "./connection.js";
import { isNoResponders, Switchboard } from "./switchboard.js";

const largestListing = 1 << 14;

export async function openNatsTransport(
  settings: Settings,
  cookie: Cookie,
  report: (news: string) => void,
): Promise<Transport> {
  return new NatsTransport(await connectToNats(settings, cookie), settings, report);
}

class NatsTransport implements Transport {
  readonly #connection: NatsConnection;
  readonly #settings: Settings;
  readonly #switchboard: Switchboard;
  readonly #announced: Subscription[] = [];
  readonly #events = new EventEmitter().setMaxListeners(0);
  /** While the connection is lost: resolves when it is back. */
  #outage: Promise<unknown> | undefined;
  /** The last thing that NATS objected to, such as a subject that this user may not use. */
  #complaint: string | undefined;

  constructor(connection: NatsConnection, settings: Settings, report: (news: string) => void) {
    this.#connection = connection;
    this.#settings = settings;
    this.#switchboard = new Switchboard(connection);
    this.#watch(report);
  }

  find(key: string, expected?: "one"): Promise<Listing[]> {
    const { timeout, gather } = this.#settings;

    return this.#ask(`jird.find.${key}`, timeout, expected ? gather / 20 : gather);
  }

  async pick(key: string): Promise<Listing | undefined> {
    return (await this.#ask(`jird.pick.${key}`, this.#settings.gather, 0))[0];
  }

  async connect({ instance }: Listing): Promise<Duplex> {
    await this.#whenConnected();
    return this.#switchboard.connect(instance);
  }

  async listen({ instance }: Listing, accept: (stream: Duplex) => void): Promise<void> {
    this.#switchboard.listen(instance, accept);
  }

  async announce(listing: Listing, key: string): Promise<void> {
    const answer = JSON.stringify(listing);

    const answerOn = (subject: string, group: { queue?: string }) =>
      this.#connection.subscribe(subject, {
        ...group,
        callback: (error, message) => {
          if (!error && /^jird\.found\.\w{1,64}$/.test(message.reply ?? "")) message.respond(answer);
        },
      });

    this.#announced.push(answerOn(`jird.find.${key}`, {}), answerOn(`jird.pick.${key}`, { queue: "servers" }));
    await this.#flush();
  }

  withdraw(): void {
    for (const subscription of this.#announced.splice(0)) subscription.unsubscribe();
  }

  async close(): Promise<void> {
    this.#switchboard.breakStreams();
    if (!this.#outage) await this.#flush();
    await this.#connection.close();
  }

  /** Waits `patience` for a first answer, and then until none has come for the time `quiet`. */
  async #ask(subject: string, patience: number, quiet: number): Promise<Listing[]> {
    await this.#whenConnected();

    const inbox = `jird.found.${newInstance()}`;
    const found = new Map<string, Listing>();
    const deadline = performance.now() + this.#settings.timeout;
    let lastAnswer = Number.NEGATIVE_INFINITY;
    let stopWaiting = () => {};

    const first = new Promise<void>((resolve) => (stopWaiting = resolve));
    const subscription = this.#connection.subscribe(inbox, {
      callback: (error, message) => {
        const listing = !error && message.data.length <= largestListing && parseListing(message.string());

        if (listing) {
          found.set(`${listing.instance} ${listing.seal}`, listing);
          lastAnswer = performance.now();
        }

        if (listing || error || isNoResponders(message)) stopWaiting();
      },
    });

    this.#connection.publish(subject, "", { reply: inbox });
    this.#events.once("lost", stopWaiting);
    await within(patience, first);

    while (quiet > 0 && performance.now() < Math.min(lastAnswer + quiet, deadline)) {
      await within(lastAnswer + quiet - performance.now(), new Promise(() => {}));
    }

    this.#events.off("lost", stopWaiting);
    subscription.unsubscribe();
    if (this.#outage) throw this.#unreachable("was lost");
    if (found.size === 0 && this.#complaint) throw this.#unreachable(`says: ${this.#complaint}`);

    return [...found.values()];
  }

  async #watch(report: (news: string) => void): Promise<void> {
    for await (const status of this.#connection.status()) {
      if (status.type === "disconnect" && !this.#outage) {
        this.#outage = once(this.#events, "back");
        this.#switchboard.breakStreams();
        this.#events.emit("lost");
        report(`lost the registry at ${status.server}`);
      } else if (status.type === "reconnect") {
        this.#outage = undefined;
        this.#complaint = undefined;
        this.#events.emit("back");
        report(`reached the registry at ${status.server}`);
      } else if (status.type === "error" && status.error.message !== this.#complaint) {
        this.#complaint = status.error.message;
        report(`the registry says: ${this.#complaint}`);
      }
    }
  }

  async #whenConnected(): Promise<void> {
    const { timeout } = this.#settings;

    if (this.#outage) await within(timeout, this.#outage);
    if (this.#outage) throw this.#unreachable(`has been away for ${inSeconds(timeout)}`);
  }

  async #flush(): Promise<void> {
    await within(
      this.#settings.timeout,
      ignoreErrors(() => this.#connection.flush()),
    );
  }

  #unreachable(what: string): EnsembleError {
    return new EnsembleError("unreachable", `the registry at ${describeRegistry(this.#settings.registry)} ${what}`);
  }
}
