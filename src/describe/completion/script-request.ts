import { givenValue } from "../../getopt/binding.js";
import type { CommandLine, Given } from "../../getopt/command-line.js";
import { usageError } from "../../getopt/error.js";
import { problemError } from "../../getopt/messages.js";
import type { Slot } from "../../getopt/slot.js";
import type { CompletionShell } from "./protocol.js";

/** A user's request for a completion script. */
export interface ScriptRequest {
  readonly shell: CompletionShell;
  readonly install: boolean;
  readonly static: boolean;
}

/** Reads `--completion SHELL`. Its two flags are not declared, which leaves their names to the author on every other line. */
export function readScriptRequest(line: CommandLine): ScriptRequest {
  const { firstProblem, level, scanner } = line;
  if (firstProblem && !["--install", "--static"].includes(firstProblem.text)) throw problemError(line, firstProblem);

  const slot = level.slots.find(({ id, isBound }) => id === "completion" && !isBound) as Slot;
  const shell = givenValue(line, slot, line.builtIn("completion") as Given, []) as CompletionShell;

  return { shell, install: scanner.words.includes("--install"), static: scanner.words.includes("--static") };
}

/** Loads the maker of static scripts, for a shell that has them. */
export function loadStatic({ shell }: ScriptRequest, level: CommandLine["level"]) {
  if (shell === "powershell" || shell === "nushell") {
    throw usageError(level, "conflict", `--static is for bash, zsh and fish; leave it out for ${shell}`);
  }

  return import("./static/script.js");
}
