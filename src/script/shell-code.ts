// The shell code that both forms of a parser write, so that they set the same variables in the same way.
import { labelOf, type Slot } from "../getopt/slot.js";
import { factsOf } from "../getopt/values/value-type.js";
import { ownSlots, type Script, variableOf, writtenSettings } from "./declaration/script.js";

/**
 * `quotedWord` in shell: sets `_jird_quoted` from `$1`. Where there are no arrays, a list is such words, for
 * `eval "set -- $list"`.
 */
export const quoteFunction = `_jird_quote() {
  _jird_quoted=\\' _jird_unquoted=$1
  while :; do
    case $_jird_unquoted in *\\'*) ;; *) break ;; esac
    _jird_quoted=$_jird_quoted\${_jird_unquoted%%\\'*}"'\\\\''"
    _jird_unquoted=\${_jird_unquoted#*\\'}
  done
  _jird_quoted=$_jird_quoted$_jird_unquoted\\'
}`;

/** Makes an array of words that are already quoted. In ksh, `x=()` is no array. */
export function arrayAssignment({ lists }: Script, variable: string, words: string): string {
  return lists === "ksh-array" ? `set -A ${variable} -- ${words}` : `${variable}=(${words})`;
}

/** The assignments, by variable, that leave everything of every command omitted. They make `set -u` hold. */
export function blankAssignments(script: Script, slots = script.levels.flatMap(ownSlots)): Map<string, string> {
  const assignments = new Map<string, string>();

  for (const slot of slots) {
    const variable = variableOf(script, slot.id);
    const blank = slot.takes !== "nothing" ? "''" : slot.isCount ? "0" : "false";
    const isArray = holdsList(slot) && script.lists !== "words";

    if (!assignments.has(variable)) {
      assignments.set(variable, isArray ? arrayAssignment(script, variable, "") : `${variable}=${blank}`);
    }
  }

  return assignments;
}

/** The test that a path in `word` must pass, if the slot has one. A file is anything but a directory. */
export function pathTest(slot: Slot, word: string): string | undefined {
  const { type, kind, mustExist } = factsOf(slot.settings.value) ?? {};
  if (type !== "path") return undefined;

  if (kind === "directory") return mustExist ? `[ -d ${word} ]` : `[ ! -e ${word} ] || [ -d ${word} ]`;
  if (kind === "file") return mustExist ? `[ -e ${word} ] && [ ! -d ${word} ]` : `[ ! -d ${word} ]`;
  return mustExist ? `[ -e ${word} ]` : undefined;
}

/** Whether the slot's variable is a list. An option of several words has them all in one. */
export function holdsList({ isList, wordCount }: Slot): boolean {
  return isList || wordCount > 1;
}

/** Puts what the slot's `default-call` prints in its variable. If that is nothing, the variable keeps its default. */
export function defaultCallCode(script: Script, slot: Slot, fail: (problem: string) => string): string[] {
  const name = writtenSettings(slot)["default-call"] as string;
  const variable = variableOf(script, slot.id);

  return [
    `${functionTest(name)} || ${fail(undefinedFunctionMessage(name))}`,
    `_jird_text=$(${name}) || ${fail(`${name} failed to give a default; give ${labelOf(slot)}`)}`,
    `${variable}=\${_jird_text:-$${variable}}`,
  ];
}

/** A test of whether the shell has read a function. With PATH, `call=install` would pass as the program of that name. */
export function functionTest(name: string): string {
  return `PATH=/dev/null command -v ${name} >/dev/null`;
}

/** What to say when `call=` names a function that the shell has not read yet. */
export function undefinedFunctionMessage(name: string): string {
  return `the function ${name} is not defined; define it above the line that parses the arguments`;
}
