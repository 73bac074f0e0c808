// `jird parse-args`: parses a script's arguments, and prints the shell code that gives them to it.
import { ExitError } from "../../../std/exit-error.js";
import { currentErrorPort, currentOutputPort } from "../../../std/ports/standard/current.js";
import { isCompletionRequest } from "../../describe/completion/protocol.js";
import { bindValues } from "../../getopt/binding.js";
import { CommandLine } from "../../getopt/command-line.js";
import { isGetoptError } from "../../getopt/error.js";
import type { Environment } from "../../getopt/sources/environment.js";
import { reportError } from "../../multicall/output/error-report.js";
import { isRunnable, readScript } from "../declaration/script.js";
import { type Call, programOf } from "./call.js";
import { handOver } from "./hand-over.js";
import { findScript } from "./script-search.js";

export async function parseArgs(path: string, args: readonly string[], env: Environment = process.env): Promise<void> {
  const output = currentOutputPort.get();

  try {
    // The last line is a comment, for the carriage return that follows the `eval` in a script with CRLF.
    output.write(`${await shellCode(makeCall(path, args, env))}\n#\n`);
  } catch (error) {
    // For the script whose author left out `|| echo exit 2`.
    output.write("exit 2\n");
    throw error;
  }
}

function makeCall(zero: string, args: readonly string[], env: Environment): Call {
  const { file, source } = readSource(zero, env);
  const script = readScript(zero, source);
  const name = zero.slice(zero.lastIndexOf("/") + 1);

  return { script, path: file.toString(), name, isLinked: script.root.commands.has(name), args, env };
}

function readSource(zero: string, env: Environment): { file: string | Buffer; source: string } {
  const { readFileSync } = process.getBuiltinModule("node:fs");

  try {
    return { file: zero, source: readFileSync(zero, "utf8") };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "ENOENT" && code !== "EISDIR") throw error;

    const file = findScript(zero, env);
    return { file, source: readFileSync(file, "utf8") };
  }
}

async function shellCode(call: Call): Promise<string> {
  const { script, name, isLinked, args, env } = call;
  if (isCompletionRequest(args)) return (await import("./completion.js")).answerTab(call);

  try {
    const line = new CommandLine(script.root, isLinked ? [name].concat(args) : args);
    if (line.hasBuiltIn || !isRunnable(script, line.level)) return (await import("./answers.js")).answer(call, line);

    const binding = bindValues(line, env);

    for (const warning of binding.warnings ?? []) {
      currentErrorPort.get().write(`${programOf(call, line.level)}: warning: ${warning}\n`);
    }

    return handOver(call, line, binding);
  } catch (error) {
    if (!isGetoptError(error)) throw error;

    reportError(error, undefined, (level) => programOf(call, level));
    throw new ExitError("", 2);
  }
}
