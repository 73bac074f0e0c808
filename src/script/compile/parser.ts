// Puts a compiled parser together.
import { wrapWords } from "../../describe/wrap.js";
import type { Level } from "../../getopt/level.js";
import { type Script, variableOf } from "../declaration/script.js";
import { functionTest, undefinedFunctionMessage } from "../shell-code.js";
import { tabCode } from "../tab-code.js";
import { answerCode, helpFunction, programWord } from "./answers.js";
import { bindingCode } from "./binding.js";
import { completionScriptFunctions } from "./completion-scripts.js";
import { dormant, wakeFunction } from "./dormant.js";
import { type Branch, type Code, caseStatement, givenVariable, shellFunction } from "./layout.js";
import { library } from "./library.js";
import { escaped, literal } from "./quoting.js";
import { scannerFunctions } from "./scanner.js";

const lineWidth = 104;

/** It precedes the functions, since a shellcheck directive before a script's first command holds for all of it. */
const firstLines = `_jird_path=$0
case \${ZSH_EVAL_CONTEXT-} in *shfunc*) _jird_path=\${ZSH_ARGZERO-$0} ;; esac
_jird_name=\${_jird_path##*/}`;

/** The shell code that stands in for the `eval` line. */
export function parserCode(script: Script): string {
  const parse = shellFunction("Reads the arguments.", "_jird_parse", parseCode(script));
  const forCompletion = [...completionScriptFunctions(script), tabCode(script)];
  const forParsing = [...library, ...scannerFunctions(script), helpFunction(script), wakeFunction, parse];

  const called = calledFunctions(mainCode, [...forParsing, ...forCompletion]);
  const isCalled = (text: string) => called.has(text);
  const functions = forParsing.filter(isCalled);

  const given = givenVariables(script);
  const others = new Set([...given, ...[...called].map(nameOf), "_jird_forget"]);
  const working = wordsOf([firstLines, mainCode, ...functions].join("\n")).filter((word) => !others.has(word));

  return [
    firstLines,
    ...functions,
    dormant(forCompletion.filter(isCalled)),
    shellFunction("Empties the record of what was given.", "_jird_forget", unsetting(given)),
    mainCode,
    ["_jird_forget", ...unsetting(working), ...callCode(script)].join("\n"),
  ].join("\n\n");
}

const mainCode = `# Sourced at a prompt, the script must not close the user's shell. So it is tried in a subshell first.
# shellcheck disable=SC2317
case $- in *i*)
  [ -n "$(_jird_parse "$@" >/dev/null 2>&1; echo parsed)" ] || { set +eu; (_jird_parse "$@"); return; }
esac

# bash may have been told to ignore case in patterns.
# shellcheck disable=SC2194,SC2195,SC3044
case a in
  A) shopt -u nocasematch; _jird_parse "$@"; shopt -s nocasematch ;;
  *) _jird_parse "$@" ;;
esac
eval "set -- $_jird_words"`;

function givenVariables(script: Script): string[] {
  const variables = script.levels
    .flatMap((level) => level.slots)
    .flatMap((slot) =>
      (slot.isList ? ["", "_middle", "_long"] : [""]).map((part) => givenVariable(script, slot) + part),
    );

  return [...new Set(variables)];
}

function parseCode(script: Script): Code {
  return [
    "_jird_forget",
    `_jird_program=${programWord(script)} _jird_command='' _jird_state=options _jird_count=0 _jird_problem=''`,
    'case ${1-}:${2-} in --jird-complete=*:--) _jird_load_completion; _jird_complete "$@"; exit 0 ;; esac',
    ...(script.root.commands.size > 0 ? ['if _jird_enter "$_jird_name"; then _jird_program=$_jird_name; fi'] : []),
    "for _jird_word do _jird_read; done",
    "",
    ...answerCode(script),
    "",
    ...bindingCode(script),
    "",
    ...forEachCall(script, (name) => {
      const message = `"$_jird_program: ${escaped(undefinedFunctionMessage(name))}"`;

      return `${functionTest(name)} || { _jird_print ${message} >&2; exit 2; }`;
    }),
    "return 0",
  ];
}

/** It comes last, so that the function's status is that of the parser. A `case` might ignore case again here. */
function callCode(script: Script): Code {
  const branches = [...script.calls].map(
    ([{ path = "" }, name], index) =>
      `${index === 0 ? "if" : "elif"} [ "$${variableOf(script, "command")}" = ${literal(path)} ]; then ${name} "$@"`,
  );

  return branches.length > 0 ? [...branches, "fi"] : [];
}

function forEachCall({ calls }: Script, commandFor: (name: string) => string): Code {
  const toBranch = ([{ path = "" }, name]: [Level, string]): Branch => [literal(path), [commandFor(name)]];

  return caseStatement("$_jird_command", [...calls].map(toBranch));
}

/** A shell spends time on every function that it reads, so those that nothing calls are left out. */
function calledFunctions(main: string, functions: readonly string[]): Set<string> {
  const reached = new Set(wordsOf(main));
  const byName = new Map(functions.map((text) => [nameOf(text), text]));

  // A set's iterator visits what is added on the way.
  for (const name of reached) {
    for (const word of wordsOf(byName.get(name) ?? "")) reached.add(word);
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
  const width = variables.reduce((widest, { length }) => Math.max(widest, length), lineWidth);

  return wrapWords(variables, width).map((line) => `unset ${line}`);
}
