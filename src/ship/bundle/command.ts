import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { writeFileBytes } from "../../../std/ports/files/files.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { expandHome } from "../../../std/typed-path.js";
import { log, spinner } from "../../ui/index.js";
import { assetsFolder } from "../folders.js";
import { defaultOutputName, findProject, type Project } from "../project.js";
import { compileProgram } from "./program.js";
import type { BundleSettings } from "./settings.js";
import { findWriter } from "./writers.js";

export type { BundleSettings };

/**
 * Writes a tool as one file. Until that is complete, any file that was there stays as it was.
 * Gives the file's path, unless the user chose that.
 */
export async function bundle(input: string, settings: BundleSettings): Promise<string | undefined> {
  const project = findProject(input);
  const externals = [...(settings.external ?? [])];
  externals.forEach(checkPackageName);

  const toolRoot = settings.isUntrusted ? import.meta.dirname : project.root;
  const { target, extension, write } = await findWriter(settings, toolRoot);

  const output = expandHome(settings.output ?? join("dist", defaultOutputName(input, project) + extension));
  const destination = existsSync(output) ? realpathSync(output) : resolve(output);

  const compilation = await spinner("Compiling", () =>
    compileProgram(project, { output: destination, config: settings.config, target, externals, toolRoot }),
  );

  checkOutput(output, destination, project, compilation.sources);
  for (const warning of compilation.warnings) log.warn(warning);
  settings.onSources?.(compilation.sources.map((source) => resolve(project.root, source)));

  const content = await write(compilation);

  mkdirSync(dirname(destination), { recursive: true });
  writeFileBytes(destination, content, { mode: 0o755 });

  return settings.output === undefined ? output : undefined;
}

function checkPackageName(name: string): void {
  if (/^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/.test(name)) return;

  throw new Error(`--external takes the name of a package, such as knex or @scope/name, got ${JSON.stringify(name)}`);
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
