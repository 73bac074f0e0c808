import { checkName } from "../names.js";
import { thisProcess } from "../server/this-process.js";
import type { EnsembleSettings } from "../settings.js";
import { keys, type Listing } from "../transport/listing.js";
import { join } from "../transport/open.js";
import { type ActorProxy, actorProxy } from "./actor-proxy.js";
import { Directory, type EnsembleTarget } from "./directory.js";
import { privileged } from "./privileges.js";

/** The settings of `connectEnsemble`. */
export interface EnsembleConnectSettings extends EnsembleSettings {
  /** Acts as the administrator where a server asks for that. This unlocks admin.priv; `""` fits a key with no passphrase. */
  passphrase?: string | undefined;
}

/** A running server. */
export interface EnsembleServerInfo {
  id: string;
  roles: string[];
  host: string;
  pid: number;
}

/** A caller's connection to an ensemble. It keeps the process alive until it is closed. */
export interface Ensemble extends AsyncDisposable {
  /** Stands for an actor. With a role it picks a server at its first call, and stays with it for as long as that lives. */
  actor<Actor = Record<string, (...args: unknown[]) => unknown>>(
    target: EnsembleTarget,
    name: string,
  ): ActorProxy<Actor>;
  /** The running servers, or those that have a role. */
  servers(role?: string): Promise<EnsembleServerInfo[]>;
  /** Resolves if the server answers, and has the actor if one is named. */
  ping(target: EnsembleTarget, actor?: string): Promise<void>;
  /** Evaluates JavaScript in a server, and gives the result if JSON can carry it. */
  eval(target: EnsembleTarget, code: string): Promise<unknown>;
  /** Ends a server, or one of its actors. */
  shutdown(id: string, actor?: string): Promise<void>;
  /** Ends all sessions. A call that still waits gets `outcome-unknown`. */
  close(): Promise<void>;
}

/** Connects to the ensemble. Within a server, the settings are by default those of the server. */
export async function connectEnsemble({ passphrase, ...settings }: EnsembleConnectSettings = {}): Promise<Ensemble> {
  const directory = new Directory(await join({ ...thisProcess().server?.settings, ...settings }));
  const request = privileged(passphrase === undefined ? undefined : () => passphrase);
  const linkTo = (target: EnsembleTarget) => directory.routeTo(target)();

  return {
    actor: (target, name) => actorProxy(directory.routeTo(target), name),
    servers: async (role) =>
      infoOf(await directory.list(role === undefined ? keys.all : keys.role(checkName("a role", role)))),
    ping: async (target, actor) => request(await linkTo(target), "ping", { actor }),
    eval: async (target, code) => (await request(await linkTo(target), "eval", { code })).value,
    shutdown: async (id, actor) => request(await linkTo(id), "shutdown", { actor }),
    close: () => directory.close(),
    [Symbol.asyncDispose]: () => directory.close(),
  };
}

export function infoOf(listings: Listing[]): EnsembleServerInfo[] {
  return listings.map(({ id, roles, host, pid }) => ({ id, roles: [...roles], host, pid }));
}
