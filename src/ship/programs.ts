import { stripVTControlCharacters } from "node:util";
import { getOutputString, openOutputString } from "../../std/ports/memory.js";
import { currentErrorPort, currentOutputPort } from "../../std/ports/standard/current.js";
import { ProgramError, run } from "../process/index.js";

/** Runs a program and gives its output. If it fails, the error says `failure` and what the program printed. */
export async function runProgram(
  failure: string,
  program: string,
  args: string[],
  { cwd, input = "" }: { cwd?: string; input?: string } = {},
): Promise<string> {
  const [output, errors] = [openOutputString(), openOutputString()];

  // The builder's options for Node could load other code, or spoil a code cache.
  const env = program === "npm" ? {} : { NODE_OPTIONS: undefined };
  const start = () => run.with({ cwd, env, input })`${program} ${args}`;

  try {
    await currentOutputPort.run(output, () => currentErrorPort.run(errors, async () => await start()));
    return getOutputString(output).trim();
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;

    const printed = stripVTControlCharacters(getOutputString(output) + getOutputString(errors)).trim();
    throw new Error(`${failure}: ${printed || error.message}`);
  }
}
