import { statusAt } from "../../../std/ports/system/descriptor.js";
import type { RunServlet } from "../files/serve-files.js";
import type { RequestHandler } from "../server/handler.js";
import { statusResponse } from "../server/status.js";
import type { HttpdConfig } from "./config.js";
import { loadHandler } from "./modules.js";

interface Servlet {
  readonly stamp: string;
  readonly handler: Promise<RequestHandler>;
  failedAt?: number;
}

/** How soon a servlet that failed to load is tried again unchanged, in ms. What it needs may have been mended. */
const retryDelay = 2000;

/** Loads each servlet at its first request, and again when its file has changed. */
export function servletRunner(config: HttpdConfig): RunServlet {
  const servlets = new Map<string, Servlet>();
  let version = 0;

  function load(file: string, stamp: string): Servlet {
    const servlet: Servlet = { stamp, handler: loadHandler(file, config, ++version) };

    servlet.handler.catch(() => {
      servlet.failedAt = performance.now();
    });

    servlets.set(file, servlet);
    return servlet;
  }

  return async (file, request) => {
    const status = statusAt(file);
    if (!status) return statusResponse(404);

    const stamp = `${status.size} ${status.ctimeNs}`;
    const known = servlets.get(file);
    const isDueAgain = known?.failedAt !== undefined && performance.now() - known.failedAt > retryDelay;

    const handler = await (known?.stamp === stamp && !isDueAgain ? known : load(file, stamp)).handler;
    return handler(request);
  };
}
