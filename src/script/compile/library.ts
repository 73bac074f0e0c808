// The shell functions that do not depend on the script. A parser gets those that it calls.
// They answer through variables, since `$(…)` would start a process, and quote every expansion, since IFS may be anything.
import { printableFunction, printFunction } from "../error-code.js";
import { quoteFunction } from "../shell-code.js";
import { numberFunctions } from "./number-library.js";

export const library: readonly string[] = [
  `# Prints a line.
${printFunction}`,

  `# Spells out what a terminal would act on in $1.
${printableFunction}`,

  `# Ends the script with a usage error.
_jird_fail() {
  _jird_printable "$_jird_program"; _jird_program=$_jird_text
  _jird_printable "$1"
  _jird_print "$_jird_program: $_jird_text
Try '$_jird_program --help'." >&2
  exit 2
}`,

  `# Notes the first problem. A --help may yet follow.
_jird_refuse() {
  [ -n "$_jird_problem" ] || _jird_problem=$1 _jird_culprit=$_jird_program
}`,

  `# Puts $1 in single quotes.
${quoteFunction}`,

  `# Adds $2 to the list $1. A shell copies a string to extend it, so a list grows in three parts.
_jird_append() {
  _jird_quote "$2"
  eval "$1=\\"\\\${$1-} \\$_jird_quoted\\"; _jird_part=\\$$1"
  [ "\${#_jird_part}" -gt 256 ] || return 0
  eval "$1=; $1_middle=\\\${$1_middle-}\\$_jird_part; _jird_part=\\$$1_middle"
  [ "\${#_jird_part}" -gt 8192 ] || return 0
  eval "$1_middle=; $1_long=\\\${$1_long-}\\$_jird_part"
}`,

  `# Moves the list $1 to _jird_words.
_jird_collect() {
  eval "_jird_words=\\\${$1_long-}\\\${$1_middle-}\\\${$1-}"
  _jird_words=\${_jird_words# }
  unset "$1" "$1_middle" "$1_long"
}`,

  `# Reads a word for yes or no as 1 or 0.
_jird_is_switch() {
  case $1 in
    [Tt][Rr][Uu][Ee] | [Yy][Ee][Ss] | [Oo][Nn] | 1) _jird_number=1 ;;
    [Ff][Aa][Ll][Ss][Ee] | [Nn][Oo] | [Oo][Ff][Ff] | 0) _jird_number=0 ;;
    *) return 1 ;;
  esac
}`,

  `# Reads a count, or a word for yes or no.
_jird_is_count() {
  case $1 in
    *[!0123456789]* | ??????????*) _jird_is_switch "$1" ;;
    *) _jird_simplify "$1" ;;
  esac
}`,

  ...numberFunctions,
];
