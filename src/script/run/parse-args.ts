// `jird parse-args`: parses a script's arguments, and prints the shell code that gives them to it.

import { ExitError } from "../../../std/exit-error.js";
import { printWarning } from "../../../std/notes.js";
import { currentOutputPort } from "../../../std/ports/standard/current.js";
import { isCompletionRequest } from "../../describe/completion/protocol.js";
import { bindValues } from "../../getopt/binding.js";
import { CommandLine } from "../../getopt/command-line.js";
import { isGetoptError } from "../../getopt/error.js";
import type { Environment } from "../../getopt/sources/environment.js";
import { reportError } from "../../multicall/output/error-report.js";
import { readScriptFile } from "../declaration/file.js";
import { isRunnable, readScript } from "../declaration/script.js";
import { stopCode } from "../error-code.js";
import { type Call, programOf, type Source } from "./call.js";
import { handOver } from "./hand-over.js";

export async function parseArgs(path: string, args: readonly string[], env: Environment = process.env): Promise<void> {
  const output = currentOutputPort.get();

  try {
    const found = readSource(path) ?? (await import("./script-search.js")).findScript(path, env);
    const code = found
      ? await shellCode(makeCall(path, found, args, env))
      : (await import("./script-search.js")).sourcedCode(path);

    // The last line is a comment, for the carriage return that follows the `eval` in a script with CRLF.
    output.write(`${code}\n#\n`);
  } catch (error) {
    // Also for the script whose author left out `|| echo exit 2`.
    output.write(`${stopCode(2)}\n`);
    throw error;
  }
}

function makeCall(zero: string, { file, source }: Source, args: readonly string[], env: Environment): Call {
  const script = readScript(zero, source);
  const name = zero.slice(zero.lastIndexOf("/") + 1);
  const isLinked = script.root.commands.has(name) && script.root.leading.length === 0;

  return { script, path: file.toString(), name, isLinked, args, env };
}

/** The file that `$0` leads to, unless there is none or it is a shell. */
function readSource(zero: string): Source | undefined {
  try {
    const source = readScriptFile(zero).toString();
    const isProgram = source.slice(0, 32).includes("\0") && /(sh[\d.-]*|busybox)$/.test(zero) && !zero.endsWith(".sh");

    return isProgram ? undefined : { file: zero, source };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "ENOENT" && code !== "EISDIR") throw error;
  }
}

async function shellCode(call: Call): Promise<string> {
  const { script, name, isLinked, args, env } = call;
  if (isCompletionRequest(args)) return (await import("./completion.js")).answerTab(call);

  try {
    const line = new CommandLine(script.root, isLinked ? [name].concat(args) : args);
    const isAnswered = line.hasBuiltIn || !isRunnable(script, line.level);
    if (isAnswered) return await (await import("./answers.js")).answer(call, line);

    const binding = bindValues(line, env);

    for (const warning of binding.warnings ?? []) printWarning(programOf(call, line.level), warning);
    return handOver(call, line, binding);
  } catch (error) {
    if (!isGetoptError(error)) throw error;

    reportError(error, undefined, (level) => programOf(call, level));
    throw new ExitError("", 2);
  }
}
