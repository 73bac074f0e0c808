// The tool runs in this very process, so its streams, signals and status need no passing on.
import { statusAt } from "../../../std/ports/system/descriptor.js";
import type { BuildInfo } from "../../multicall/dispatch/build-info.js";
import { nameVariable } from "../../multicall/dispatch/invoked-name.js";
import { ownCommand } from "../own-command.js";
import { cachedTranslation } from "./translation-cache.js";

/** Has a tool start as soon as `jird run` has returned. `name` is the name that it is to think it was called by. */
export async function runSource(input: string, args: string[], name?: string): Promise<void> {
  const { realpathSync } = process.getBuiltinModule("node:fs");
  const { resolve } = process.getBuiltinModule("node:path");
  const { pathToFileURL } = process.getBuiltinModule("node:url");

  const script = statusAt(input)?.isFile() ? input : (await import("../project.js")).findProject(input).entry;
  const { path, identity } = await cachedTranslation(realpathSync(script));
  const jird = ownCommand();
  const build: BuildInfo = { ...identity, launch: stubCommand(jird), runner: jird };

  setImmediate(() => {
    stopCatchingErrors();

    Object.assign(globalThis, { [Symbol.for("jird.build")]: build });
    if (name !== undefined) process.env[nameVariable] = name;
    process.argv = [process.execPath, resolve(script), ...args];
    process.setSourceMapsEnabled(true);

    import(pathToFileURL(path).href);
  });
}

/** The last listeners are jird's. Any others come from modules that NODE_OPTIONS preloads. */
function stopCatchingErrors(): void {
  const events: NodeJS.EventEmitter = process;

  for (const event of ["uncaughtException", "unhandledRejection"]) {
    for (const listener of events.listeners(event).slice(-1)) events.off(event, listener as () => void);
  }
}

/** A stub gives the tool's invoked name in the environment, where jird would take it for its own. */
function stubCommand(jird: string[]): string[] {
  return [
    "sh",
    "-c",
    `name=$${nameVariable}; unset ${nameVariable}; exec "$0" run --as "$name" "$@"`,
    ...jird.slice(-1),
  ];
}
