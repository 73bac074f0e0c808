// Turns a command's source into a file that the system can start.

import { chmodSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { ignoreErrors } from "../../../std/errors.js";
import { quoted } from "../../../std/printable.js";
import { startOfFile } from "../../remote/file-start.js";
import { compile } from "../../script/compile/compile-args.js";
import { readScript } from "../../script/declaration/script.js";
import { quoteShellWords } from "../../shell/quote.js";
import { bundle } from "../../ship/bundle/command.js";
import { ownCommand } from "../../ship/own-command.js";
import { log } from "../../ui/index.js";
import { readJsonObject } from "../source/json-file.js";
import { fileInside } from "../source/manifest.js";
import type { Job } from "./job.js";
import { type Kind, kindOf } from "./kinds.js";

export interface Command {
  readonly name: string;
  /** A tool is a module that imports jird. */
  readonly kind: Kind | "tool";
  /** What the command's link leads to. */
  readonly file: string;
}

/** `launchers` is a folder of the version's own. */
export async function makeCommand(job: Job, name: string, launchers: string, isTrusted: boolean): Promise<Command> {
  const path = job.manifest.commands.get(name) as string;
  const source = fileInside(job.folder, path, job.name);
  if (!statSync(source).isFile()) throw new Error(`${job.name}: the command ${quoted(path)} is not a file`);

  const kind = kindOf(source);
  if (kind === "module") return fromModule(job, name, source, launchers, isTrusted);

  if (!job.isLinked && job.purpose !== "retag") prepareInPlace(job, kind, source);

  if ((statSync(source).mode & 0o100) === 0) throw new Error(`${source} is not executable; run chmod +x on it`);
  if (!startsAsProgram(source))
    throw new Error(`${job.name}: the command ${quoted(path)} needs a first line such as #!/bin/sh`);
  return { name, kind, file: source };
}

async function fromModule(
  job: Job,
  name: string,
  source: string,
  launchers: string,
  isTrusted: boolean,
): Promise<Command> {
  // Beside its source, a bundle finds the files and packages that the source would.
  const beside = join(dirname(source), `.jird-${name}`);
  const isKept = !job.isLinked && job.purpose !== "retag";
  const output = isKept ? beside : join(launchers, ".trial");
  let kind: Command["kind"] = "module";

  function onSources(files: string[]): void {
    if (files.some(isJirdIndex)) kind = "tool";
  }

  // The package may have a link of that name.
  rmSync(output, { force: true, recursive: true });
  await bundle(source, { output, config: "release", exe: false, isUntrusted: !isTrusted, onSources });
  if (!isKept) rmSync(output);

  return { name, kind, file: job.isLinked ? launcher(join(launchers, name), source) : beside };
}

function isJirdIndex(file: string): boolean {
  return (
    /\/dist\/index\.c?js$/.test(file) &&
    ignoreErrors(() => readJsonObject(join(file, "../../package.json")).name) === "jird"
  );
}

function launcher(path: string, source: string): string {
  const code = `exec ${quoteShellWords([...ownCommand(), "run"])} --as "\${0##*/}" ${quoteShellWords([source])} "$@"`;

  writeFileSync(path, `#!/bin/sh\n${code}\n`, { mode: 0o755 });
  return path;
}

/** A script stays where it is, beside the files that it reads. */
function prepareInPlace({ name, folder }: Job, kind: Kind, source: string): void {
  chmodSync(source, statSync(source).mode | 0o111);
  if (kind !== "script") return;

  const label = `${name}: ${relative(folder, source)}`;
  const bytes = readFileSync(source);

  // A mistake in the lines fails the change. What merely cannot be compiled does not.
  readScript(label, bytes.toString());
  const compiled = ignoreErrors(() => compile(label, bytes));

  if (compiled) writeFileSync(source, compiled);
  else log.warn(`${label} cannot be compiled, so it needs jird in PATH to run`);
}

/** Text with no `#!` would be run by whichever shell happens to call it. */
function startsAsProgram(file: string): boolean {
  const start = startOfFile(file);

  return start.startsWith("#!") || start.includes("\0");
}
