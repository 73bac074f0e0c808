// `jird httpd --tool PATH=FILE`.
import { UsageError } from "../../getopt/error.js";
import { readSmallFile } from "../../getopt/sources/small-file.js";
import { onCleanup } from "../../multicall/life/current-run.js";
import { relaunchCommand } from "../../remote/launch.js";
import { parseAddress } from "../server/address.js";
import type { HttpServer } from "../server/settings.js";
import { checkToken, loopbackHost } from "./access.js";
import { openDoor } from "./door.js";
import type { ToolHandlerSettings } from "./tool-handler.js";

export interface ToolsConfig extends Omit<ToolHandlerSettings, "token"> {
  readonly tool: Readonly<Record<string, string>>;
  readonly tokenFile?: string | undefined;
  readonly listen: readonly string[];
}

/** The tools' children end with the run. */
export async function mountTools(server: Pick<HttpServer, "register">, config: ToolsConfig): Promise<void> {
  const { tool, tokenFile, listen, maxCalls, maxQueue, callTimeout, maxOutput, spares } = config;
  const token = tokenFile === undefined ? undefined : readToken(tokenFile);

  const open = listen.find((address) => !isLocal(address));
  if (open && !token) throw new UsageError(`--tool needs --token-file, since other machines can reach ${open}`);

  for (const [path, file] of Object.entries(tool)) {
    const door = await openDoor(file, {
      token,
      maxCalls,
      maxQueue,
      callTimeout,
      maxOutput,
      spares,
      jird: relaunchCommand(),
    });
    const folder = path.endsWith("/") ? path : `${path}/`;

    onCleanup(door.close);
    server.register(folder, door.handle);
    if (folder !== "/") server.register(folder.slice(0, -1), door.handle);
  }
}

function readToken(file: string): string {
  const token = readSmallFile(file, (reason) => new Error(reason)).trim();

  checkToken(token, `the token in ${file}`);
  return token;
}

function isLocal(address: string): boolean {
  const { place } = parseAddress(address);

  return "path" in place || place.host === "::1" || loopbackHost.test(place.host);
}
