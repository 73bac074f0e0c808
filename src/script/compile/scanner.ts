// src/getopt/scanner.ts in shell. It reads each word once, by `for`: in dash and zsh, `shift` copies all the others.
import { type Level, numberName } from "../../getopt/level.js";
import type { Script } from "../declaration/script.js";
import {
  anyOf,
  atEachLevel,
  type Branch,
  type Code,
  caseStatement,
  givenVariable,
  indent,
  shellFunction,
  shownWord,
} from "./layout.js";
import { enterFunction, expandFunction, findFunction, optionFacts } from "./names.js";

const readFunction = `# Gives _jird_word its role.
_jird_read() {
  case $_jird_state:$_jird_word in
    value:*) _jird_state=options; _jird_take "$_jird_word" ;;
    options:--) _jird_state=ended ;;
    options:--*) _jird_read_long ;;
    options:-?*) _jird_read_short ;;
    options:* | ended:*) _jird_read_positional ;;
  esac
}`;

/** The parser gets those of them that it calls. */
export function scannerFunctions(script: Script): string[] {
  return [
    findFunction(script),
    expandFunction(script),
    enterFunction(script),
    takeFunction(script),
    longFunction(script),
    clusterFunction(script),
    numberFunction(script),
    shortFunction(script),
    commandFunction(script),
    shellFunction(
      "Reads a word that is no option.",
      "_jird_read_positional",
      atEachLevel(script, (level) => positionalCode(script, level)),
    ),
    readFunction,
  ];
}

/** Whether a word that is no declared option starts the rest arguments. After a positional, no word is an option. */
function passesUnknownOptions({ positionals, rest }: Level): boolean {
  return positionals.length === 0 && rest?.settings.passthrough === true;
}

function takeFunction({ levels }: Script): string {
  const options = levels.flatMap(({ names }) => [...names.values()].map(({ slot }) => slot));
  const hasNegation = options.some(({ settings }) => settings.negatable);
  const hasImplicit = options.some(({ takes }) => takes === "attached-value");
  const hasAttached = options.some(({ isAttached }) => isAttached);
  const hasList = options.some(({ isList }) => isList);

  return shellFunction(
    "Records the option that was looked up, with the value $1 if there is one.",
    "_jird_take",
    caseStatement("$_jird_kind:$#", [
      ["flag:0", ['eval "$_jird_slot=\\$((\\${$_jird_slot-0} + 1))"']],
      ["negation:0", hasNegation ? ['eval "$_jird_slot=0"'] : []],
      ["flag:1 | negation:1", ['_jird_refuse "$_jird_option takes no value"']],
      ["optional-*:0", hasImplicit ? ['_jird_take "$_jird_implicit"'] : []],
      ["attached-*:0", hasAttached ? ['_jird_refuse "$_jird_option needs its value attached"'] : []],
      ["*:0", ["_jird_state=value"]],
      ["*list:1", hasList ? ['_jird_append "$_jird_slot" "$1"'] : []],
      ["*", ['eval "$_jird_slot=\\$1"']],
    ]),
  );
}

function longFunction(script: Script): string {
  const { abbreviations } = script.root.settings;
  const unknown = (level: Level) => [
    passesUnknownOptions(level) ? "_jird_read_positional" : '_jird_refuse "unknown option $_jird_option"',
  ];

  return shellFunction("Reads --name or --name=value.", "_jird_read_long", [
    ...(abbreviations ? ['_jird_expand "${_jird_word%%=*}" || return 0'] : []),
    `if _jird_find "${abbreviations ? "$_jird_option" : "${_jird_word%%=*}"}"; then`,
    '  case $_jird_word in *=*) _jird_take "${_jird_word#*=}" ;; *) _jird_take ;; esac',
    "else",
    ...indent(atEachLevel(script, unknown)),
    "fi",
  ]);
}

