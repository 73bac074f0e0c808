// `jird ensemble run`.

import { realpathSync } from "node:fs";
import { ExitError } from "../../../std/exit-error.js";
import { naming } from "../../../std/ports/system/descriptor.js";
import { heldMains, withoutStarting } from "../../multicall/dispatch/main.js";
import { onCleanup } from "../../multicall/life/current-run.js";
import type { CallLimits } from "../../remote/calls.js";
import { importSource } from "../../remote/import-source.js";
import { serve } from "../server/serve.js";
import { type EnsembleServerSettings, openServer } from "../server/server.js";
import { serverVariable } from "../server/this-process.js";
import { variablesFor } from "../settings.js";
import { ServerCalls } from "./server-calls.js";

type RunSettings = EnsembleServerSettings & CallLimits;

export async function runServer(id: string, file: string, args: string[], settings: RunSettings): Promise<never> {
  const path = naming(file, () => realpathSync(file));
  const isModule = /\.[cm]?[jt]sx?$/.test(path);
  let isTool = !isModule;

  const commands: ServerCalls = new ServerCalls(async () => {
    if (!isTool) throw new Error(`${id} has no commands: ${file} is no jird tool`);

    const [{ openTool }, { relaunchCommand }] = await Promise.all([
      import("../../remote/open-tool.js"),
      import("../../remote/launch.js"),
    ]);
    const env = { ...variablesFor(server.membership.settings), [serverVariable]: id };

    return openTool(path, { ...settings, jird: relaunchCommand(), env, needsWords: true });
  });

  onCleanup(() => commands.close());

  const server = await openServer(id, settings, { commands });
  server.signal.addEventListener("abort", () => commands.interruptAll());

  await serve(server, async () => {
    if (!isModule) return commands.tool().then(() => () => {});

    const module = await withoutStarting(() => importSource<{ main?: unknown }>(path));
    isTool = heldMains() > 0;
    server.workbench.show(module);
    return () => typeof module.main === "function" && module.main(...args);
  });

  // Ends the process, whatever the module has left running, once its clean-ups have run.
  throw new ExitError("", 0);
}
