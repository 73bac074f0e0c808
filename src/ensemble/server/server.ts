// A server's life: it claims its id, is found, answers, and leaves.
import { setTimeout as pause } from "node:timers/promises";
import { currentRun } from "../../multicall/life/current-run.js";
import { codeOf } from "../errors.js";
import { checkName } from "../names.js";
import type { EnsembleSettings } from "../settings.js";
import { keys, type Listing, makeListing, registryRole } from "../transport/listing.js";
import { join, type Membership } from "../transport/open.js";
import { secureAsServer } from "../trust/tls.js";
import { Actors } from "./actors.js";
import { Caller, type Handlers, type Host } from "./caller.js";
import { claimId } from "./claim.js";
import { type CommandHandlers, makeHandlers } from "./handlers.js";
import { type Log, type LogLevel, makeLog } from "./log.js";
import { thisProcess } from "./this-process.js";
import { Workbench } from "./workbench.js";

/** The settings of `callWithEnsembleServer`. */
export interface EnsembleServerSettings extends EnsembleSettings {
  /** What else the server can be found by. */
  roles?: readonly string[] | undefined;
  /** How many messages may wait for each actor: 10,000. */
  maxMessages?: number | undefined;
  /** The least that is logged: `info`. */
  log?: LogLevel | undefined;
  /** Where the log goes in place of standard error. `-` is `logs/ID.log` among the ensemble's files. */
  logFile?: string | undefined;
}

const mostRoles = 64;

export async function openServer(
  id: string,
  given: EnsembleServerSettings,
  { commands, isRegistry }: { commands?: CommandHandlers; isRegistry?: true } = {},
): Promise<Server> {
  const { maxMessages = 10_000, roles = [] } = given;

  checkName("a server's id", id);
  if (!Array.isArray(roles) || roles.length > mostRoles)
    throw new TypeError(`roles is a list of at most ${mostRoles} names`);
  for (const role of roles) checkName("a role", role);
  if (!(maxMessages >= 1)) throw new RangeError(`maxMessages must be at least 1, got ${maxMessages}`);

  const log = makeLog(id, given.log ?? "info", given.logFile);
  const membership = await join(given, (news) => log("warn", news));
  const listing = makeListing(id, isRegistry ? [registryRole] : [...new Set(roles)], membership.cookie);
  const { server: other, behaviours } = thisProcess();

  if (other) {
    await membership.transport.close();
    throw new Error(`a process can be one server at a time, and this one is ${other.id}`);
  }

  return new Server(listing, membership, { log, commands, actors: new Actors(id, behaviours, maxMessages) });
}

export class Server implements Host {
  readonly listing: Listing;
  readonly membership: Membership;
  readonly actors: Actors;
  readonly handlers: Handlers;
  readonly log: Log;
  readonly workbench = new Workbench((problem) => this.log("error", problem));
  isStopping = false;

  readonly #callers = new Set<Caller>();
  readonly #stopping = new AbortController();
  readonly #run = currentRun();
  readonly #forgetCleanup = this.#run.onCleanup(() => this.stop());
  #stopped: Promise<void> | undefined;

  constructor(
    listing: Listing,
    membership: Membership,
    { log, actors, commands }: { log: Log; actors: Actors; commands: CommandHandlers | undefined },
  ) {
    const parts = { actors, commands, workbench: this.workbench, callers: this.#callers, stop: () => void this.stop() };

    this.listing = listing;
    this.membership = membership;
    this.actors = actors;
    this.handlers = makeHandlers(listing.id, parts);
    this.log = log;

    thisProcess().server = { id: listing.id, settings: membership.settings };
  }

  /** Aborted when the server starts to shut down. */
  get signal(): AbortSignal {
    return this.#stopping.signal;
  }

  listen(): Promise<void> {
    const { transport, cookie, settings } = this.membership;

    const accept = secureAsServer(cookie, Math.max(settings.timeout, 10_000), {
      onSecure: (socket) => {
        const caller = new Caller(socket, this);

        this.#callers.add(caller);
        caller.session.ended.then(() => this.#callers.delete(caller));
      },
      // A peer that only looks whether this server lives hangs up at once.
      onRefused: (error) => codeOf(error) === "ECONNRESET" || this.log("warn", `refused a peer: ${codeOf(error)}`),
    });

    return transport.listen(this.listing, accept);
  }

  claim(): Promise<void> {
    return claimId(this.listing, this.membership);
  }

  async announce(): Promise<void> {
    const { id, roles } = this.listing;
    if (this.isStopping) return;

    const all = [keys.id(id), ...roles.map(keys.role), keys.all];
    await Promise.all(all.map((key) => this.membership.transport.announce(this.listing, key)));
    this.log("info", roles.length > 0 ? `ready, as ${roles.join(", ")}` : "ready");
  }

  stop(): Promise<void> {
    return (this.#stopped ??= this.#leave());
  }

  /** What was accepted gets most of the grace period to finish. */
  async #leave(): Promise<void> {
    const { transport, settings } = this.membership;
    const deadline = performance.now() + this.#run.gracePeriod * 0.8;
    const isBusy = () => [...this.#callers].some(({ unanswered }) => unanswered > 0);

    this.isStopping = true;
    transport.withdraw();
    queueMicrotask(() => this.#stopping.abort(new DOMException(`${this.listing.id} is shutting down`, "AbortError")));

    while (isBusy() && performance.now() < deadline) await pause(10);
    await Promise.all(Array.from(this.#callers, ({ session }) => session.close(settings.timeout / 10)));
    await transport.close();

    this.workbench.close();
    thisProcess().server = undefined;
    thisProcess().behaviours.clear();
    this.#forgetCleanup();
  }
}
