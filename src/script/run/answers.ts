// What a script does when its body is not to run: it was given one of jird's own options, or no command.

import { currentErrorPort } from "../../../std/ports/standard/current.js";
import { wantsColour } from "../../describe/colour.js";
import { findLevel } from "../../describe/display-help.js";
import type { CommandLine } from "../../getopt/command-line.js";
import type { Level } from "../../getopt/level.js";
import { missingCommandError, problemError } from "../../getopt/messages.js";
import { quotedWord } from "../../shell/quote.js";
import { stopCode } from "../error-code.js";
import { helpPieces, versionText } from "../texts.js";
import { type Call, programOf } from "./call.js";

/** The shell code that prints the answer and exits. */
export function answer(call: Call, line: CommandLine): string | Promise<string> {
  const { script, name } = call;
  const { level, given, firstProblem } = line;

  if (firstProblem?.code !== "unknown-command") {
    if (line.builtIn("help")) return showHelp(call, level);
    if (line.builtIn("version"))
      return `${print(`${script.heading.name ?? name} ${versionText(script)}`)}; ${stopCode(0)}`;
  }

  if (line.builtIn("completion") !== undefined)
    return import("./completion.js").then(({ giveScript }) => giveScript(call, line));
  if (firstProblem) throw problemError(line, firstProblem);
  if (level.leading.some(({ index }) => given[index] !== undefined)) throw missingCommandError(level);

  const topic = level.command?.builtIn && level.rest && ((given[level.rest.index] ?? []) as string[]);
  return showHelp(call, topic ? findLevel(script.root, topic) : level);
}

/** Only the script knows whether its output is a terminal. The width is taken from the error output, which is shared. */
function showHelp(call: Call, level: Level): string {
  const { env } = call;
  const show = (settings: object) => print(helpPieces(level, { ...env, ...settings }).join(programOf(call, level)));

  const columns = currentErrorPort.get().terminalColumns;
  if (columns === undefined) return `${show({})}; ${stopCode(0)}`;

  const onTerminal = { COLUMNS: String(columns), FORCE_COLOR: wantsColour(true, env) ? "1" : "0" };

  return `if [ -t 1 ]; then ${show(onTerminal)}; else ${show({})}; fi; ${stopCode(0)}`;
}

function print(text: string): string {
  return `printf '%s\\n' ${quotedWord(text)} || exit`;
}
