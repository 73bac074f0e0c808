// Which of a tool's commands others may call.
import type { Level } from "../../getopt/level.js";
import { childLevel } from "../../getopt/make-level.js";
import type { Exposure, Tool } from "../registry/tool.js";

/** A command's own word holds, or else that of the nearest group around it, or else the tool's. */
export function exposureAt(tool: Tool, { parent, path = "" }: Level): Exposure {
  const own: Exposure = parent ? { ...tool.groups.get(path), ...tool.entryPoints.get(path) } : tool.settings;
  const outer = parent && exposureAt(tool, parent);

  return {
    expose: own.expose ?? outer?.expose,
    readOnly: own.readOnly ?? (own.destructive ? false : outer?.readOnly),
    destructive: own.destructive ?? (own.readOnly ? false : outer?.destructive),
  };
}

export function isExposed(tool: Tool, level: Level, all: boolean | undefined): boolean {
  return hasFunction(tool, level) && (exposureAt(tool, level).expose ?? (all === true && isVisible(level)));
}

export function isVisible({ command, parent }: Level): boolean {
  return !command?.hidden && (!parent || isVisible(parent));
}

/** The commands that a function's own spec declares are that function's. */
function hasFunction(tool: Tool, { command, parent }: Level): boolean {
  if (!command || !parent) return tool.main !== undefined;

  return command.isRegistered ? command.isRunnable === true && !command.builtIn : hasFunction(tool, parent);
}

/** A level and all below it. */
export function levelsFrom(level: Level): Level[] {
  return [level, ...[...new Set(level.commands.values())].flatMap((each) => levelsFrom(childLevel(level, each)))];
}
