import { version as jirdVersion } from "../../../package.json";
import { quoted } from "../../../std/printable.js";
import { GetoptError } from "../../getopt/error.js";
import { closest } from "../../getopt/suggestion.js";
import { buildInfo } from "../dispatch/build-info.js";
import { toolName } from "../dispatch/invocation.js";
import type { Tool } from "../registry/tool.js";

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

  const message = `--layer must be one of ${[...lines.keys()].join(", ")}, got ${quoted(name)}`;
  throw new GetoptError("invalid-value", message, closest(name, lines.keys()));
}
