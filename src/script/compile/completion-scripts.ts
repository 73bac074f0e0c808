// `--completion SHELL` in a compiled script: the scripts of any jird tool, with the name filled in when it runs.
import { completionShells } from "../../describe/completion/protocol.js";
import { completionScript } from "../../describe/completion/scripts.js";
import type { Script } from "../declaration/script.js";
import { type Branch, caseStatement, shellFunction } from "./layout.js";
import { escaped, literal } from "./quoting.js";

const standIn = "STANDIN";

/** `completionScript` spells the same characters by their codes. */
const identifierFunction = `# Makes a name for a function from the command's name $1.
_jird_identify() {
  _jird_identifier=_jird_
  while [ -n "$1" ]; do
    case $1 in
      +*) _jird_part=_43_ ;; -*) _jird_part=_45_ ;; .*) _jird_part=_46_ ;; _*) _jird_part=_95_ ;;
      [A-Za-z0-9]*) _jird_part=\${1%"\${1#?}"} ;;
      *) _jird_fail "completion needs a name of letters, digits and +-._ only" ;;
    esac
    _jird_identifier=$_jird_identifier$_jird_part
    set -- "\${1#?}"
  done
}`;

const linkFunction = `# Whether the name $1, in some folder of PATH, leads to this script.
_jird_is_link() {
  _jird_folders=\${PATH-}:
  while [ -n "$_jird_folders" ]; do
    _jird_part=\${_jird_folders%%:*} _jird_folders=\${_jird_folders#*:}
    if [ "\${_jird_part:-.}/$1" -ef "$_jird_path" ]; then return 0; fi
  done
  return 1
}`;

export function completionScriptFunctions({ root }: Script): string[] {
  const names = [...root.commands.keys()].map(literal).join(" ");
  const expected = `one of ${completionShells.join(", ")}`;

  const links = [
    `for _jird_word in ${names}; do`,
    '  if [ "$_jird_word" != "$_jird_name" ] && _jird_is_link "$_jird_word"; then _jird_print_script "$_jird_word"; fi',
    "done",
  ];

  return [
    identifierFunction,
    linkFunction,
    shellFunction("Prints the completion script for the command $1.", "_jird_print_script", [
      '_jird_identify "$1"',
      ...caseStatement("$_jird_completion", [
        ...completionShells.map(
          (shell): Branch => [shell, [`_jird_print ${filledIn(completionScript(shell, [standIn]))}`]],
        ),
        ["*", [`_jird_fail "--completion must be ${expected}, got \\"$_jird_completion\\""`]],
      ]),
    ]),
    shellFunction("Answers --completion.", "_jird_show_completion", [
      '_jird_print_script "$_jird_name"',
      ...(names ? links : []),
    ]),
  ];
}

function filledIn(text: string): string {
  const withIdentifier = escaped(text.trimEnd()).replaceAll(`_jird_${standIn}`, () => "${_jird_identifier}");

  return `"${withIdentifier.replaceAll(standIn, () => "${1}")}"`;
}
