import { dumpStackTrace } from "../../../std/error-text.js";
import { getOutputBytes, openInputBytes, openOutputBytes } from "../../../std/ports/memory.js";
import { currentErrorPort, currentInputPort, currentOutputPort } from "../../../std/ports/standard/current.js";
import { listPaths } from "../../describe/completion/paths.js";
import type { Environment } from "../../getopt/sources/environment.js";
import { completeFor } from "../built-ins/tab-answer.js";
import { dispatch } from "../dispatch/dispatch.js";
import { withoutStarting } from "../dispatch/main.js";
import { withExternalCommands } from "../external/commands.js";
import { type Answers, standInUser, userWith } from "../questions/answers.js";
import { defaultRegistry } from "../registry/default-registry.js";
import type { Multicall } from "../registry/registry.js";
import { captureProcess } from "./process-capture.js";

/** The settings of `runTool`. */
export interface RunToolSettings {
  /** The registry to run. The default one if omitted. */
  readonly multicall?: Multicall;
  /** The name that the tool is called by, as through a link. */
  readonly argv0?: string;
  /** What the current input port holds. Empty if omitted. */
  readonly stdin?: string | Uint8Array;
  /** The variables that options and help read, in place of `process.env`. Programs of `jird/process` get them too. */
  readonly env?: Environment;
  /** Interrupts the run as Ctrl-C would, which gives the status 130. */
  readonly signal?: AbortSignal;
  /** What the user types at each question: in order, or by a part of its text. Without one, there is no terminal. */
  readonly answers?: Answers;
}

/** What a user would have seen of a run. */
export interface ToolRun {
  status: number;
  stdout: string;
  stderr: string;
}

/** Runs a command line in this process. Runs may overlap, and none sees another's output. */
export async function runTool(args: readonly string[], settings: RunToolSettings = {}): Promise<ToolRun> {
  const { multicall = defaultRegistry, argv0, stdin = "", env, signal, answers = [] } = settings;
  const output = openOutputBytes();
  const errors = openOutputBytes();

  const { exitCode } = process;
  const run = () =>
    standInUser.run(userWith(answers), () =>
      captureProcess(() => dispatch(multicall.tool, { args, argv0, env, stdin, signal })),
    );
  const { status } = await dumpStackTrace.run(dumpStackTrace.get() || env?.JIRD_DEBUG === "1", () =>
    currentInputPort.run(openInputBytes(Buffer.from(stdin), { acceptCr: true }), () =>
      currentOutputPort.run(output, () => currentErrorPort.run(errors, run)),
    ),
  );

  const assignedStatus = process.exitCode === exitCode ? 0 : Number(process.exitCode ?? 0);
  process.exitCode = exitCode;

  return {
    status: status || assignedStatus,
    stdout: Buffer.from(getOutputBytes(output)).toString(),
    stderr: Buffer.from(getOutputBytes(errors)).toString(),
  };
}

/** The words that Tab offers for the last of `args`, which is `""` after a space. It runs no function. */
export async function completeTool(
  args: readonly string[],
  { multicall = defaultRegistry, argv0, env }: Omit<RunToolSettings, "stdin" | "signal" | "answers"> = {},
): Promise<string[]> {
  const request = { name: "", words: args.slice(0, -1), prefix: args.at(-1) ?? "" };
  const call = { args, argv0, env };
  const tool = multicall.tool.settings.externalCommands ? withExternalCommands(multicall.tool, call) : multicall.tool;
  const completion = await completeFor(tool, call, request);
  const { lead, offers } = completion.paths ? listPaths(completion, request.prefix) : completion;

  return offers.map(({ value }) => lead + value);
}

/** Imports a tool's module without starting its main, so that `runTool` can run it: `loadTool(() => import("./main.js"))`. */
export function loadTool<Module>(load: () => Promise<Module>): Promise<Module> {
  return withoutStarting(load);
}
