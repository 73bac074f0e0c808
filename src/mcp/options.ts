import { flag } from "../getopt/specifiers.js";
import { callOptions, maxOutputOption } from "../remote/options.js";

/** The options that `jird mcp` and a tool's own `mcp` command share. */
export function mcpOptions() {
  return [flag("all", { help: "expose every visible command" }), callOptions(), maxOutputOption("4MiB")] as const;
}
