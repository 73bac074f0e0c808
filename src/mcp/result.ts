import type { CallToolResult } from "@modelcontextprotocol/server";
import type { OpenedTool } from "../remote/calls.js";
import { problemLine, type Reply } from "../remote/reply.js";

/** The official client hangs up on a message over 10 MiB. */
const maxMessageSize = 9 * 1024 * 1024;

/** How much of each stream is shown of a call that the server had to stop, in characters. */
const excerptLength = 16_384;

/** What the command printed is the text, and what it returned is the structured content. */
export function toMcpResult(tool: OpenedTool, reply: Reply): CallToolResult {
  const result = resultOf(tool, reply);
  if (Buffer.byteLength(JSON.stringify(result)) <= maxMessageSize) return result;

  return resultOf(tool, { ...reply, status: 2, problem: "its output is too large for one MCP message" });
}

function resultOf(tool: OpenedTool, reply: Reply): CallToolResult {
  const { status, problem, result, stdout, stderr, isUsageError } = reply;
  const isExplained = status === 0 || problem !== undefined || isUsageError;

  const streams = [stdout, stderr].map((text) => (problem === undefined ? text : text.slice(0, excerptLength)));
  const texts = [...streams, problemLine(tool, reply), isExplained ? "" : `exit status ${status}`].filter(Boolean);

  // Some clients show structured content in place of the text, to which a string would add nothing.
  const isStructured = status === 0 && result !== undefined && typeof result !== "string";

  return {
    content: texts.map((text) => ({ type: "text", text })),
    ...(isStructured && { structuredContent: { result } }),
    ...(status !== 0 && { isError: true }),
  };
}
