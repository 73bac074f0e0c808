import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { writeFileBytes } from "../../../std/ports/files/files.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { findBase } from "../executable/base.js";
import { buildExecutable } from "../executable/inject.js";
import { assetsFolder } from "../folders.js";
import { localNode } from "../local-node.js";
import { checkPeers } from "../peers.js";
import { warn, withProgress } from "../progress.js";
import { defaultOutputName, findProject, type Project } from "../project.js";
import { thisTarget } from "../targets.js";
import { type Configuration, compileProgram } from "./program.js";
import { scriptBytes } from "./script.js";

export interface BundleSettings {
  output?: string;
  config: Configuration;
  exe: boolean;
  target?: string;
  node?: string;
}

/**
 * Writes a tool as one file. Until that is complete, any file that was there stays as it was.
 * Gives the file's path, unless the user chose that.
 */
export async function bundle(input: string, settings: BundleSettings): Promise<string | undefined> {
  const project = findProject(input);
  const isExecutable = settings.exe || settings.target !== undefined || settings.node !== undefined;
  checkPeers(isExecutable ? ["esbuild", "postject"] : ["esbuild"], project.root);

  const base = isExecutable ? await findBase(settings, project.root) : undefined;
  const target = base?.target ?? thisTarget();

  const extension = base && target.startsWith("win-") ? ".exe" : "";
  const output = settings.output ?? join("dist", defaultOutputName(input, project) + extension);
  const destination = existsSync(output) ? realpathSync(output) : resolve(output);

  const { program, sources, warnings } = await withProgress("Compiling", () =>
    compileProgram(project, { output: destination, config: settings.config, target }),
  );

  checkOutput(output, destination, project, sources);
  warnings.forEach(warn);

  const content = base
    ? await buildExecutable(program, base, project.root)
    : await scriptBytes(program, (await localNode()).path);

  mkdirSync(dirname(destination), { recursive: true });
  writeFileBytes(destination, content, { mode: 0o755 });

  return settings.output === undefined ? output : undefined;
}

function checkOutput(output: string, destination: string, { root, entry }: Project, sources: string[]): void {
  const refuse = (reason: string) => new Error(`cannot write the bundle to ${output}: ${reason}`);
  const assets = assetsFolder(entry);

  if (/[\\/]$/.test(output) || statusAt(destination)?.isFile() === false) {
    throw refuse("give the name of a regular file");
  }
  if (["package.json", ...sources].some((source) => resolve(root, source) === destination)) {
    throw refuse("it is one of the tool's sources");
  }
  if (assets && destination.startsWith(realpathSync(assets) + sep)) {
    throw refuse("it is in the assets folder, which the next bundle would embed");
  }
}
