// The lines that put the installed commands, their completion and their man pages in a shell.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ignoreErrors } from "../../../std/errors.js";
import { quoteShellWords, singleQuote } from "../../shell/quote.js";
import { exportFolders } from "../state/generation.js";
import type { Home } from "../state/home.js";

export function env(home: Home, shell = callingShell()): string {
  if (home.root.includes(":")) throw new Error(`PATH cannot hold ${home.root}, which has a colon; set JIRD_HOME`);

  return shell === "fish" ? forFish(home.root) : forPosix(home.root);
}

/** SHELL is the login shell, which need not be the one that asks. */
function callingShell(): string {
  const parent = ignoreErrors(() => readFileSync(`/proc/${process.ppid}/comm`, "utf8").trim());

  return parent?.endsWith("sh") ? parent : basename(process.env.SHELL ?? "sh");
}

/** One text serves sh, bash and zsh. An empty entry in MANPATH stands for the system's own folders. */
function forPosix(root: string): string {
  const place = (folder: string) => singleQuote(join(root, folder));
  const [bin, man, share] = [exportFolders.commands, "share/man", "share"].map(place);

  return `case ":\${PATH-}:" in *:${bin}:*) ;; *) export PATH=${bin}":\${PATH-}" ;; esac
case ":\${MANPATH-}:" in *:${man}:*) ;; *) export MANPATH=${man}":\${MANPATH-}" ;; esac
if [ -n "\${ZSH_VERSION-}" ]; then
  eval ${singleQuote(forZsh(place(exportFolders.zsh)))}
elif [ -n "\${BASH_VERSION-}" ] && [ -n "\${BASH_COMPLETION_VERSINFO-}" ]; then
  case ":\${XDG_DATA_DIRS-}:" in *:${share}:*) ;; *) export XDG_DATA_DIRS=${share}":\${XDG_DATA_DIRS:-/usr/local/share:/usr/share}" ;; esac
elif [ -n "\${BASH_VERSION-}" ]; then
  for jird_file in ${place(exportFolders.bash)}/*; do [ ! -f "$jird_file" ] || . "$jird_file"; done; unset jird_file
fi`;
}

/** compinit finds the files if it runs later. If it has run, they are announced here, and still load on use. */
function forZsh(folder: string): string {
  return `() {
    emulate -L zsh
    local file line
    fpath=(${folder} \${fpath:#${folder}})
    (( $+functions[compdef] )) || return 0
    for file in ${folder}/_*(N); do read -r line <$file; autoload -Uz $file:t; compdef $file:t \${=line#\\#compdef }; done
  }`;
}

function forFish(root: string): string {
  const place = (folder: string) => quoteShellWords([join(root, folder)], "fish");
  const [bin, man, completions] = [exportFolders.commands, "share/man", exportFolders.fish].map(place);

  return `contains -- ${bin} $PATH; or set -gx PATH ${bin} $PATH
set -q MANPATH[1]; or set -gx MANPATH ''
contains -- ${man} $MANPATH; or set -gx MANPATH ${man} $MANPATH
contains -- ${completions} $fish_complete_path; or set -g fish_complete_path ${completions} $fish_complete_path`;
}
