// Puts a compiled parser together.
import { wrapWords } from "../../describe/wrap.js";
import type { Level } from "../../getopt/level.js";
import { type Script, variableOf } from "../declaration/script.js";
import { functionTest, undefinedFunctionMessage } from "../shell-code.js";
import { answerCode, helpFunction, programWord } from "./answers.js";
import { bindingCode } from "./binding.js";
import { completionScriptFunctions } from "./completion-scripts.js";
import { dormant, wakeFunction } from "./dormant.js";
import { type Branch, type Code, caseStatement, givenVariable, shellFunction } from "./layout.js";
import { library } from "./library.js";
import { escaped, literal } from "./quoting.js";
import { scannerFunctions } from "./scanner.js";
import { tabFunctions } from "./tab.js";

const lineWidth = 104;

/** It precedes the functions, since a shellcheck directive before a script's first command holds for all of it. */
const firstLine = "_jird_path=$0 _jird_name=${0##*/}";

/** The shell code that stands in for the `eval` line. */
export function parserCode(script: Script): string {
  const main = mainCode(script).join("\n");
  const forCompletion = [...completionScriptFunctions(script), ...tabFunctions(script)];
  const forParsing = [...library, ...scannerFunctions(script), helpFunction(script), wakeFunction];

  const called = calledFunctions(main, [...forParsing, ...forCompletion]);
  const isCalled = (text: string) => called.has(text);
  const functions = forParsing.filter(isCalled);

  const functionNames = [...called].map(nameOf);
  const variables = wordsOf([firstLine, main, ...functions].join("\n")).filter((word) => !functionNames.includes(word));
  const working = variables.filter((word) => !givenVariables(script).includes(word) && word !== "_jird_forget");

  return [
    firstLine,
    ...functions,
    dormant(forCompletion.filter(isCalled)),
    shellFunction("Empties the record of what was given.", "_jird_forget", unsetting(givenVariables(script))),
    main,
    ["_jird_forget", ...unsetting(working), ...callCode(script)].join("\n"),
  ].join("\n\n");
}

function givenVariables(script: Script): string[] {
  const variables = script.levels
    .flatMap((level) => level.slots)
    .flatMap((slot) =>
      (slot.isList ? ["", "_middle", "_long"] : [""]).map((part) => givenVariable(script, slot) + part),
    );

  return [...new Set(variables)];
}

function mainCode(script: Script): Code {
  return [
    "_jird_forget",
    `_jird_program=${programWord(script)} _jird_command='' _jird_state=options _jird_count=0 _jird_problem=''`,
    'case ${1-}:${2-} in --jird-complete=*:--) _jird_load_completion; _jird_complete "$@"; exit 0 ;; esac',
    ...(script.root.commands.size > 0 ? ['if _jird_enter "$_jird_name"; then _jird_program=$_jird_name; fi'] : []),
    "for _jird_word do _jird_read; done",
    "",
    answerCode(script),
    "",
    bindingCode(script),
    "",
    ...forEachCall(script, "$_jird_command", (name) => {
      const message = `"$_jird_program: ${escaped(undefinedFunctionMessage(name))}"`;

      return `${functionTest(name)} || { _jird_print ${message} >&2; exit 2; }`;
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
function calledFunctions(main: string, functions: readonly string[]): Set<string> {
  const reached = new Set(wordsOf(main));

  // A set's iterator visits what is added on the way.
  for (const name of reached) {
    for (const word of wordsOf(functions.find((text) => nameOf(text) === name) ?? "")) reached.add(word);
  }

  return new Set(functions.filter((text) => reached.has(nameOf(text))));
}

function nameOf(definition: string): string {
  return /^_jird_\w+(?=\(\) \{$)/m.exec(definition)?.[0] as string;
}

/** The names of the parser's functions and variables that some code mentions. */
function wordsOf(code: string): string[] {
  return [...new Set(code.match(/\b_jird_\w+/g))];
}

function unsetting(variables: readonly string[]): Code {
  const width = Math.max(lineWidth, ...variables.map(({ length }) => length));

  return wrapWords(variables, width).map((line) => `unset ${line}`);
}
