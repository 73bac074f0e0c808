// `jird ensemble run`.

import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { ExitError } from "../../../std/exit-error.js";
import { naming } from "../../../std/ports/system/descriptor.js";
import { heldMains, withoutStarting } from "../../multicall/dispatch/main.js";
import { onCleanup } from "../../multicall/life/current-run.js";
import type { CallLimits } from "../../remote/calls.js";
import { isBundle, startOfFile } from "../../remote/file-start.js";
import { importSource } from "../../remote/import-source.js";
import { serve } from "../server/serve.js";
import { type EnsembleServerSettings, openServer } from "../server/server.js";
import { serverVariable } from "../server/this-process.js";
import { variablesFor } from "../settings.js";
import { ServerCalls } from "./server-calls.js";

type RunSettings = EnsembleServerSettings & CallLimits;

export async function runServer(id: string, file: string, args: string[], settings: RunSettings): Promise<never> {
  const path = naming(file, () => realpathSync(file));
  const isModule = /\.[cm]?[jt]sx?$/.test(path) && !isBundle(naming(file, () => startOfFile(path)));
  let isTool = !isModule;

  // A link to a built tool is followed anew for each call, since `jird pkg update` removes what it led to.
  const tool = isModule ? path : resolve(file);

  const commands: ServerCalls = new ServerCalls(async () => {
    if (!isTool) throw new Error(`${id} has no commands: ${file} is no jird tool`);

    const [{ openTool }, { relaunchCommand }] = await Promise.all([
      import("../../remote/open-tool.js"),
      import("../../remote/launch.js"),
    ]);
    const env = { ...variablesFor(server.membership.settings), [serverVariable]: id };

    return openTool(tool, { ...settings, jird: relaunchCommand(), env, needsWords: true });
  });

  onCleanup(() => commands.close());

  const server = await openServer(id, settings, { commands });
  server.signal.addEventListener("abort", () => commands.interruptAll());

  await serve(server, async () => {
    if (!isModule) {
      await commands.tool();
      return () => server.log("info", `serving only the commands of ${file}; for its actors, run its source`);
    }

    const module = await withoutStarting(() => importSource<{ main?: unknown }>(path));
    isTool = heldMains() > 0;
    server.workbench.show(module);
    return () => typeof module.main === "function" && module.main(...args);
  });

  // Ends the process, whatever the module has left running, once its clean-ups have run.
  throw new ExitError("", 0);
}
