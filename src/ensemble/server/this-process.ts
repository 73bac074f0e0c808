// A process is at most one server. Each copy of jird in it sees that server: `jird ensemble run` has one copy, the
// module that it runs another, and what `load` brings a third.
import { checkName } from "../names.js";
import type { Settings } from "../settings.js";

interface ThisProcess {
  server?: { readonly id: string; readonly settings: Settings } | undefined;
  /** What was registered, by name. An actor may be registered before its server starts. */
  readonly behaviours: Map<string, object>;
}

/** Tells a command which server it was called on. */
export const serverVariable = "JIRD_ENSEMBLE_SERVER";

export function thisProcess(): ThisProcess {
  const shared = globalThis as Record<symbol, ThisProcess | undefined>;

  return (shared[Symbol.for("jird.ensemble.1")] ??= { behaviours: new Map() });
}

/**
 * Lets others call the methods of `actor`, one message at a time and in order. Registering a name again replaces the
 * methods, and keeps the messages that wait. In a process that is no server, such as a command, this has no effect.
 */
export function registerActor(name: string, actor: object): void {
  checkName("an actor's name", name);
  if (typeof actor !== "object" || actor === null) {
    throw new TypeError(`an actor is an object with methods, got ${actor === null ? "null" : typeof actor}`);
  }

  thisProcess().behaviours.set(name, actor);
}

/** `get()` gives the id of the server that this process is, or that this command was called on. */
export const currentServerId: { get(): string | undefined } = {
  get: () => thisProcess().server?.id ?? process.env[serverVariable],
};
