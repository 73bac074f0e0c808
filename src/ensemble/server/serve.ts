import { once } from "node:events";
import { within } from "../waiting.js";
import { type EnsembleServerSettings, openServer, type Server } from "./server.js";

/** What the function of `callWithEnsembleServer` is given. */
export interface EnsembleServer {
  readonly id: string;
  /** Aborted when the server is told to shut down. */
  readonly signal: AbortSignal;
  shutdown(): void;
}

/** How long a server waits for its main function before it lets itself be found all the same, in ms. */
const startingTime = 1000;

/**
 * Makes this process the server `id`, calls `main`, and resolves when the server has been shut down. Others find it once
 * `main` has returned, or after a second if `main` goes on. An error of `main` ends the server.
 */
export async function callWithEnsembleServer(
  id: string,
  main: (server: EnsembleServer) => unknown,
  settings: EnsembleServerSettings = {},
): Promise<void> {
  if (typeof main !== "function") throw new TypeError(`callWithEnsembleServer takes a function, got ${typeof main}`);

  const server = await openServer(id, settings);
  await serve(server, async () => () => main({ id, signal: server.signal, shutdown: () => void server.stop() }));
}

/** `prepare` is called once the id is won, and gives the main function. */
export async function serve(server: Server, prepare: () => Promise<() => unknown>): Promise<void> {
  const stopping = once(server.signal, "abort");

  try {
    await server.listen();
    await server.claim();

    const main = await prepare();
    const working = (async () => main())();

    await within(startingTime, Promise.race([working, stopping]));
    await server.announce();

    await Promise.race([stopping, working.then(() => stopping)]);
    server.log("info", "shutting down");
  } finally {
    await server.stop();
  }
}
