import { version as jirdVersion } from "../../package.json";
import { GetoptError } from "../getopt/error.js";
import defer * as messages from "../getopt/messages.js";
import defer * as suggestion from "../getopt/suggestion.js";
import { buildInfo } from "./build-info.js";
import { toolName } from "./invocation.js";
import type { Tool } from "./tool.js";

/** `name version`. The version is the author's, or else the one fixed by `jird bundle`. */
export function versionLine(tool: Tool): string {
  return `${toolName(tool)} ${tool.settings.version ?? buildInfo().version ?? "(no version)"}`;
}

/** A line for every layer, by its name, from the tool down to Node or Bun. */
export function layerLines(tool: Tool): Map<string, string> {
  const { commit } = buildInfo();
  const lines = new Map([[toolName(tool), versionLine(tool) + (commit ? ` (commit ${commit})` : "")]]);
  const layers = [
    ...Object.entries(tool.settings.layers ?? {}),
    ["jird", jirdVersion],
    process.versions.bun ? ["bun", process.versions.bun] : ["node", process.versions.node],
  ];

  for (const [name = "", version] of layers) if (!lines.has(name)) lines.set(name, `${name} ${version}`);
  return lines;
}

export function layerLine(tool: Tool, name: string): string {
  const lines = layerLines(tool);
  const line = lines.get(name);
  if (line) return line;

  const message = `--layer must be one of ${[...lines.keys()].join(", ")}, got ${messages.quoted(name)}`;
  throw new GetoptError("invalid-value", message, suggestion.closest(name, lines.keys()));
}
