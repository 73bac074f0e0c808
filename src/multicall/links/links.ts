import { printNote } from "../../../std/notes.js";
import { naming, statusAt } from "../../../std/ports/system/descriptor.js";
import { withTemporaryFile } from "../../../std/ports/system/temporary-file.js";
import { expandHome } from "../../../std/typed-path.js";
import { placesInPath } from "../../shell/search-path.js";
import { buildInfo } from "../dispatch/build-info.js";
import { toolName } from "../dispatch/invocation.js";
import { allNames, firstWord } from "../registry/names.js";
import type { Tool } from "../registry/tool.js";
import { isStubOf, stubsFor } from "./stubs.js";

const fs = process.getBuiltinModule("node:fs");
const { dirname, join } = process.getBuiltinModule("node:path");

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

export function install(tool: Tool, typedFolder: string, wantsStubs: boolean): number {
  // Windows starts a program only by its extension, and lets few users make links.
  const asStubs = wantsStubs || process.platform === "win32";
  const folder = expandHome(typedFolder);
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

    const hidden = hiddenProgram(name, folder, target);
    if (hidden) warn(tool, `warning: ${join(folder, name)} hides ${hidden}`);
  }

  if (!asStubs && !canRunAlone(target)) {
    warn(tool, `warning: the links will not run until ${target} is executable and starts with #!; or use --stubs`);
  }

  return status;
}

export function uninstall(tool: Tool, typedFolder: string): number {
  const folder = expandHome(typedFolder);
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

  if (stub !== undefined) writeStub(path, stub);
  else {
    if (occupant !== "nothing") fs.unlinkSync(path);
    fs.symlinkSync(target, path);
  }

  return true;
}

/** On a full disk, whatever was there stays. A link is replaced, and not written through. */
function writeStub(path: string, stub: string): void {
  naming(path, () =>
    withTemporaryFile(dirname(path), 0o755, (fd, draft) => {
      try {
        fs.writeFileSync(fd, stub);
      } finally {
        fs.closeSync(fd);
      }

      fs.renameSync(draft, path);
    }),
  );
}

/** The program that a command in `folder` hides, by standing before it in PATH. */
function hiddenProgram(name: string, folder: string, target: string): string | undefined {
  const places = placesInPath(name, process.env.PATH).filter((path) => fs.existsSync(path));
  const isInFolder = (path: string) => fs.realpathSync(dirname(path)) === fs.realpathSync(folder);
  const isProgram = (path: string) => {
    const status = statusAt(path);

    return status?.isFile() && (status.mode & 0o111n) !== 0n;
  };

  const [first, ...later] = places.filter(isProgram);
  return first && isInFolder(first) && leadsToTool(first, target)
    ? later.find((path) => !leadsToTool(path, target))
    : undefined;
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
  printNote(toolName(tool), message);
}
