import { runTool } from "jird/testing";
import { toProgram } from "./compiler.js";
import { project } from "./scratch.js";

/** The tool that the README opens with. */
export const greetTool = `
import { argument, defineEntryPoint, defineMulticallMain, flag, integer, option, restArguments } from "jird";

export const greet = defineEntryPoint(
  "greet",
  {
    help: "Greet someone",
    getopt: [
      argument("name", { help: "who to greet" }),
      restArguments("others"),
      option("times", "-n", "--times", { value: integer({ min: 1 }), default: 1 }),
      flag("loud", "-l", "--loud"),
    ],
  },
  (name, others, { times, loud }) => Array(times).fill(\`hello \${[name, ...others].join(", ")}\${loud ? "!" : ""}\`),
);

defineMulticallMain({ name: "mytool", version: "1.0.0" });
`;

/** Writes a tool as the executable `mytool.js` of a new project, and gives the project's folder. */
export function toolProject(source, files = {}) {
  return project({ "mytool.js": toProgram(source), ...files });
}

/** A function that runs a command line, given as one string of plain words, against a registry. */
export function runnerFor(multicall) {
  return (line, settings) => runTool(line.split(" ").filter(Boolean), { multicall, env: {}, ...settings });
}

/** The outcome of a run that went well. */
export function printed(stdout) {
  return { status: 0, stdout, stderr: "" };
}

/** The outcome of a run that failed. */
export function failed(stderr, status = 2) {
  return { status, stdout: "", stderr };
}
