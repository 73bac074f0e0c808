import { currentErrorPort } from "../../std/ports/current.js";
import { statusAt } from "../../std/ports/descriptor.js";
import { buildInfo } from "./build-info.js";
import { toolName } from "./invocation.js";
import { allNames, firstWord } from "./names.js";
import { isStubOf, stubsFor } from "./stubs.js";
import type { Tool } from "./tool.js";

const fs = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");

type Occupant = "nothing" | "link" | "stub" | "tool" | "stranger";

/** The top-level commands and groups, less those with `link: false`. An alias is not linked: it may well be `ls` or `rm`. */
export function linkableNames(tool: Tool): string[] {
  const { entryPoints, groups } = tool;
  const topNames = new Set(allNames(tool).map(firstWord));
  const isLinkable = (name: string) => entryPoints.get(name)?.link !== false && groups.get(name)?.link !== false;

  return [...topNames].filter((name) => isLinkable(name) && !/[/\\]|^\.\.?$/.test(name)).sort();
}

/** The file that links and stubs lead to. */
export function toolFile(): string {
  const [, script] = process.argv;

  if (buildInfo().executable) return process.execPath;
  if (script === undefined) throw new Error("cannot make links to a program that has no file");

  return fs.realpathSync(script);
}

export function install(tool: Tool, folder: string, asStubs: boolean): number {
  const target = toolFile();
  let status = 0;

  if (statusAt(folder)?.isDirectory() === false) throw new Error(`${folder}: is not a directory`);
  fs.mkdirSync(folder, { recursive: true });

  for (const name of linkableNames(tool)) {
    const files = asStubs ? stubsFor(name, folder, target) : new Map([[name, undefined]]);

    for (const [file, stub] of files) {
      if (place(join(folder, file), target, stub)) continue;

      warn(tool, `${join(folder, file)} is not a link to this tool; left as it is`);
      status = 1;
    }
  }

  if (!asStubs && !canRunAlone(target)) {
    warn(tool, `warning: the links will not run until ${target} is executable and starts with #!; or use --stubs`);
  }

  return status;
}

export function uninstall(tool: Tool, folder: string): number {
  const target = toolFile();

  for (const path of linkableNames(tool).flatMap((name) => [join(folder, name), join(folder, `${name}.cmd`)])) {
    const occupant = occupantOf(path, target);

    if (occupant === "link" || occupant === "stub") fs.unlinkSync(path);
    else if (occupant === "stranger") warn(tool, `${path} is not a link to this tool; left as it is`);
  }

  return 0;
}

/** Puts a link, or else the stub, at `path`. Gives false if someone else's file is there. */
function place(path: string, target: string, stub: string | undefined): boolean {
  const occupant = occupantOf(path, target);

  if (occupant === "stranger") return false;
  if (occupant === "tool" || (occupant === "link" && stub === undefined)) return true;
  if (occupant !== "nothing") fs.unlinkSync(path);

  if (stub === undefined) fs.symlinkSync(target, path);
  else fs.writeFileSync(path, stub, { mode: 0o755, flag: "wx" });
  return true;
}

/** Whether an existing file is the tool, or its link or stub. */
export function leadsToTool(path: string, target: string): boolean {
  return occupantOf(fs.realpathSync(path), target) !== "stranger";
}

function occupantOf(path: string, target: string): Occupant {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return "nothing";

  const isToolFile = fs.existsSync(path) && fs.realpathSync(path) === target;
  if (isToolFile) return stats.isSymbolicLink() ? "link" : "tool";

  return stats.isFile() && stats.size < 65_536 && isStubOf(path, target) ? "stub" : "stranger";
}

function canRunAlone(target: string): boolean {
  if (buildInfo().executable) return true;

  return (fs.statSync(target).mode & 0o111) !== 0 && fs.readFileSync(target, "latin1").startsWith("#!");
}

function warn(tool: Tool, message: string): void {
  currentErrorPort.get().write(`${toolName(tool)}: ${message}\n`);
}
