// How commands appear to an agent.
import type { Tool } from "@modelcontextprotocol/server";
import type { ExposedCommand } from "../multicall/called/protocol.js";
import { commandText, inputSchema } from "../remote/schema.js";

export function toMcpTool([name, command]: [string, ExposedCommand]): Tool {
  return {
    name,
    description: commandText(command) || undefined,
    inputSchema: inputSchema(command),
    annotations: { readOnlyHint: command.readOnly, destructiveHint: command.destructive },
  };
}
