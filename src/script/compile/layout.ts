// Lays out generated shell code. An item of `Code` is one line, apart from the line breaks in its quoted text.
import type { Level } from "../../getopt/level.js";
import type { Slot } from "../../getopt/slot.js";
import { type Script, variableOf } from "../declaration/script.js";
import { literal } from "./quoting.js";

export type Code = readonly string[];

/** A pattern, and what to do when it matches. */
export type Branch = readonly [pattern: string, body: Code];

/** An author's text may look like a slip to shellcheck, and a script need not use every variable. */
const authorsText =
  "# shellcheck disable=SC1003,SC1078,SC1079,SC1111,SC1112,SC2016,SC2026,SC2034,SC2088,SC2089,SC2090,SC2209";

/** The variable that holds what was given for a slot. It is unset until then. For a flag, it counts. */
export function givenVariable(script: Script, slot: Slot): string {
  if (slot.settings.builtIn) return `_jird_${slot.id}`;

  return script.lines.has(slot.specifier) ? `_jird_${variableOf(script, slot.id)}` : "_jird_topic";
}

/** For use between double quotes: the user's word in `variable`, after `lead`, unless it may be a secret. */
export function shownWord(script: Script, variable: string, lead = ""): string {
  return script.hasSecret ? "" : `${lead} \\"$${variable}\\"`;
}

export function indent(code: Code): string[] {
  return code.map((line) => line && `  ${line}`);
}

export function shellFunction(comment: string, name: string, body: Code): string {
  const isPlain = !body.some((line) => /'|[^ -~]|(^|\s)(?!_jird)\w+=/.test(line));
  const lines = [`# ${comment}`, ...(isPlain ? [] : [authorsText]), `${name}() {`];

  return [...lines, ...indent(body.length > 0 ? body : [":"]), "}"].join("\n");
}

export function ifStatement(condition: string, then: Code, otherwise: Code = []): string[] {
  return [
    `if ${condition}; then`,
    ...indent(then),
    ...(otherwise.length > 0 ? ["else", ...indent(otherwise)] : []),
    "fi",
  ];
}

/** Leaves out branches that do nothing, so no later pattern may match what theirs would. */
export function caseStatement(subject: string, branches: readonly Branch[]): string[] {
  const lines = branches
    .filter(([, body]) => body.length > 0)
    .flatMap(([pattern, body]) =>
      body.length === 1 ? [`${pattern}) ${body[0]} ;;`] : [`${pattern})`, ...indent([...body, ";;"])],
    );

  return lines.length === 0 ? [] : [`case ${subject} in`, ...indent(lines), "esac"];
}

/** A pattern that matches just these words. */
export function anyOf(words: readonly string[]): string {
  return words.map(literal).join(" | ");
}

/** Runs the code of the command that has been reached. Commands with the same code share a branch. */
export function atEachLevel({ levels }: Script, codeOf: (level: Level) => Code): Code {
  const groups = new Map<string, { paths: string[]; code: Code }>();

  for (const level of levels) {
    const code = codeOf(level);
    const key = JSON.stringify(code);

    if (!groups.has(key)) groups.set(key, { paths: [], code });
    groups.get(key)?.paths.push(level.path ?? "");
  }

  const branches = [...groups.values()].map(({ paths, code }): Branch => [anyOf(paths), code]);
  return branches.length === 1 ? (branches[0] as Branch)[1] : caseStatement("$_jird_command", branches);
}

/** Runs the code of the top, and then that of each command on the way to the one that has been reached. */
export function downTheLevels({ root, levels }: Script, codeOf: (level: Level) => Code): string[] {
  const code = [...codeOf(root)];
  const patternOf = ({ path = "", commands }: Level) =>
    literal(path) + (commands.size > 0 ? ` | ${literal(`${path} `)}*` : "");

  for (let depth = 1; levels.some((level) => level.depth === depth); depth++) {
    const commands = levels.filter((level) => level.depth === depth && !level.command?.builtIn);

    code.push(
      ...caseStatement(
        "$_jird_command",
        commands.map((level) => [patternOf(level), codeOf(level)]),
      ),
    );
  }

  return code;
}
