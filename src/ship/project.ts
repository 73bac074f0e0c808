import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { readFileString } from "../../std/ports/files/files.js";
import { statusAt } from "../../std/ports/system/descriptor.js";
import { foldersUpToPackage } from "./folders.js";

/** A tool's source, and what its package says of it. */
export interface Project {
  entry: string;
  /** The folder of the nearest package.json, or else of the entry. */
  root: string;
  name?: string;
  version?: string;
}

type Manifest = Record<string, unknown>;

/** The project of a source file, or of a folder whose package.json names its entry. */
export function findProject(input: string): Project {
  if (!existsSync(input)) throw new Error(`${input}: no such file or folder`);

  const source = statusAt(input)?.isDirectory() ? entryOfFolder(input) : input;

  // The compiler reads a source more than once, and would wait for ever at a pipe.
  if (!statusAt(source)?.isFile()) throw new Error(`${input}: is not a regular file; save the source in one`);

  const entry = realpathSync(source);
  const root = foldersUpToPackage(entry).at(-1) ?? dirname(entry);
  const { name, version } = readManifest(root) ?? {};

  return {
    entry,
    root,
    name: (typeof name === "string" && basename(name)) || undefined,
    version: typeof version === "string" ? version : undefined,
  };
}

/** What to call the tool's file when the user has not said. */
export function defaultOutputName(input: string, project: Project): string {
  return (statusAt(input)?.isDirectory() && project.name) || parse(project.entry).name;
}

export function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, "package.json");
  if (!existsSync(path)) return undefined;

  const text = readFileString(path);
  try {
    return Object(JSON.parse(text));
  } catch (cause) {
    throw new Error(`${path} is not valid JSON: ${(cause as Error).message}`, { cause });
  }
}

function entryOfFolder(folder: string): string {
  const path = join(folder, "package.json");
  const manifest = readManifest(folder);
  if (!manifest) throw new Error(`${folder} has no package.json to name its entry; give the source file instead`);

  const entry = manifest.source ?? mainCommand(manifest, path) ?? manifest.main;
  if (typeof entry !== "string") {
    throw new Error(`${path} names no entry; add "source": "src/main.ts", or give the source file instead`);
  }

  const file = join(folder, entry);
  if (!statusAt(file)?.isFile()) {
    throw new Error(`${path} names the entry ${entry}, which is not a file; name the tool's source in "source"`);
  }

  return file;
}

function mainCommand({ bin, name }: Manifest, path: string): unknown {
  if (typeof bin !== "object" || bin === null) return bin;

  const commands = new Map(Object.entries(bin));
  const files = new Set(commands.values());
  if (files.size <= 1) return [...files][0];

  const namesake = commands.get(basename(String(name)));
  if (namesake) return namesake;

  throw new Error(`${path} has several files in "bin" (${[...files].join(", ")}); give the one that you mean`);
}
