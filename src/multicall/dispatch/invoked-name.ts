import { placesInPath } from "../../shell/search-path.js";
import { allNames, firstWord, namesCommand } from "../registry/names.js";
import type { Tool } from "../registry/tool.js";
import { buildInfo } from "./build-info.js";

/** How a stub tells the tool the name that it was called by. */
export const nameVariable = "JIRD_ARGV0";

/** The path that this process was started by. */
export function takeInvokedPath(script: string | undefined): string | undefined {
  const fromStub = process.env[nameVariable];

  // A tool that this one starts must not take the name for its own.
  if (fromStub !== undefined) delete process.env[nameVariable];

  return fromStub || (buildInfo().executable ? process.argv0 : script);
}

/** The base name, less a login shell's leading dash and a program's extension. */
export function invokedName(path: string): string {
  const start = Math.max(path.lastIndexOf("/"), process.platform === "win32" ? path.lastIndexOf("\\") : -1) + 1;

  return path.slice(start).replace(/^-|\.(?:[cm]?js|ts|exe)$/gi, "");
}

/** The first name along the path's chain of links that is a command. The tool's own name ends the search. */
export function findLinkedName(path: string, tool: Tool): string | undefined {
  let current: string | undefined = path;

  // The system's own limit, in case the links have since become a loop.
  for (let hops = 0; current !== undefined && hops < 40; hops++) {
    const name = process.platform === "win32" ? inDeclaredCase(invokedName(current), tool) : invokedName(current);

    if (namesCommand(tool, name)) return name;
    if (name === tool.settings.name) return undefined;
    current = linkTarget(hops === 0 && buildInfo().executable ? findInPath(current) : current);
  }

  return undefined;
}

/** Windows finds greet.exe as GREET.EXE too, and tells the program what was typed. */
function inDeclaredCase(name: string, tool: Tool): string {
  const names = allNames(tool).map(firstWord);

  return names.includes(name) ? name : (names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
}

function linkTarget(path: string): string | undefined {
  const { lstatSync, readlinkSync, realpathSync } = process.getBuiltinModule("node:fs");
  const { dirname, resolve } = process.getBuiltinModule("node:path");

  try {
    // `lstat` costs far more at start-up, and `readlink` would throw.
    if (realpathSync.native(path) === path) return undefined;

    // A target's `..` leaves the folder that the link is really in.
    return lstatSync(path).isSymbolicLink()
      ? resolve(realpathSync.native(dirname(path)), readlinkSync(path))
      : undefined;
  } catch {
    return undefined;
  }
}

/** A shell passes a bare name as argv[0] when it found the program in PATH. */
function findInPath(name: string): string {
  const { existsSync, realpathSync } = process.getBuiltinModule("node:fs");
  if (name.includes("/") || process.platform === "win32") return name;

  const candidates = placesInPath(name, process.env.PATH);
  return candidates.find((path) => existsSync(path) && realpathSync.native(path) === process.execPath) ?? "";
}
