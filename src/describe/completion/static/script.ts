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
 * shell read it, which its first lines show. A script from a pipe has no file, and is trusted for the shell's life.
 */
function posixCode(shell: string, { handler, self, file }: Parts, tables: readonly string[]): string {
  const global = shell === "zsh" ? "typeset -g " : "";

  // zsh goes through a whole array to find one item.
  const array =
    shell === "zsh"
      ? `typeset -gA ${handler}_tables=(${tables.map((table, index) => `\n${index + 1} ${quotedWord(table)}`).join("")})`
      : `${handler}_tables=(''\n${tables.map(quotedWord).join("\n")})`;

  return `${array}

${handler}_start() { [[ -f $${handler}_file ]] && { read -r; read -r _jird_line; read -r _jird_part; } <"$${handler}_file"; }

${handler}_remember() {
  local REPLY _jird_line='' _jird_part=''
  ${global}${handler}_file=$1
  [[ $1 == /* ]] || ${handler}_file=$PWD/$1
  ${handler}_start || ${handler}_file=
  ${global}${handler}_stamp=$_jird_line$_jird_part
}

${handler}_remember "${shell === "zsh" ? "${(%):-%x}" : "${BASH_SOURCE[0]-}"}"

# Prints the reply for the program $1, or fails where that must be asked. It needs a subshell.
${handler}_static() {
  ${shell === "zsh" ? "_jird_line=$1:c" : 'hash -- "$1"; _jird_line=$1; [[ $1 == */* ]] || _jird_line=${BASH_CMDS[$1]-$(type -P -- "$1")}'}
  [[ $_jird_line == */* && -e $_jird_line ]] || return
  if [[ -n $${handler}_file ]]; then
    [[ ! $_jird_line -nt $${handler}_file && ! ${file} -nt $${handler}_file ]] && ${handler}_start &&
      [[ $_jird_line$_jird_part == "$${handler}_stamp" ]] || return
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
