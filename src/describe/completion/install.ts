// Saves a completion script where a shell loads it by itself. No start-up file is ever edited.

import { writeFileString } from "../../../std/ports/files/files.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { expandHome } from "../../../std/typed-path.js";
import type { Environment } from "../../getopt/sources/environment.js";
import { quoteShellWords } from "../../shell/quote.js";
import { powerShellString } from "./other-shells.js";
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

/** bash and fish look for a file by the command's name. The others read the names from one file. */
export function installScript(
  shell: CompletionShell,
  names: readonly string[],
  script: string,
  env: Environment,
): Installation {
  const folder = folderFor(shell, env);
  const [tool] = names;
  const files = {
    bash: names,
    zsh: [`_${tool}`],
    fish: names.map((name) => `${name}.fish`),
    powershell: [`${tool}.ps1`],
    nushell: [`${tool}.nu`],
  }[shell];
  const paths = [...new Set(files)].map((file) => join(folder, file));

  const heading = script.split("\n").find((line) => line.startsWith(scriptMarker)) as string;
  const kept = paths.filter((path) => fs.lstatSync(path, { throwIfNoEntry: false }) && !holdsLine(path, heading));
  const written = paths.filter((path) => !kept.includes(path));

  fs.mkdirSync(folder, { recursive: true });
  for (const path of written) writeFileString(path, script);

  const additions: Record<string, string> = {
    zsh: `~/.zshrc before compinit: fpath+=(${quoteShellWords([folder], "zsh")})`,
    powershell: `$PROFILE: . ${powerShellString(paths[0] as string)}`,
  };

  return { written, kept, advice: additions[shell] && `unless it is there already, add this to ${additions[shell]}` };
}

function folderFor(shell: CompletionShell, env: Environment): string {
  // The XDG specification says to ignore a relative path.
  const absolute = (path: string | undefined) => (path && isAbsolute(path) ? path : undefined);
  const data = () => absolute(env.XDG_DATA_HOME) ?? expandHome("~/.local/share", env);

  if (shell === "fish") return join(absolute(env.XDG_CONFIG_HOME) ?? expandHome("~/.config", env), "fish/completions");
  if (shell === "zsh") return join(data(), "zsh/site-functions");
  if (shell === "powershell") return join(data(), "powershell/completions");
  if (shell === "nushell") return join(data(), "nushell/vendor/autoload");

  const chosen = absolute(env.BASH_COMPLETION_USER_DIR?.split(delimiter)[0]);
  return join(chosen ?? join(data(), "bash-completion"), "completions");
}

function holdsLine(path: string, line: string): boolean {
  const isFile = statusAt(path)?.isFile() === true;

  return isFile && fs.readFileSync(path, "utf8").split("\n", 2).includes(line);
}
