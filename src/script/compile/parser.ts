// Puts a compiled parser together.
import type { Level } from "../../getopt/level.js";
import { type Script, variableOf } from "../declaration/script.js";
import { escaped, literal, undefinedFunctionMessage } from "../shell-code.js";
import { answerFunctions, programWord } from "./answers.js";
import { bindFunction } from "./binding.js";
import { completionScriptFunctions } from "./completion-scripts.js";
import { type Branch, type Code, caseStatement, givenVariable } from "./layout.js";
import { library } from "./library.js";
import { scannerFunctions } from "./scanner.js";
import { tabFunctions } from "./tab.js";

const lineWidth = 110;

/** It precedes the functions, since a shellcheck directive before a script's first command holds for all of it. */
const firstLine = "_jird_path=$0 _jird_name=${0##*/}";

/** The shell code that stands in for the `eval` line. */
export function parserCode(script: Script): string {
  const main = mainCode(script).join("\n");
  const functions = calledFunctions(main, [
    ...library,
    ...scannerFunctions(script),
    ...answerFunctions(script),
    bindFunction(script),
    ...completionScriptFunctions(script),
    ...tabFunctions(script),
  ]);

  const functionNames = functions.map(nameOf);
  const variables = wordsOf([firstLine, main, ...functions].join("\n")).filter((word) => !functionNames.includes(word));
  const cleanUp = [...wrapped("unset", variables), ...wrapped("unset -f", functionNames)];

  return [firstLine, ...functions, main, [...cleanUp, ...callCode(script)].join("\n")].join("\n\n");
}

function mainCode(script: Script): Code {
  const slots = new Set(script.levels.flatMap((level) => level.slots));
  const given = [...slots].flatMap((slot) =>
    (slot.isList ? ["", "_middle", "_long"] : [""]).map((part) => givenVariable(script, slot) + part),
  );

  return [
    ...wrapped("unset", [...new Set(given)]),
    `_jird_program=${programWord(script)} _jird_command='' _jird_state=options _jird_count=0 _jird_problem=''`,
    'case ${1-}:${2-} in --jird-complete=*:--) _jird_complete "$@"; exit 0 ;; esac',
    ...(script.root.commands.size > 0 ? ['if _jird_enter "$_jird_name"; then _jird_program=$_jird_name; fi'] : []),
    "for _jird_word do _jird_read; done",
    "_jird_answer",
    "_jird_bind",
    ...forEachCall(script, "$_jird_command", (name) => {
      const message = `"$_jird_program: ${escaped(undefinedFunctionMessage(name))}"`;

      return `command -v ${name} >/dev/null || { _jird_print ${message} >&2; exit 2; }`;
    }),
    'eval "set -- $_jird_words"',
  ];
}

/** It comes last, so that the function's status is that of the parser. */
function callCode(script: Script): Code {
  return forEachCall(script, `$${variableOf(script, "command")}`, (name) => `${name} "$@"`);
}

function forEachCall({ calls }: Script, subject: string, commandFor: (name: string) => string): Code {
  const toBranch = ([{ path = "" }, name]: [Level, string]): Branch => [literal(path), [commandFor(name)]];

  return caseStatement(subject, [...calls].map(toBranch));
}

/** A shell spends time on every function that it reads, so those that nothing calls are left out. */
function calledFunctions(main: string, functions: readonly string[]): string[] {
  const reached = new Set(wordsOf(main));

  // A set's iterator visits what is added on the way.
  for (const name of reached) {
    for (const word of wordsOf(functions.find((text) => nameOf(text) === name) ?? "")) reached.add(word);
  }

  return functions.filter((text) => reached.has(nameOf(text)));
}

function nameOf(definition: string): string {
  return /^_jird_\w+(?=\(\) \{$)/m.exec(definition)?.[0] as string;
}

/** The names of the parser's functions and variables that some code mentions. */
function wordsOf(code: string): string[] {
  return [...new Set(code.match(/\b_jird_\w+/g))];
}

function wrapped(command: string, words: readonly string[]): Code {
  const lines = [command];

  for (const word of words) {
    if (`${lines.at(-1)} ${word}`.length > lineWidth) lines.push(command);
    lines[lines.length - 1] += ` ${word}`;
  }

  return lines;
}
