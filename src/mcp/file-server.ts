import type { OpenSettings } from "../remote/calls.js";
import { relaunchCommand } from "../remote/launch.js";
import { openTool } from "../remote/open-tool.js";
import { serveMcp } from "./server.js";

/** `jird mcp FILE`. */
export function serveFile(file: string, options: OpenSettings & { maxOutput: number }): Promise<void> {
  return serveMcp(openTool(file, { ...options, jird: relaunchCommand() }), options.maxOutput);
}
