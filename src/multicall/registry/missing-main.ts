import { reportLastError } from "../../../std/ports/system/at-exit.js";
import { firstWord } from "./names.js";
import type { Tool } from "./tool.js";

const hint = "nothing ran this program's commands; call defineMulticallMain({ name }) after defining them";

let isWatching = false;

/**
 * Gives a hint at exit if the program was asked for help or for this command, defined it in its own file, and never
 * started its commands. A program that imports a command to call it as a function needs none.
 */
export function hintIfNeverRun(tool: Tool, name: string): void {
  const [, script, word] = process.argv;
  if (isWatching || script === undefined || (word !== firstWord(name) && word !== "--help")) return;

  // The stack becomes text only if it is read.
  const definition = new Error();
  isWatching = true;

  process.on("exit", (status) => {
    if (status === 0 && !tool.isUsed && isInStack(script, String(definition.stack))) reportLastError(hint);
  });
}

function isInStack(script: string, stack: string): boolean {
  const { existsSync, realpathSync } = process.getBuiltinModule("node:fs");
  const file = existsSync(script) ? realpathSync(script) : script;

  return [file, process.getBuiltinModule("node:url").pathToFileURL(file).href].some((name) => stack.includes(name));
}
