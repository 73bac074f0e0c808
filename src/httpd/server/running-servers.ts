import { makeParameter, type Parameter } from "../../../std/parameter.js";
import type { HttpServer } from "./settings.js";

interface Servers {
  /** Oldest first. */
  readonly running: HttpServer[];
  /** Bound for all but the oldest: a binding slows every promise down on Node 20, and most programs have one server. */
  readonly current: Parameter<HttpServer | undefined>;
}

/** Shared by all copies of jird, since a handler module under `jird httpd` has a copy of its own. */
export function servers(): Servers {
  const shared = globalThis as Record<symbol, Servers | undefined>;

  return (shared[Symbol.for("jird.httpd.servers.1")] ??= {
    running: [],
    current: makeParameter<HttpServer | undefined>(undefined),
  });
}

/** `get()` gives the server whose handler is running. Outside a handler it gives the oldest that runs, if any does. */
export const currentHttpServer: { get(): HttpServer | undefined } = {
  get: () => servers().current.get() ?? servers().running[0],
};
