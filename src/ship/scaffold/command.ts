import { closeSync, lstatSync, mkdirSync, openSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { version } from "../../../package.json";
import { naming } from "../../../std/ports/system/descriptor.js";
import { expandHome } from "../../../std/typed-path.js";
import { quoteShellWords } from "../../shell/quote.js";
import { appExample } from "./app-template.js";
import { ownPackage } from "./own-package.js";
import { scriptFiles } from "./script-template.js";
import { projectFiles } from "./template.js";
import { toolExample } from "./tool-template.js";

export type Template = "tool" | "app" | "script";

const examples = { tool: toolExample, app: appExample };

/** A tool that is called by the name of one of its commands runs that command. */
const takenNames = ["jird", "completion", "help", "meta", "version"];

/** Makes a project in a folder, which may exist. Gives the lines that tell what to do next. */
export function createProject(typedFolder: string, givenName?: string, template: Template = "tool"): string[] {
  const folder = expandHome(typedFolder);
  const name = givenName ?? nameFromFolder(folder);
  const example = template === "script" ? undefined : examples[template];

  if (!/^[a-z0-9][a-z0-9._-]*$/.test(name)) {
    throw new Error(
      `${JSON.stringify(name)} cannot name a package; give --name with lower-case letters, digits and "-" only`,
    );
  }
  if ([...takenNames, ...(example?.commands ?? [])].includes(name)) {
    throw new Error(`the project already uses the name "${name}" for something else; give another with --name`);
  }

  const archive = `vendor/jird-${version}.tgz`;
  const files = Object.entries(
    example ? { ...projectFiles(name, archive, example), [archive]: ownPackage() } : scriptFiles(name),
  );
  const paths = files.map(([file]) => join(folder, file));

  const taken = [...new Set(paths.flatMap((path) => obstacleTo(path) ?? []))];
  if (taken.length > 0) throw new Error(`nothing was written, so as not to overwrite ${taken.join(", ")}`);

  writeAllOrNone(folder, files);

  const trial = example ? ["npm install", `npm start -- ${example.trial}`] : [`./${name}.sh --loud Ada`];
  const steps = [quoteShellWords(["cd", folder.replace(/^-/, "./-")]), ...trial];

  return [`Created ${name}. To try it:`, ...steps.map((step) => `  ${step}`)];
}

function writeAllOrNone(folder: string, files: [name: string, content: string | Uint8Array][]): void {
  const made: string[] = [];

  try {
    for (const [name, content] of files) {
      const path = join(folder, name);
      const newFolder = mkdirSync(dirname(path), { recursive: true });
      if (newFolder) made.push(newFolder);

      // Opened apart, so that a file that someone else has made meanwhile is not taken for ours.
      closeSync(openSync(path, "wx", name.endsWith(".sh") ? 0o777 : 0o666));
      made.push(path);
      naming(path, () => writeFileSync(path, content));
    }
  } catch (error) {
    for (const path of made) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}

function nameFromFolder(folder: string): string {
  return basename(resolve(folder)).toLowerCase().replaceAll(" ", "-");
}

/** What stands in the way of a new file: one of that name, or a file where it needs a folder. */
function obstacleTo(path: string, isFolder = false): string | undefined {
  const above = dirname(path) === path ? undefined : obstacleTo(dirname(path), true);
  if (above || !lstatSync(path, { throwIfNoEntry: false })) return above;

  return isFolder && statSync(path, { throwIfNoEntry: false })?.isDirectory() ? undefined : path;
}
