// Bun's `process.argv` has the script's real path in place of a link's (oven-sh/bun#2900), and lacks a leading `--`.
import { systemArguments } from "../../../std/system-arguments.js";
import { buildInfo } from "./build-info.js";

/** The script and its arguments as they were typed, or as Bun has them if the system does not tell. */
export function typedArguments(): string[] {
  const [, script = "", ...args] = process.argv;
  if (buildInfo().executable) return [script, ...args];

  const words = systemArguments().map(String);

  const last = words.length - args.length - 1;
  const typed = words.slice(words[last] === "--" ? last - 1 : last);

  // The program may have changed `process.argv`, and `bun run` may have been given the name of a package's script.
  const agrees = last > 0 && args.every((word, index) => word === words[last + 1 + index]);
  return agrees && leadsTo(typed[0] ?? "", script) ? typed : process.argv.slice(1);
}

function leadsTo(path: string, script: string): boolean {
  const { existsSync, realpathSync } = process.getBuiltinModule("node:fs");

  return existsSync(path) && existsSync(script) && realpathSync(path) === realpathSync(script);
}
