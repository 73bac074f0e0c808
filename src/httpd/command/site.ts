// The server that a config describes, in this process.
import { onCleanup } from "../../multicall/life/current-run.js";
import { serveSite } from "../files/serve-files.js";
import { WebServer } from "../server/http-server.js";
import { printError } from "../server/print-error.js";
import type { HttpServer } from "../server/settings.js";
import type { HttpdConfig } from "./config.js";
import { openLogFile } from "./log-file.js";
import { loadHandler } from "./modules.js";
import { servletRunner } from "./servlets.js";

export async function startSite(config: HttpdConfig): Promise<HttpServer> {
  const { root, tlsCert, tlsKey, requestLog, list, spa, header, cacheSize } = config;
  await takeOverProcess();

  // The server's own files may lie in the folder that it serves.
  const hide = [tlsKey, tlsCert, requestLog, ...Object.values(config.handler)].filter((path) => path !== undefined);
  const runServlet = config.servlets ? servletRunner(config) : undefined;
  const files =
    root === undefined ? undefined : serveSite(root, { list, spa, headers: header, cacheSize, hide }, runServlet);

  const log = requestLog === undefined ? undefined : openLogFile(requestLog);
  const tls = tlsCert === undefined || tlsKey === undefined ? undefined : { cert: tlsCert, key: tlsKey };
  const server = new WebServer({ ...config, tls, requestLog: log?.add });

  if (log) onCleanup(log.flush);
  if (files) server.register("/", files);
  for (const [path, file] of Object.entries(config.handler)) server.register(path, await loadHandler(file, config));

  await server.listen(config.listen);
  return server;
}

/** What only the owner of a process may do. */
async function takeOverProcess(): Promise<void> {
  const { FastResponse, patchGlobalRequest } = await import("srvx/node");

  // Node's own Response makes a stream of every body, which halves a small handler's rate.
  globalThis.Response = FastResponse as unknown as typeof Response;
  patchGlobalRequest();

  process.on("unhandledRejection", (error) => printError("a promise that nobody awaited failed", error));
}
