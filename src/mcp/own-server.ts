import type { OpenSettings } from "../remote/calls.js";
import { relaunchCommand } from "../remote/launch.js";
import { openProgram } from "../remote/program.js";
import { serveMcp } from "./server.js";

/** `mytool mcp`: each call is another start of this very tool. */
export function serveOwnCommands(options: OpenSettings & { maxOutput: number }): Promise<void> {
  return serveMcp(openProgram("this tool", relaunchCommand(), options), options.maxOutput);
}
