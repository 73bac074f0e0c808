// The first half of a run: from a path and words to the command that they name.
import { makeLazyParameter, makeParameter, type Parameter } from "../../../std/parameter.js";
import { CommandLine } from "../../getopt/command-line.js";
import { usageError } from "../../getopt/error.js";
import type { Level } from "../../getopt/level.js";
import { labelOf } from "../../getopt/slot.js";
import type { Environment } from "../../getopt/sources/environment.js";
import type { Tool } from "../registry/tool.js";
import { buildInfo } from "./build-info.js";
import { scanWithDefault } from "./default-command.js";
import { findLinkedName, invokedName } from "./invoked-name.js";
import { rootLevel } from "./tool-spec.js";

/** What starts a run. */
export interface Call {
  readonly args: readonly string[];
  /** The path that was run. */
  readonly argv0?: string | undefined;
  readonly env?: Environment | undefined;
  /** The input of an external command under test. Asking the current port would put all its code in every bundle. */
  readonly stdin?: string | Uint8Array;
  /** Interrupts a run that is not the whole process, as Ctrl-C would. */
  readonly signal?: AbortSignal | undefined;
  /** For a call whose values do not come as words: stands in for the scan of `args`. */
  readonly scan?: (invocation: Invocation) => CommandLine;
  /** For a caller that wants the result as a value: stands in for `valuePrinter`, and is called for `undefined` too. */
  readonly print?: (result: unknown) => unknown;
  /** The run is the whole process, so it may set parameters and spare itself the cost of binding them. */
  readonly ownsProcess?: boolean;
}

export interface Invocation extends Call {
  readonly tool: Tool;
  readonly root: Level;
  /** The command that the invoked name chose, as it was spelled. */
  readonly linkedName: string | undefined;
}

/** The words that named the running command, last first: `["migrate", "db", "mytool"]`. */
export const currentProgram: Parameter<readonly string[]> = /* @__PURE__ */ makeParameter<readonly string[]>([]);

/** The words that named the running command, in order: `mytool db migrate`. */
export function currentProgramString(): string {
  return currentProgram.get().toReversed().join(" ");
}

/** For the built-in commands. */
export const currentInvocation: Parameter<Invocation> = /* @__PURE__ */ makeLazyParameter(() => {
  throw new Error("a built-in command runs only through callEntryPoint");
});

export function toolName({ settings }: Tool): string {
  return settings.name ?? buildInfo().name ?? invokedName(process.argv[1] ?? "node");
}

export function resolveInvocation(tool: Tool, call: Call, words = call.args): Invocation {
  const linkedName = call.argv0 && !tool.main ? findLinkedName(call.argv0, tool) : undefined;

  return { ...call, tool, linkedName, root: rootLevel(tool, linkedName !== undefined, linkedName ?? words[0]) };
}

/** Scans the arguments, after the linked name. If they name no command, the author's default gets them all. */
export function scanInvocation({ tool, root, args, linkedName }: Invocation): CommandLine {
  if (linkedName !== undefined) return scanLinked(root, args, linkedName);

  if (tool.main) return new CommandLine(root, args);
  if (tool.defaultName !== undefined) return scanWithDefault(tool, root, args, tool.defaultName);

  return new CommandLine(root, args.length === 0 ? ["help"] : args);
}

/** A link's name stands for the command, which follows the arguments that the tool takes before it. */
function scanLinked(root: Level, args: readonly string[], linkedName: string): CommandLine {
  const missing = root.leading.find((_, index) => (args[index] ?? "-").startsWith("-"));
  if (missing) throw usageError(root, "missing-argument", `${labelOf(missing)} must come right after ${linkedName}`);

  return new CommandLine(root, args.toSpliced(root.leading.length, 0, linkedName));
}

/** The words that call a level, as this user would type them. */
export function programWords({ tool, root, linkedName }: Invocation, level: Level): string[] {
  const [first, ...others] = level.path?.split(" ") ?? [];
  if (first === undefined) return [toolName(tool)];

  const isLinked = linkedName !== undefined && root.commands.get(linkedName)?.id === first;
  return isLinked ? [linkedName, ...others] : [toolName(tool), first, ...others];
}
