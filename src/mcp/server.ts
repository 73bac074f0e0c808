// Serves a tool's exposed commands on standard input and output, which nothing else in this process uses.
import type { CallToolResult, ServerContext } from "@modelcontextprotocol/server";
import { quoted } from "../../std/printable.js";
import type { ExposedCommand, Progress } from "../multicall/called/protocol.js";
import { currentSignal, onCleanup } from "../multicall/life/current-run.js";
import type { OpenedTool } from "../remote/calls.js";
import { commandsByName, demandCommands } from "../remote/names.js";
import { gatherReply } from "../remote/reply.js";
import { toMcpTool } from "./listing.js";
import { makeProgressCounter } from "./progress.js";
import { toMcpResult } from "./result.js";
import { loadSdk } from "./sdk.js";

/** The SDK hangs up on a longer line. It is far above the limit on input, which gets an answer. */
const maxBufferSize = 64 * 1024 * 1024;

/** Serves until the client hangs up. */
export async function serveMcp(opening: Promise<OpenedTool>, maxOutput: number): Promise<void> {
  const [tool, sdk] = await Promise.all([opening, loadSdk()]);
  onCleanup(() => tool.close());
  demandCommands(tool);

  const commands = commandsByName(tool);
  const tools = [...commands].map(toMcpTool);

  function makeServer() {
    const { name, version = "0.0.0", help } = tool;
    const server = new sdk.Server({ name, version }, { capabilities: { tools: {} }, instructions: help });

    server.setRequestHandler("tools/list", () => ({ tools }));
    server.setRequestHandler("tools/call", ({ params }, context) => {
      const command = commands.get(params.name);
      if (command) return answer(tool, command, params.arguments ?? {}, context, maxOutput);

      throw new sdk.ProtocolError(sdk.ProtocolErrorCode.InvalidParams, `unknown tool ${quoted(params.name)}`);
    });

    return server;
  }

  await new Promise<void>((resolve) => {
    class Transport extends sdk.StdioServerTransport {
      override close(): Promise<void> {
        return super.close().then(resolve);
      }
    }

    const transport = new Transport(process.stdin, process.stdout, { maxBufferSize });
    const connection = sdk.serveStdio(makeServer, { transport });

    currentSignal.get().addEventListener("abort", () => connection.close());
  });
}

async function answer(
  tool: OpenedTool,
  command: ExposedCommand,
  input: unknown,
  { mcpReq }: ServerContext,
  maxOutput: number,
): Promise<CallToolResult> {
  const progressToken = mcpReq._meta?.progressToken;
  const count = makeProgressCounter();

  async function progress(current: Progress): Promise<void> {
    const counted = count(current);
    if (!counted || progressToken === undefined) return;

    // A client that has gone cancels the call anyway.
    await mcpReq.notify({ method: "notifications/progress", params: { progressToken, ...counted } }).catch(() => {});
  }

  const reply = await gatherReply(
    tool,
    { command, input, print: true },
    { signal: mcpReq.signal, progress, maxOutput },
  );
  return toMcpResult(tool, reply);
}
