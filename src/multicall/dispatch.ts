// One run of a tool: resolve the name, scan, bind values, call, print, and give the status.
import { errorStatus } from "../../std/error-text.js";
import type { Parameter } from "../../std/parameter.js";
import { currentErrorPort, currentOutputPort, forceCurrentOutputs } from "../../std/ports/current.js";
import { isCompletionRequest } from "../describe/completion/protocol.js";
import { bindValues } from "../getopt/binding.js";
import type { CommandLine } from "../getopt/command-line.js";
import { functionArguments, valuesWithout } from "../getopt/function-arguments.js";
import { checkSettings, entryPointSettings } from "../getopt/known-settings.js";
import type { Level } from "../getopt/level.js";
import { abandonPorts, commitPorts, gatherPorts, type OwnedPort } from "../getopt/values/owned-ports.js";
import defer * as errorReport from "./error-report.js";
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
import { valuePrinter } from "./results.js";
import type { EntryPoint, Tool } from "./tool.js";

export interface Outcome {
  readonly status: number;
  /** Whether an error cut the run short. */
  readonly threw: boolean;
}

type Rebinding = readonly [Parameter<unknown>, unknown];

export async function dispatch(tool: Tool, call: Call): Promise<Outcome> {
  const ports: OwnedPort[] = [];
  let invocation: Invocation | undefined;
  let line: CommandLine | undefined;

  try {
    // Where waiting is allowed, `import()` beats `import defer`: Node has that loader warm.
    if (isCompletionRequest(call.args)) {
      const { answerTab } = await import("./tab.js");

      return { status: await answerTab(tool, call), threw: false };
    }

    invocation = resolveInvocation(tool, call);
    line = scanInvocation(invocation);

    const status = await runCommand(invocation, line, ports);
    commitPorts(ports);
    forceCurrentOutputs();
    return { status, threw: false };
  } catch (error) {
    abandonPorts(ports);
    errorReport.reportError(error, line?.level, (level) =>
      invocation && level ? programWords(invocation, level).join(" ") : toolName(tool),
    );
    return { status: errorStatus(error), threw: true };
  }
}

async function runCommand(invocation: Invocation, line: CommandLine, ports: OwnedPort[]): Promise<number> {
  const { tool, env } = invocation;
  const { level } = line;

  const owner = ownerOf(level);
  const entryPoint: Partial<EntryPoint> | undefined = tool.main ?? tool.entryPoints.get(owner.path ?? "");
  if (line.firstProblem || line.hasBuiltIn || !entryPoint?.function) {
    const { act } = await import("./actions.js");

    return act(invocation, line);
  }

  checkSettings("the entry point", entryPoint, entryPointSettings);

  const { values, warnings } = gatherPorts(ports, () => bindValues(line, env, entryPoint.builtIn));
  const program = programWords(invocation, level);
  for (const warning of warnings ?? []) currentErrorPort.get().write(`${program.join(" ")}: warning: ${warning}\n`);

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

  return rebind(invocation, rebindings, async () => {
    const args = level === owner ? functionArguments(level, own) : [own, pathBelow(owner, level)];
    const result = await (entryPoint.function as (...args: unknown[]) => unknown)(...args);

    if (result !== undefined) await valuePrinter.get()(result, currentOutputPort.get());
    return result === false ? 1 : 0;
  });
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
