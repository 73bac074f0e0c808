// The server that a config describes, in this process.
import { onCleanup } from "../../multicall/life/current-run.js";
import { serveSite } from "../files/serve-files.js";
import type { RequestHandler } from "../server/handler.js";
import { WebServer } from "../server/http-server.js";
import { printError } from "../server/print-error.js";
import type { HttpdConfig } from "./config.js";
import { openLogFile } from "./log-file.js";
import { loadHandler } from "./modules.js";
import { servletRunner } from "./servlets.js";

/** It does not listen yet. */
export async function makeSite(config: HttpdConfig): Promise<WebServer> {
  const { root, tlsCert, tlsKey, requestLog } = config;
  await takeOverProcess();

  const files = root === undefined ? undefined : filesHandler(root, config);
  const log = requestLog === undefined ? undefined : openLogFile(requestLog);
  const tls = tlsCert === undefined || tlsKey === undefined ? undefined : { cert: tlsCert, key: tlsKey };
  const server = new WebServer({ ...config, tls, requestLog: log?.add });

  if (log) onCleanup(log.flush);
  if (files) server.register("/", files);
  for (const [path, file] of Object.entries(config.handler)) server.register(path, await loadHandler(file, config));
  if (Object.keys(config.tool).length > 0) await (await import("../tools/mounting.js")).mountTools(server, config);

  return server;
}

function filesHandler(root: string, config: HttpdConfig): RequestHandler {
  const { list, spa, header, cacheSize, servlets, tlsKey, tokenFile, requestLog, handler, tool } = config;

  // The server's own files may lie in the folder that it serves.
  const own = [tlsKey, tokenFile, requestLog, ...Object.values(handler), ...Object.values(tool)];
  const hide = [...config.hide, ...own.filter((path) => path !== undefined)];

  return serveSite(root, { list, spa, headers: header, cacheSize, hide }, servlets ? servletRunner(config) : undefined);
}

/** What only the owner of a process may do. */
async function takeOverProcess(): Promise<void> {
  const { FastResponse, patchGlobalRequest } = await import("srvx/node");

  // Node's own Response makes a stream of every body, which halves a small handler's rate.
  globalThis.Response = FastResponse as unknown as typeof Response;
  patchGlobalRequest();

  process.on("unhandledRejection", (error) => printError("a promise that nobody awaited failed", error));
}
