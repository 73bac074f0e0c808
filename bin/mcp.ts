import { argument, defineEntryPoint } from "../src/index.js";
import { mcpOptions } from "../src/mcp/options.js";

export const mcp = defineEntryPoint(
  "mcp",
  {
    help: "Serve a tool's or a script's commands to an AI agent",
    description:
      "Speaks the Model Context Protocol on standard input and output. Each exposed command of FILE is an MCP tool, " +
      "and each call runs in a process of its own. Needs the package @modelcontextprotocol/server.",
    group: "Serving commands",
    examples: ["jird mcp src/main.ts", "jird mcp --all backup.sh"],
    link: false,
    getopt: [
      argument("file", { help: "a tool's source, bundle or executable, or a script with #: lines", complete: "file" }),
      mcpOptions(),
    ],
  },
  async (file, options) => (await import("../src/mcp/file-server.js")).serveFile(file, options),
);
