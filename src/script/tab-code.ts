// Shell code that answers a Tab at a script: for a compiled one, and for one whose own functions give candidates.

import { requestOption } from "../describe/completion/protocol.js";
import { answerFunctions } from "../describe/completion/static/posix-answer.js";
import { makeTables, mostPosixRows } from "../describe/completion/static/tables.js";
import type { Level } from "../getopt/level.js";
import type { Slot } from "../getopt/slot.js";
import { quotedWord } from "../shell/quote.js";
import { type Script, variableOf, writtenSettings } from "./declaration/script.js";
import { blankAssignments, holdsList } from "./shell-code.js";

/** Defines `_jird_complete`, which takes the script's arguments and needs `_jird_print`. */
export function tabCode(script: Script): string {
  const calls = new Map<Slot, { word: string; code: string }>();

  function askFor(slot: Slot, level: Level): string {
    if (!calls.has(slot)) calls.set(slot, { word: `call${calls.size}`, code: callCode(script, slot, level) });

    return calls.get(slot)?.word as string;
  }

  const tables = makeTables(script.root, { mostRows: mostPosixRows, askFor });

  return `# Answers a Tab.
_jird_complete() {
  [ "$1" = ${requestOption} ] && [ "$#" -gt 4 ] || return 0
  _jird_self=/
  shift 2
  _jird_answer "$@"
  unset IFS; set +f
}

_jird_table() {
  case $1 in
${tables.map((table, index) => `    ${index + 1}) _jird_rows=${quotedWord(table)} ;;\n`).join("")}  esac
}

${calls.size > 0 ? askFunction([...calls.values()]) : "_jird_ask() { :; }"}

${answerFunctions}`;
}

function askFunction(calls: readonly { word: string; code: string }[]): string {
  return `_jird_call() {
  unset IFS; set +f; [ -z "\${ZSH_VERSION-}" ] || emulate zsh
  case \${1-} in
${calls.map(({ word, code }) => `    ${word}) ${code} ;;\n`).join("")}  esac
}

# Offers the lines that one of the script's functions prints.
_jird_ask() {
  _jird_rows=$(_jird_call "$@" </dev/null 2>/dev/null)
  IFS=$_jird_newline
  for _jird_row in $_jird_rows; do
    _jird_help=\${_jird_row#"\${_jird_row%%"$_jird_tab"*}"} _jird_row=\${_jird_row%%"$_jird_tab"*}
    case $_jird_help in ?*[[:cntrl:]]*) _jird_help= ;; esac
    case $_jird_row in '' | *[[:cntrl:]]*) ;; "$_jird_start"*) _jird_offer "$_jird_row" "$_jird_help" ;; esac
  done
}`;
}

/** The function sees what the words before the cursor, variables and defaults give, unchecked. Lists are empty. */
function callCode(script: Script, slot: Slot, level: Level): string {
  const slots = level.slots.filter(({ isBound, depth }) => isBound && depth <= slot.depth);
  const assignments = blankAssignments(script, slots);

  for (const each of slots.filter((other) => !holdsList(other) && !other.isCount)) {
    const name = variableOf(script, each.id);
    const isFlag = each.takes === "nothing";
    const fallback = quotedWord(String(each.default ?? (isFlag ? false : "")));
    const omitted = each.variable && !isFlag ? `\${${each.variable}:-${fallback}}` : fallback;

    assignments.set(name, `${name}=\${_jird_given_${each.index}-${omitted}}`);
  }

  return [...assignments.values(), `${writtenSettings(slot)["complete-call"]} "$_jird_start"`].join("; ");
}
