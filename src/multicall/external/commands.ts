// `externalCommands`: the program `tool-name` in PATH is the command `name`.
import { ignoreErrors } from "../../../std/errors.js";
import type { Positional } from "../../getopt/spec.js";
import { type Call, toolName } from "../dispatch/invocation.js";
import { namesCommand } from "../registry/names.js";
import type { EntryPoint, Tool } from "../registry/tool.js";
import { completerFor } from "./completer.js";
import { type Program, runProgram } from "./program.js";

const fs = process.getBuiltinModule("node:fs");
const { basename, delimiter, resolve } = process.getBuiltinModule("node:path");

/** The tool with a command for each such program. Pages and scripts are kept for other machines, and so get none. */
export function withExternalCommands(tool: Tool, { args, env = process.env, stdin }: Call): Tool {
  if (args[0]?.startsWith("--help=")) return tool;

  const entryPoints = new Map(tool.entryPoints);
  const prefix = `${basename(toolName(tool))}-`;
  const suffix = process.platform === "win32" ? ".exe" : "";

  for (const folder of (env.PATH ?? process.env.PATH ?? "").split(delimiter).filter(Boolean)) {
    for (const file of ignoreErrors(() => fs.readdirSync(folder)) || []) {
      if (!file.startsWith(prefix) || !file.endsWith(suffix)) continue;

      const name = file.slice(prefix.length, file.length - suffix.length);
      const isFree = /^(?!-)[^\0- \x7f-\x9f]+$/.test(name) && !namesCommand(tool, name) && !entryPoints.has(name);
      const path = resolve(folder, file);

      if (isFree && isProgram(path))
        entryPoints.set(name, entryPointFor(name, { path, env: { ...process.env, ...env }, stdin }));
    }
  }

  return { ...tool, entryPoints };
}

function isProgram(path: string): boolean {
  return (
    ignoreErrors(() => {
      fs.accessSync(path, fs.constants.X_OK);
      return fs.statSync(path).isFile();
    }) === true
  );
}

/** As a built-in, it is spared the tool's required options, its `around` and its formats. */
function entryPointFor(name: string, program: Program): EntryPoint {
  const { path, env } = program;
  const words: Positional = {
    kind: "rest-arguments",
    id: "words",
    passthrough: true,

    get complete() {
      return completerFor(path, env);
    },
  };

  return {
    name,
    help: `Run ${basename(path)}`,
    description: `This is the program ${path}, which gets all the words. It may answer --help.`,
    group: "External commands",
    builtIn: true,
    verbatim: true,
    link: false,
    getopt: [words],
    function: (args: string[]) => runProgram(program, args),
  };
}
