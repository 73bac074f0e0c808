// One run of a tool: resolve the name, scan, bind values, call, print, and give the status.

import { printWarning } from "../../../std/notes.js";
import type { Parameter } from "../../../std/parameter.js";
import { isCompletionRequest } from "../../describe/completion/protocol.js";
import { bindValues } from "../../getopt/binding.js";
import type { CommandLine } from "../../getopt/command-line.js";
import { functionArguments, valuesWithout } from "../../getopt/function-arguments.js";
import { checkSettings } from "../../getopt/known-settings.js";
import type { Level } from "../../getopt/level.js";
import { gatherPorts, type OwnedPort } from "../../getopt/values/owned-ports.js";
import { gracePeriod, processRun, withInnerRun } from "../life/current-run.js";
import { ProcessExit } from "../life/process-exit.js";
import type { Ending, Run } from "../life/run.js";
import { reportError } from "../output/error-report.js";
import { printResult } from "../output/results.js";
import { entryPointSettings } from "../registry/known-settings.js";
import type { EntryPoint, Tool } from "../registry/tool.js";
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

  run.report = (error) =>
    reportError(error, line?.level, (level) =>
      invocation && level ? programWords(invocation, level).join(" ") : toolName(tool),
    );

  return run.perform(async () => {
    if (tool.settings.gracePeriod !== undefined) gracePeriod.set(tool.settings.gracePeriod);
    if (isCompletionRequest(call.args)) return (await import("../built-ins/tab-answer.js")).answerTab(tool, call);

    invocation = resolveInvocation(tool, call);
    line = (call.scan ?? scanInvocation)(invocation);

    try {
      return await runCommand(invocation, line, run.ports);
    } catch (error) {
      if (error instanceof ProcessExit && error.status === 0) return 0;
      throw error;
    }
  });
}

async function runCommand(invocation: Invocation, line: CommandLine, ports: OwnedPort[]): Promise<number> {
  const { tool, env } = invocation;
  const { level } = line;

  const owner = ownerOf(level);
  const entryPoint: Partial<EntryPoint> | undefined = tool.main ?? tool.entryPoints.get(owner.path ?? "");
  if (line.firstProblem || line.hasBuiltIn || !entryPoint?.function) {
    const { act } = await import("../built-ins/options.js");

    return act(invocation, line);
  }

  checkSettings("the entry point", entryPoint, entryPointSettings);

  const { values, warnings } = gatherPorts(ports, () => bindValues(line, env, entryPoint.builtIn));
  const program = programWords(invocation, level);
  for (const warning of warnings ?? []) printWarning(program.join(" "), warning);

  const rebindings: Rebinding[] = [[currentProgram, program.reverse()]];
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

  return rebind(invocation, rebindings, () =>
    callWithin(arounds, { command: level.path ?? "", values }, call, invocation.print ?? printResult),
  );
}

/** The level whose handler runs: the commands that a handler's own spec declares are that handler's. */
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
