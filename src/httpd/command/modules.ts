// Loads handler modules and servlets.
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { hasCode, statusAt } from "../../../std/ports/system/descriptor.js";
import { printable } from "../../../std/printable.js";
import type { RequestHandler } from "../server/handler.js";
import type { HttpdConfig } from "./config.js";

interface HandlerModule {
  handleRequest?: RequestHandler;
  handlerInit?: (config: HttpdConfig) => unknown;
  /** An app, as Hono's are exported; or the exports of a CommonJS module. */
  default?: HandlerModule & { fetch?: RequestHandler };
}

/** Imports a module and calls its `handlerInit`. Each `version` is evaluated afresh, though not what it imports. */
export async function loadHandler(file: string, config: HttpdConfig, version = 0): Promise<RequestHandler> {
  try {
    if (!statusAt(file)?.isFile()) throw new Error("no such file");

    const module = await importSource(realpathSync(file), version);
    const app = module.default;
    const handler = module.handleRequest ?? app?.handleRequest ?? app?.fetch?.bind(app);
    if (typeof handler !== "function") throw new Error("it exports no function handleRequest");

    await (module.handlerInit ?? app?.handlerInit)?.(config);
    return handler;
  } catch (cause) {
    throw new Error(`cannot load ${printable(file)}`, { cause });
  }
}

async function importSource(path: string, version: number): Promise<HandlerModule> {
  const importFile = (file: string) => import(`${pathToFileURL(file)}${version > 0 ? `?version=${version}` : ""}`);

  // JavaScript needs no compiler, unless it imports TypeScript, or a jird that is not installed beside it.
  if (/\.[cm]?js$/.test(path)) {
    if (version > 0) delete createRequire(path).cache[path];

    try {
      return await importFile(path);
    } catch (error) {
      if (!hasCode(error, "ERR_MODULE_NOT_FOUND", "ERR_UNKNOWN_FILE_EXTENSION")) throw error;
    }
  }

  const { cachedTranslation } = await import("../../ship/run/translation-cache.js");

  process.setSourceMapsEnabled(true);
  return importFile((await cachedTranslation(path)).path);
}
