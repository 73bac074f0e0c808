// Runs an external command in the tool's place: with its streams, its signals and its status.
import type { ChildProcess } from "node:child_process";
import { ExitError } from "../../../std/exit-error.js";
import { currentErrorPort, currentOutputPort, forceCurrentOutputs } from "../../../std/ports/standard/current.js";
import { isTerminal } from "../../../std/ports/system/descriptor.js";
import { type EndingSignal, endingSignals } from "../../../std/ports/system/signal-listeners.js";
import { currentRun } from "../life/current-run.js";

export interface Program {
  readonly path: string;
  readonly env: NodeJS.ProcessEnv;
  /** Stands in for standard input. */
  readonly stdin: string | Uint8Array | undefined;
}

export async function runProgram({ path, env, stdin }: Program, args: readonly string[]): Promise<void> {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const { once } = process.getBuiltinModule("node:events");
  const run = currentRun();
  const [output, errors] = [currentOutputPort.get(), currentErrorPort.get()];

  const stdio = [stdin === undefined ? 0 : "pipe", output.sink.fd ?? "pipe", errors.sink.fd ?? "pipe"] as const;
  let child: ChildProcess | undefined;

  forceCurrentOutputs();

  // A terminal has sent Ctrl-C to the child too, which would take a second one for impatience.
  const passOn = (signal: EndingSignal) => (signal === "SIGINT" && [0, 1, 2].some(isTerminal)) || child?.kill(signal);
  const passed: readonly EndingSignal[] = run.ownsProcess ? endingSignals : [];

  // Before the child starts, or a signal could kill the tool at once and leave it behind.
  const release = run.onStop(() => child?.kill());
  for (const signal of passed) process.on(signal, passOn);

  try {
    child = spawn(path, args, { env, stdio: [...stdio] });
    child.stdin?.on("error", () => {}).end(stdin);
    child.stdout?.on("data", (bytes) => output.write(bytes));
    child.stderr?.on("data", (bytes) => errors.write(bytes));

    const [status, signal] = (await once(child, "close")) as [number | null, EndingSignal];
    if (status === 0) return;

    if (passed.includes(signal)) run.interrupt(signal);
    throw new ExitError("", status ?? 128 + process.getBuiltinModule("node:os").constants.signals[signal]);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;

    throw new ExitError(`${path}: its interpreter was not found`, 127);
  } finally {
    for (const signal of passed) process.off(signal, passOn);
    release();
  }
}
