// `script --completion SHELL`, and the answer to a Tab.

import { ignoreErrors } from "../../../std/errors.js";
import { currentErrorPort } from "../../../std/ports/standard/current.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { installScript } from "../../describe/completion/install.js";
import type { CompletionShell } from "../../describe/completion/protocol.js";
import { answerCompletion } from "../../describe/completion/request.js";
import { completionScript } from "../../describe/completion/scripts.js";
import { givenValue } from "../../getopt/binding.js";
import type { CommandLine, Given } from "../../getopt/command-line.js";
import { problemError } from "../../getopt/messages.js";
import type { Slot } from "../../getopt/slot.js";
import { quotedWord } from "../../shell/quote.js";
import { placesInPath } from "../../shell/search-path.js";
import type { Call } from "./call.js";

export async function answerTab({ script, args }: Call): Promise<string> {
  return printAndExit(await answerCompletion(script.root, args));
}

export function giveScript(call: Call, line: CommandLine): string {
  const { firstProblem, level } = line;
  if (firstProblem && firstProblem.text !== "--install") throw problemError(line, firstProblem);

  const slot = level.slots.find(({ id, isBound }) => id === "completion" && !isBound) as Slot;
  const shell = givenValue(line, slot, line.builtIn("completion") as Given, []) as CompletionShell;
  const names = [call.name, ...linkedNames(call)];
  const text = completionScript(shell, names, [process.getBuiltinModule("node:path").resolve(call.path)]);
  if (!firstProblem) return printAndExit(text);

  const { written, kept, advice } = installScript(shell, names, text, call.env);
  const notes = [...kept.map((path) => `${path} is not this script's; left as it is`), ...(advice ? [advice] : [])];

  for (const note of notes) currentErrorPort.get().write(`${call.name}: ${note}\n`);
  return printAndExit(written.map((path) => `${path}\n`).join(""), kept.length > 0 ? "1" : "");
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

function printAndExit(text: string, status = ""): string {
  return `printf %s ${quotedWord(text)}; exit ${status}`;
}
