// From a request to a call of a mounted tool.
import { quoted } from "../../../std/printable.js";
import { namesFile } from "../../multicall/called/description.js";
import type { OpenedTool, OpenSettings } from "../../remote/calls.js";
import { commandsByName, demandCommands } from "../../remote/names.js";
import { openTool } from "../../remote/open-tool.js";
import { gatherReply } from "../../remote/reply.js";
import { exchangeOf } from "../server/exchange.js";
import { bytesOf, decodePath, encodePath } from "../server/request-path.js";
import { checkToken, refuseAccess } from "./access.js";
import { readJsonBody } from "./body.js";
import { openApiDocument } from "./openapi.js";
import { refusal, replyResponse } from "./responses.js";
import { ndjson, streamCall } from "./streaming.js";

export interface DoorSettings extends OpenSettings {
  readonly token?: string | undefined;
  readonly maxOutput?: number | undefined;
}

export async function openDoor(file: string, settings: DoorSettings) {
  const { token, maxOutput = 16 * 1024 * 1024 } = settings;
  if (token !== undefined) checkToken(token, "the token");

  const tool = await openTool(file, settings);

  try {
    checkMountable(tool);
  } catch (error) {
    await tool.close();
    throw error;
  }

  const commands = new Map(tool.commands.map((command) => [command.path.join("/"), command]));

  async function answer(request: Request): Promise<Response> {
    const { mount = "/", path = decodePath(request.url) ?? "" } = exchangeOf(request) ?? {};
    const name = bytesOf(path.slice(mount.length)).toString();

    if (name === "openapi.json" && /^(GET|HEAD)$/.test(request.method)) {
      return Response.json(openApiDocument(tool, encodePath(mount), token !== undefined));
    }

    const command = commands.get(name) ?? (name === tool.name ? commands.get("") : undefined);
    if (!command) return refusal(404, `no exposed command is at ${quoted(name)}; openapi.json lists them`);
    if (request.method !== "POST") return refusal(405, "a call is a POST", { allow: "POST" });

    const body = await readJsonBody(request);
    if (!("input" in body)) return body;

    const call = { command, input: body.input };
    if (request.headers.get("accept")?.includes(ndjson)) return streamCall(tool, call, request.signal);

    return replyResponse(tool, await gatherReply(tool, call, { signal: request.signal, maxOutput }));
  }

  return { handle: (request: Request) => refuseAccess(request, token) ?? answer(request), close: tool.close };
}

function checkMountable(tool: OpenedTool): void {
  demandCommands(tool);

  for (const { path, fields } of commandsByName(tool).values()) {
    const field = fields.find(({ value }) => namesFile(value));
    if (!field) continue;

    const command = [tool.name, ...path].join(" ");
    throw new Error(
      `${command} cannot be served over HTTP, since ${quoted(field.id)} would let a caller name a file of the server; do not expose it`,
    );
  }
}
