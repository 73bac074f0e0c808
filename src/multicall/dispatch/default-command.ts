import { CommandLine } from "../../getopt/command-line.js";
import type { Level } from "../../getopt/level.js";
import type { Tool } from "../registry/tool.js";

/** Scans the arguments of a tool that has a default command, which gets them if they name no other before `--`. */
export function scanWithDefault(tool: Tool, root: Level, args: readonly string[], name: string): CommandLine {
  const dashes = args.indexOf("--");
  const head = dashes < 0 ? undefined : new CommandLine(root, args.slice(0, dashes));
  const line = head?.level === root && !head.scanner.pending ? head : new CommandLine(root, args);

  const isForDefault = line.firstProblem ? line.firstProblem.level === root : line.level === root && !line.hasBuiltIn;
  if (!isForDefault) return line;

  if (!tool.entryPoints.has(tool.aliases.get(name) ?? name)) {
    throw new TypeError(`the default entry point "${name}" is not defined`);
  }

  const words = line === head ? line.scanner.words.concat(args.slice(dashes)) : line.scanner.words;
  const ownCount = line.firstProblem?.index ?? line.scanner.words.length;
  const first = root.leading.length > 0 ? undefined : new CommandLine(root, name.split(" ").concat(args));

  // What the tool takes only before a command must stay before it.
  const isMisplaced = !first || (first.firstProblem?.code === "unknown-option" && ownCount > 0);
  return isMisplaced ? new CommandLine(root, words.toSpliced(ownCount, 0, ...name.split(" "))) : first;
}
