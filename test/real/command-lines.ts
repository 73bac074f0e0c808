import { createMulticall, currentProgramString } from "jird";
import { splitShellWords } from "jird/shell";
import { completeTool, runTool } from "jird/testing";
import { expect } from "vitest";

/** A handler that answers with how it was called. */
export const echo = (...args) => JSON.stringify({ program: currentProgramString(), args });

/** A registry, with functions that take a line as it is typed at a shell, the program's name first. */
export function realTool(name, settings) {
  const multicall = createMulticall({ name, ...settings });

  function typed(line, env = {}) {
    const [argv0, ...args] = splitShellWords(line);

    return [args, { multicall, argv0, env }];
  }

  async function outputOf(line, env) {
    const { status, stdout, stderr } = await runTool(...typed(line, env));

    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return stdout;
  }

  return {
    multicall,
    outputOf,
    argumentsOf: async (line, env) => JSON.parse(await outputOf(line, env)).args,
    errorOf: async (line) => (await runTool(...typed(line))).stderr.split("\n")[0],
    offersFor: (line) => completeTool(...typed(line.endsWith(" ") ? `${line}''` : line)),
  };
}
