import type { Server } from "node:http";
import type { Socket } from "node:net";
import { addressesOf, addressUrl } from "./address.js";
import { Connections } from "./connections.js";
import type { RequestHandler } from "./handler.js";
import { type HttpLimits, limitsOf } from "./limits.js";
import { listen, stopListening } from "./listen.js";
import { makeNodeServer } from "./node-server.js";
import { printRequestError } from "./print-error.js";
import { makeResponder, type Respond } from "./responder.js";
import { Router } from "./router.js";
import { servers } from "./running-servers.js";
import type { HttpServer, HttpServerSettings } from "./settings.js";
import { statusResponse } from "./status.js";

/** Starts a server on `HOST:PORT`, `[IPV6]:PORT`, `tls:HOST:PORT` or `unix:PATH`, or on several of those. */
export async function startHttpServer(
  address: string | readonly string[] = "127.0.0.1:8080",
  settings: HttpServerSettings = {},
): Promise<HttpServer> {
  const server = new WebServer(settings);

  await server.listen([address].flat());
  return server;
}

/** Handlers may be registered before it listens. */
export class WebServer implements HttpServer {
  readonly urls: string[] = [];

  readonly #settings: HttpServerSettings;
  readonly #limits: HttpLimits;
  readonly #router: Router;
  readonly #connections: Connections;
  readonly #listeners: Server[] = [];
  #stopped: Promise<void> | undefined;

  constructor(settings: HttpServerSettings) {
    this.#settings = settings;
    this.#limits = limitsOf(settings);
    this.#connections = new Connections(this.#limits.maxConnections);
    this.#router = new Router(settings.defaultHandler ?? (() => statusResponse(404)));

    servers().running.push(this);
  }

  get url(): string {
    return this.urls[0] ?? "";
  }

  register(path: string, handler: RequestHandler): void {
    this.#router.add(path, handler);
  }

  unregister(path: string): boolean {
    return this.#router.remove(path);
  }

  listen(addresses: readonly string[]): Promise<void> {
    return this.#start(addresses, listen);
  }

  /** Leaves the listening to another process, whose connections `adopt` then takes. */
  standBy(addresses: readonly string[]): Promise<void> {
    return this.#start(addresses, async (listener, address) => {
      // At this event node:http starts to watch for slow requests.
      listener.emit("listening");
      return address;
    });
  }

  /** Serves a connection that was made to the address with this index. */
  adopt(index: number, socket: Socket): void {
    socket.allowHalfOpen = true;
    this.#listeners[index]?.emit("connection", socket);
  }

  stop(): Promise<void> {
    return (this.#stopped ??= this.#stop());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  async #start(texts: readonly string[], open: typeof listen): Promise<void> {
    const { tls, requestLog } = this.#settings;

    try {
      const respond = await this.#makeResponder();
      const service = { limits: this.#limits, connections: this.#connections, respond, requestLog };

      for (const address of addressesOf(texts, tls !== undefined)) {
        const listener = await makeNodeServer(service, address.isTls ? tls : undefined);

        this.urls.push(addressUrl(await open(listener, address)));
        this.#listeners.push(listener);
      }
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  async #stop(): Promise<void> {
    await Promise.all(this.#listeners.map(stopListening));
    await this.#connections.drain(this.#limits.stopTimeout);

    // This ends the timer with which node:http watches for slow requests.
    for (const listener of this.#listeners) listener.close();

    const { running } = servers();
    running.splice(running.indexOf(this), 1);
  }

  async #makeResponder(): Promise<Respond> {
    const { onError = printRequestError } = this.#settings;
    const respond = makeResponder(await import("srvx/node"), this.#router, this.#limits, onError);
    const { running, current } = servers();

    return (incoming, outgoing, upgrade) => {
      if (running[0] === this) respond(incoming, outgoing, upgrade);
      else current.run(this, () => respond(incoming, outgoing, upgrade));
    };
  }
}
