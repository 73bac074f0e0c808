import type { TlsSettings } from "./certificate.js";
import type { RequestHandler } from "./handler.js";
import type { HttpLimits } from "./limits.js";

/** The settings of `startHttpServer`. */
export interface HttpServerSettings extends Partial<HttpLimits> {
  /** Answers a request that no path takes. Without it, that gets 404. */
  defaultHandler?: RequestHandler;
  /** For the addresses that start with `tls:`, or for all if none does. */
  tls?: TlsSettings;
  /** Hears what a handler throws, which is otherwise printed on standard error. The client gets a bare 500. */
  onError?: (error: unknown, request: Request) => void;
  /** Gets a line in the combined log format for each request, with no newline. */
  requestLog?: (line: string) => void;
}

/** A server that is listening. */
export interface HttpServer extends AsyncDisposable {
  /** Such as `http://127.0.0.1:8080`, with the port that the system chose for port 0; or `unix:PATH`. */
  readonly url: string;
  /** The same for each of its addresses. */
  readonly urls: readonly string[];
  /** Sets or replaces the handler of a path. One that ends in a slash takes all below it, and the longest wins. */
  register(path: string, handler: RequestHandler): void;
  /** Removes the handler of a path, and tells whether there was one. */
  unregister(path: string): boolean;
  /** Stops listening, closes WebSockets, and lets requests finish for up to `stopTimeout`. */
  stop(): Promise<void>;
}
