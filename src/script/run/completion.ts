// `script --completion SHELL`, and the answer to a Tab.

import { ignoreErrors } from "../../../std/errors.js";
import { printNote } from "../../../std/notes.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { installScript } from "../../describe/completion/install.js";
import { answerCompletion } from "../../describe/completion/request.js";
import { loadStatic, readScriptRequest } from "../../describe/completion/script-request.js";
import { completionScript } from "../../describe/completion/scripts.js";
import type { CommandLine } from "../../getopt/command-line.js";
import { quotedWord } from "../../shell/quote.js";
import { placesInPath } from "../../shell/search-path.js";
import { printFunction, stopCode } from "../error-code.js";
import type { Call } from "./call.js";

export async function answerTab({ script, args }: Call): Promise<string> {
  const hasCall = [...script.lines.keys()].some((specifier) => "complete-call" in specifier);
  if (!hasCall) return printAndExit(await answerCompletion(script.root, args));

  // Only the script's shell can call its functions, so that answers, as it would if it were compiled.
  const { tabCode } = await import("../tab-code.js");
  return `${printFunction}\n${tabCode(script)}\n_jird_complete ${args.map(quotedWord).join(" ")}; exit 0`;
}

export async function giveScript(call: Call, line: CommandLine): Promise<string> {
  const request = readScriptRequest(line);
  const names = [call.name, ...linkedNames(call)];
  const file = process.getBuiltinModule("node:path").resolve(call.path);

  const maker = request.static ? await loadStatic(request, line.level) : undefined;
  const text = completionScript(request.shell, names, [file], maker?.staticShortcut(call.script.root, file, {}));
  if (!request.install) return printAndExit(text);

  const { written, kept, advice } = installScript(request.shell, names, text, call.env);

  for (const path of kept) printNote(call.name, `${path} is not this script's; left as it is`);
  if (advice) printNote(call.name, advice);
  return printAndExit(written.map((path) => `${path}\n`).join(""), kept.length > 0 ? 1 : 0);
}

/** Commands have names such as `add` and `test`. Only those that PATH has as links to this script are its to complete. */
function linkedNames({ script, path, name, env }: Call): string[] {
  const own = statusAt(path);

  function isThisScript(candidate: string): boolean {
    const other = ignoreErrors(() => statusAt(candidate));

    return other !== undefined && other.dev === own?.dev && other.ino === own.ino;
  }

  const others = [...script.root.commands.keys()].filter((command) => command !== name);

  return others.filter((command) => placesInPath(command, env.PATH).some(isThisScript));
}

function printAndExit(text: string, status = 0): string {
  return `printf %s ${quotedWord(text)} || exit; ${stopCode(status)}`;
}
