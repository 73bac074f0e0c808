// What a compiled script does when its body is not to run: help, the version, a problem or a completion script.
import type { Level } from "../../getopt/level.js";
import { isRunnable, type Script } from "../declaration/script.js";
import { helpPieces, versionText } from "../texts.js";
import { atEachLevel, type Code, shellFunction } from "./layout.js";
import { escaped, literal } from "./quoting.js";

export function helpFunction(script: Script): string {
  const print = (level: Level) => [`_jird_print "${helpPieces(level, {}).map(escaped).join("${_jird_program}")}"`];

  return shellFunction(
    "Prints the help of the command that has been reached.",
    "_jird_show_help",
    atEachLevel(script, print),
  );
}

export function answerCode(script: Script): Code {
  const name = script.heading.name ? escaped(script.heading.name) : "$_jird_name";

  return [
    "# Ends the script, unless its body is to run.",
    '[ -z "${_jird_help+set}" ] || { _jird_show_help; exit; }',
    `[ -z "\${_jird_version+set}" ] || { _jird_print "${name} ${escaped(versionText(script))}"; exit; }`,
    '[ "$_jird_state" != value ] || _jird_refuse "$_jird_option needs a value"',
    '[ "${_jird_completion+set}$_jird_problem" != "setunknown option --static" ] || _jird_problem=',
    '[ -z "$_jird_problem" ] || { _jird_program=$_jird_culprit; _jird_fail "$_jird_problem"; }',
    '[ -z "${_jird_completion+set}" ] || { _jird_load_completion; _jird_show_completion; exit; }',
    ...atEachLevel(script, (level) => (isRunnable(script, level) ? [] : helpCode(script, level))),
  ];
}

/** The shell word for what the top of the script is called in help and errors. */
export function programWord({ heading }: Script): string {
  return heading.name ? literal(heading.name) : "$_jird_name";
}

function helpCode(script: Script, level: Level): Code {
  const show = "_jird_show_help; exit";
  if (!level.command?.builtIn) return [show];

  return [
    `_jird_command='' _jird_program=${programWord(script)}`,
    "_jird_collect _jird_topic",
    'eval "set -- $_jird_words"',
    'for _jird_word do _jird_enter "$_jird_word" || _jird_fail "unknown command \\"$_jird_word\\""; done',
    show,
  ];
}
