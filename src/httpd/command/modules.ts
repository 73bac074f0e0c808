// Loads handler modules and servlets.

import { realpathSync } from "node:fs";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { printable } from "../../../std/printable.js";
import { importSource } from "../../remote/import-source.js";
import type { RequestHandler } from "../server/handler.js";
import type { HttpdConfig } from "./config.js";

interface HandlerModule {
  handleRequest?: RequestHandler;
  handlerInit?: (config: HttpdConfig) => unknown;
  /** An app, as Hono's are exported; or the exports of a CommonJS module. */
  default?: HandlerModule & { fetch?: RequestHandler };
}

/** Imports a module and calls its `handlerInit`. Another `version` imports it afresh. */
export async function loadHandler(file: string, config: HttpdConfig, version = 0): Promise<RequestHandler> {
  try {
    if (!statusAt(file)?.isFile()) throw new Error("no such file");

    const module = await importSource<HandlerModule>(realpathSync(file), version);
    const app = module.default;
    const handler = module.handleRequest ?? app?.handleRequest ?? app?.fetch?.bind(app);
    if (typeof handler !== "function") throw new Error("it exports no function handleRequest");

    await (module.handlerInit ?? app?.handlerInit)?.(config);
    return handler;
  } catch (cause) {
    throw new Error(`cannot load ${printable(file)}`, { cause });
  }
}
