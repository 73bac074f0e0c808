// One run of a tool: resolve the name, scan, bind values, call, print, and give the status.
import { printWarning } from "../../../std/notes.js";
import type { Parameter } from "../../../std/parameter.js";
import { isCompletionRequest } from "../../describe/completion/protocol.js";
import { bindValues, findSources } from "../../getopt/binding.js";
import type { CommandLine } from "../../getopt/command-line.js";
import { functionArguments, valuesWithout } from "../../getopt/function-arguments.js";
import { checkSettings } from "../../getopt/known-settings.js";
import type { Level } from "../../getopt/level.js";
import { currentBinding } from "../../getopt/sources/value-source.js";
import { gatherPorts } from "../../getopt/values/owned-ports.js";
import { gracePeriod, processRun, withInnerRun } from "../life/current-run.js";
import { ProcessExit } from "../life/process-exit.js";
import type { Ending, Run } from "../life/run.js";
import { reportError } from "../output/error-report.js";
import { printResult } from "../output/results.js";
import { entryPointSettings } from "../registry/known-settings.js";
import { namesCommand } from "../registry/names.js";
import type { EntryPoint, Tool } from "../registry/tool.js";
import type { Preparation } from "../standard/standard-option.js";
import { aroundsOf, callWithin } from "./around.js";
import {
  type Call,
  currentInvocation,
  currentProgram,
  type Invocation,
  programWords,
  resolveInvocation,
  scanInvocation,
  toolName,
} from "./invocation.js";

type Rebinding = readonly [Parameter<unknown>, unknown];

export function dispatch(tool: Tool, call: Call): Promise<Ending> {
  tool.isUsed = true;

  return call.ownsProcess
    ? perform(tool, call, processRun())
    : withInnerRun(call.signal, (run) => perform(tool, call, run));
}

function perform(tool: Tool, call: Call, run: Run): Promise<Ending> {
  let invocation: Invocation | undefined;
  let line: CommandLine | undefined;

  const programOf = (level: Level | undefined) =>
    invocation && level ? programWords(invocation, level).join(" ") : toolName(tool);

  run.env = call.env ?? run.env;
  run.report = (error) => reportError(error, line?.level, programOf, run);

  return run.perform(async () => {
    if (tool.settings.gracePeriod !== undefined) gracePeriod.set(tool.settings.gracePeriod);

    const whole = mayCallExternal(tool, call)
      ? (await import("../external/commands.js")).withExternalCommands(tool, call)
      : tool;
    if (isCompletionRequest(call.args)) return (await import("../built-ins/tab-answer.js")).answerTab(whole, call);

    invocation = resolveInvocation(whole, call);
    line = (call.scan ?? scanInvocation)(invocation);
    for (const { settings } of line.level.slots) (settings.standard as Preparation | undefined)?.(run, line);

    try {
      return await runCommand(invocation, line, run);
    } catch (error) {
      if (error instanceof ProcessExit && error.status === 0) return 0;
      throw error;
    }
  });
}

/** A line that starts with one of the tool's own commands is spared the search of PATH, unless that is `help`. */
function mayCallExternal(tool: Tool, { args: [word = "help"], scan }: Call): boolean {
  return !!tool.settings.externalCommands && !tool.main && !scan && (word === "help" || !namesCommand(tool, word));
}

async function runCommand(invocation: Invocation, line: CommandLine, run: Run): Promise<number> {
  const { tool, env } = invocation;
  const { level, given } = line;

  const owner = ownerOf(level);
  const entryPoint: Partial<EntryPoint> | undefined = tool.main ?? tool.entryPoints.get(owner.path ?? "");
  if (line.firstProblem || line.hasBuiltIn || !entryPoint?.function) {
    const { act } = await import("../built-ins/options.js");

    return act(invocation, line);
  }

  if (!entryPoint.builtIn) checkSettings("the entry point", entryPoint, entryPointSettings);

  const sources = findSources(line, env, entryPoint.builtIn);
  if (!entryPoint.builtIn && level.slots.some((slot) => slot.settings.prompt && given[slot.index] === undefined)) {
    await (await import("../questions/missing-values.js")).askForMissing(line, sources, env);
  }

  const binding = gatherPorts(run.ports, () => bindValues(line, env, entryPoint.builtIn, sources));
  const { values, warnings } = binding;

  for (const { settings, index } of level.slots) {
    if (!settings.secret) continue;

    for (const text of [given[index] ?? settings.default].flat()) if (typeof text === "string") run.secrets.add(text);
  }

  const program = programWords(invocation, level);
  for (const warning of warnings ?? []) printWarning(program.join(" "), warning);

  const rebindings: Rebinding[] = [
    [currentProgram, program.reverse()],
    [currentBinding, binding],
  ];
  let own = values;

  if (entryPoint.builtIn) {
    rebindings.push([currentInvocation, invocation]);
  } else {
    for (const { ids, parameter } of tool.globals) {
      rebindings.push([parameter, Object.fromEntries(Object.entries(values).filter(([id]) => ids.includes(id)))]);
      own = valuesWithout(own, ids);
    }
  }

  const args = level === owner ? functionArguments(level, own) : [own, pathBelow(owner, level)];
  const call = () => (entryPoint.function as (...args: unknown[]) => unknown)(...args);
  const arounds = entryPoint.builtIn ? [] : [...aroundsOf(tool, owner), entryPoint.around];
  const print = invocation.print ?? (entryPoint.builtIn ? undefined : run.print) ?? printResult;

  return rebind(invocation, rebindings, () => callWithin(arounds, { command: level.path ?? "", values }, call, print));
}

/** The level whose function runs: the commands that a function's own spec declares are that function's. */
function ownerOf(level: Level): Level {
  return level.parent && !level.command?.isRegistered ? ownerOf(level.parent) : level;
}

function pathBelow(owner: Level, level: Level): string | undefined {
  return level.path?.split(" ").slice(owner.depth).join(" ");
}

function rebind<Result>({ ownsProcess }: Call, rebindings: readonly Rebinding[], fn: () => Result): Result {
  let bound = fn;

  for (const [parameter, value] of rebindings) {
    const inner = bound;

    if (ownsProcess) parameter.set(value);
    else bound = () => parameter.run(value, inner);
  }

  return bound();
}
