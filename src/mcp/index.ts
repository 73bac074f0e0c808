import { defineEntryPoint } from "../multicall/registry/default-registry.js";
import { mcpOptions } from "./options.js";

/** Adds the command `mcp`, which serves the tool's exposed commands to an AI agent. The tool must print nothing at import. */
export function defineMcpCommand(): void {
  // As a built-in it needs none of the tool's own options, and no caller can reach it.
  const settings = { builtIn: true, link: false, group: "Built-in commands", getopt: mcpOptions() };

  defineEntryPoint("mcp", { ...settings, help: "Serve the exposed commands to an AI agent" }, async (options) =>
    (await import("./own-server.js")).serveOwnCommands(options),
  );
}
