import { getOutputString, openOutputString } from "../../../std/ports/memory.js";
import { currentErrorPort, currentOutputPort } from "../../../std/ports/standard/current.js";
import { ProgramError } from "../../process/index.js";

const linesShown = 30;

/** Keeps what programs print during `fn`. If one fails, the error is `failure` with the end of that. */
export async function withErrorsKept<Result>(failure: string, fn: () => PromiseLike<Result>): Promise<Result> {
  const port = openOutputString();

  try {
    return await currentErrorPort.run(port, () => currentOutputPort.run(port, fn));
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;

    const printed = getOutputString(port).trimEnd().split("\n").slice(-linesShown).join("\n");
    throw new Error(`${failure}: ${error.message}${printed && `\n${printed}`}`);
  }
}