/** `%%` finds the first letter at once. `%` would try every shorter ending of a long value first. */
function shortFunction(script: Script): string {
  const passOn = (level: Level) =>
    passesUnknownOptions(level) ? ['_jird_is_cluster "$_jird_letters" || { _jird_read_positional; return 0; }'] : [];

  return shellFunction("Reads -abc or -ovalue. A negative number is a positional.", "_jird_read_short", [
    "_jird_letters=${_jird_word#-}",
    ...atEachLevel(script, (level) => numberCode(script, level)),
    ...atEachLevel(script, passOn),
    'while [ -n "$_jird_letters" ]; do',
    "  _jird_later=${_jird_letters#?}",
    ...(hasNumberOption(script) ? indent(digitsCode) : []),
    '  if ! _jird_find "-${_jird_letters%%"$_jird_later"}"; then _jird_refuse "unknown option $_jird_option"',
    '  elif [ "$_jird_kind" = flag ] || [ -z "$_jird_later" ]; then _jird_take',
    '  else _jird_take "$_jird_later"; break',
    "  fi",
    "  _jird_letters=$_jird_later",
    "done",
  ]);
}

const digitsCode = [
  "_jird_digits=${_jird_letters%%[!0123456789]*}",
  'if [ -n "$_jird_digits" ] && ! _jird_find "-${_jird_letters%%"$_jird_later"}" && _jird_find_number; then',
  '  _jird_take "$_jird_digits"',
  '  _jird_letters=${_jird_letters#"$_jird_digits"}',
  "  continue",
  "fi",
];

function hasNumberOption({ levels }: Script): boolean {
  return levels.some(({ names }) => names.has(numberName));
}

function numberFunction(script: Script): string {
  const find = ({ names }: Level) => {
    const option = names.get(numberName);

    return [option ? optionFacts(script, option) : "return 1"];
  };

  return shellFunction("Looks up the option that takes a bare number.", "_jird_find_number", atEachLevel(script, find));
}

function clusterFunction(script: Script): string {
  const skipDigit = '  case $1 in [0123456789]*) if _jird_find_number; then set -- "${1#?}"; continue; fi ;; esac';

  return shellFunction("Whether the letters $1 are flags, up to any option that takes the rest.", "_jird_is_cluster", [
    'while [ -n "$1" ]; do',
    ...(hasNumberOption(script) ? [skipDigit] : []),
    '  _jird_find "-${1%%"${1#?}"}" || return',
    '  [ "$_jird_kind" = flag ] || return 0',
    '  set -- "${1#?}"',
    "done",
  ]);
}

function numberCode(script: Script, { names, letters }: Level): Code {
  const option = names.get(numberName);
  const hasDigitOption = letters.slice(48, 58).some(Boolean);
  const take = option && `${optionFacts(script, option)}; _jird_take "$_jird_letters"; return 0`;

  return [
    ...(take ? [`case $_jird_letters in *[!0123456789]*) ;; *) ${take} ;; esac`] : []),
    ...(hasDigitOption ? [] : ['if _jird_is_decimal "$_jird_letters"; then _jird_read_positional; return 0; fi']),
  ];
}

function commandFunction(script: Script): string {
  return shellFunction("Nothing is read after an unknown command, and no help outranks it.", "_jird_read_command", [
    'if _jird_enter "$_jird_word"; then return 0; fi',
    '[ -n "$_jird_problem" ] || unset _jird_help _jird_version',
    `_jird_refuse "unknown command${shownWord(script, "_jird_word")}"`,
    "_jird_state=stopped",
  ]);
}

function positionalCode(script: Script, level: Level): Code {
  const { commands, positionals, rest, permute } = level;
  if (commands.size > 0) return ["_jird_read_command"];

  const passthroughStart = rest?.settings.passthrough ? positionals.length : Number.POSITIVE_INFINITY;
  const ending = (count: number) => (!permute || count >= passthroughStart ? "; _jird_state=ended" : "");

  const further = rest
    ? `_jird_append ${givenVariable(script, rest)} "$_jird_word"`
    : `_jird_refuse "unexpected argument${shownWord(script, "_jird_word")}"`;

  const last = further + ending(positionals.length + 1);
  if (positionals.length === 0) return [last];

  const branches = positionals.map(
    (slot, index): Branch => [
      anyOf([`${index + 1}`]),
      [`${givenVariable(script, slot)}=$_jird_word${ending(index + 1)}`],
    ],
  );

  return ["_jird_count=$((_jird_count + 1))", ...caseStatement("$_jird_count", [...branches, ["*", [last]]])];
}
