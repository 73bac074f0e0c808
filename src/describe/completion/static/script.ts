// What `--static` adds to a completion script: the tables, the code that reads them, and a test of whether they are stale.
import type { Level } from "../../../getopt/level.js";
import { quotedWord, quoteShellWords } from "../../../shell/quote.js";
import type { Shortcut } from "../script-parts.js";
import { fishAnswer } from "./fish-answer.js";
import { answerFunctions } from "./posix-answer.js";
import { makeTables, mostPosixRows, type TableSettings } from "./tables.js";

/** `file` is the tool's own, which a stub in PATH would hide. */
export function staticShortcut(root: Level, file: string, settings: TableSettings): Shortcut {
  return (shell, handler) => {
    const tables = makeTables(root, shell === "fish" ? settings : { ...settings, mostRows: mostPosixRows });
    const hash = process.getBuiltinModule("node:crypto").createHash("sha1").update(tables.join("\0"));
    const quote = (word: string) => quoteShellWords(["", word], shell).slice(3);

    const parts = { handler, self: quote(settings.name ?? ""), file: quote(file) };
    const code = shell === "fish" ? fishCode(parts, tables) : posixCode(shell, parts, tables);

    return `# Static, version 1: ${hash.digest("hex")}\n${code}`;
  };
}

type Parts = Record<"handler" | "self" | "file", string>;

/**
 * The tables are stale if the tool is newer than the script's file, or if that file has been written again since the
 * shell read it. A script from a pipe has no file, and is trusted for the shell's life.
 */
function posixCode(shell: "bash" | "zsh", { handler, self, file }: Parts, tables: readonly string[]): string {
  const { global, ownFile, readStamp, findProgram } = dialects[shell];

  return `${global}${handler}_tables=(''
${tables.map(quotedWord).join("\n")})

${handler}_read_stamp() { [[ -f $${handler}_file ]] && ${readStamp(`"$${handler}_file"`)}; }

${handler}_remember() {
  local _jird_stamp=''
  ${global}${handler}_file=$1
  [[ $1 == /* ]] || ${handler}_file=$PWD/$1
  ${handler}_read_stamp || ${handler}_file=
  ${global}${handler}_stamp=$_jird_stamp
}

${handler}_remember "${ownFile}"

# Prints the reply for the program $1, or fails where that must be asked. It needs a subshell.
${handler}_static() {
  ${findProgram}
  [[ $_jird_program == */* && -e $_jird_program ]] || return
  if [[ -n $${handler}_file ]]; then
    [[ ! $_jird_program -nt $${handler}_file && ! ${file} -nt $${handler}_file ]] && ${handler}_read_stamp &&
      [[ $_jird_stamp == "$${handler}_stamp" ]] || return
  fi

_jird_self=${self}
_jird_table() { _jird_rows=\${${handler}_tables[$1]}; }
_jird_print() { printf '%s\\n' "$1"; }
_jird_ask() { exit 1; }

${answerFunctions}

  shift
  _jird_answer ${shell} "$@"
}
`;
}

const dialects = {
  bash: {
    global: "",
    ownFile: "${BASH_SOURCE[0]-}",
    // bash cannot tell a file's time, so the second line, with its digest, stands in.
    readStamp: (file: string) => `{ read -r _jird_stamp; read -r _jird_stamp; } <${file}`,
    findProgram: 'hash -- "$1"; _jird_program=$1; [[ $1 == */* ]] || _jird_program=${BASH_CMDS[$1]-$(type -P -- "$1")}',
  },
  zsh: {
    global: "typeset -g ",
    ownFile: "${(%):-%x}",
    readStamp: (file: string) => `zmodload -F zsh/stat b:zstat && zstat -A _jird_stamp +mtime -- ${file}`,
    findProgram: "_jird_program=$1:c",
  },
};

function fishCode({ handler, self, file }: Parts, tables: readonly string[]): string {
  const quoted = tables.map((table) => `'${table.replace(/['\\]/g, "\\$&")}'`);

  return `set -g ${handler}_tables ${quoted.join(" \\\n")}
set -g ${handler}_file (path resolve -- (status filename))
set -g ${handler}_time (test -f $${handler}_file; and path mtime -- $${handler}_file)

function ${handler}_is_fresh -a program
    set -q ${handler}_time[1]; or return 0
    set -l own $${handler}_file
    not test (command -s -- $program) -nt $own; and not test ${file} -nt $own
    and contains -- (path mtime -- $own; or echo none) $${handler}_time
end

${fishAnswer(handler, self)}`;
}
