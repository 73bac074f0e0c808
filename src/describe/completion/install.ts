// Saves a completion script where a shell loads it by itself. No start-up file is ever edited.

import { writeFileString } from "../../../std/ports/files/files.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import type { Environment } from "../../getopt/sources/environment.js";
import { quoteShellWords } from "../../shell/quote.js";
import type { CompletionShell } from "./protocol.js";
import { scriptMarker } from "./scripts.js";

const fs = process.getBuiltinModule("node:fs");
const { delimiter, isAbsolute, join } = process.getBuiltinModule("node:path");

export interface Installation {
  readonly written: readonly string[];
  /** Files that were in the way, and are not this script's. */
  readonly kept: readonly string[];
  /** What else it takes for the shell to find the files. */
  readonly advice: string | undefined;
}

/** bash and fish look for a file by the command's name. zsh reads the names from one file's first line. */
export function installScript(
  shell: CompletionShell,
  names: readonly string[],
  script: string,
  env: Environment,
): Installation {
  const folder = folderFor(shell, env);
  const files = { bash: names, zsh: [`_${names[0]}`], fish: names.map((name) => `${name}.fish`) }[shell];
  const paths = [...new Set(files)].map((file) => join(folder, file));

  const heading = script.split("\n").find((line) => line.startsWith(scriptMarker)) as string;
  const kept = paths.filter((path) => fs.lstatSync(path, { throwIfNoEntry: false }) && !holdsLine(path, heading));
  const written = paths.filter((path) => !kept.includes(path));

  fs.mkdirSync(folder, { recursive: true });
  for (const path of written) writeFileString(path, script);

  const advice = `unless it is there already, add this to ~/.zshrc before compinit: fpath+=(${quoteShellWords([folder], "zsh")})`;
  return { written, kept, advice: shell === "zsh" ? advice : undefined };
}

function folderFor(shell: CompletionShell, env: Environment): string {
  const home = env.HOME || process.getBuiltinModule("node:os").homedir();

  // The XDG specification says to ignore a relative path.
  const absolute = (path: string | undefined) => (path && isAbsolute(path) ? path : undefined);
  const data = absolute(env.XDG_DATA_HOME) ?? join(home, ".local/share");

  if (shell === "fish") return join(absolute(env.XDG_CONFIG_HOME) ?? join(home, ".config"), "fish/completions");
  if (shell === "zsh") return join(data, "zsh/site-functions");

  const chosen = absolute(env.BASH_COMPLETION_USER_DIR?.split(delimiter)[0]);
  return join(chosen ?? join(data, "bash-completion"), "completions");
}

function holdsLine(path: string, line: string): boolean {
  const isFile = statusAt(path)?.isFile() === true;

  return isFile && fs.readFileSync(path, "utf8").split("\n", 2).includes(line);
}
