// The words that start a program as a child.
import { ignoreErrors } from "../../std/errors.js";
import { buildInfo } from "../multicall/dispatch/build-info.js";

/** The words that start this very tool again. */
export function relaunchCommand(): string[] {
  const { resolve } = process.getBuiltinModule("node:path");
  const { executable, launch = [process.execPath, ...process.execArgv, "--"] } = buildInfo();

  return executable ? [process.execPath] : [...launch, resolve(process.argv[1] ?? "")];
}

/** The `jird` command of the project that holds `file`, or else the one in PATH. */
export function jirdCommand(file: string): string[] {
  const { createRequire } = process.getBuiltinModule("node:module");
  const { join } = process.getBuiltinModule("node:path");
  const manifest = ignoreErrors(() => createRequire(file).resolve("jird/package.json"));

  return manifest ? [...nodeCommand(), join(manifest, "../dist/jird.cjs")] : ["jird"];
}

/** An executable holds a Node that runs nothing else. */
export function nodeCommand(): string[] {
  return [buildInfo().executable ? "node" : process.execPath, "--"];
}
