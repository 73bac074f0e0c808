// Starts programs, joins them to each other and to the current ports, and ends them with the run.
import type { Readable } from "node:stream";
import { setTimeout as pause } from "node:timers/promises";
import type { OutputPort } from "../../std/ports/output/output-port.js";
import { currentErrorPort, currentOutputPort, forceCurrentOutputs } from "../../std/ports/standard/current.js";
import { currentRun } from "../multicall/life/current-run.js";
import type { Run } from "../multicall/life/run.js";
import { Child, type Spawn, windowsSpawn } from "./child.js";
import { ProgramError } from "./error.js";
import { inputFor } from "./input.js";
import { inputFrom, joinBySocket } from "./socket-pipe.js";
import type { Stage } from "./stage.js";
import { closeEnds, makeTruePipe, type TruePipe } from "./true-pipe.js";

export interface Pipeline {
  /** What the last program prints, if that was asked for and the program has started. */
  readonly output: Readable | undefined;
  /** Resolves when all have ended: to the reason for failing, if there is one. */
  readonly ended: Promise<{ error: unknown } | undefined>;
  stop(): Promise<unknown>;
}

interface Setup {
  readonly run: Run;
  readonly isCaptured: boolean;
  readonly isCleanup: boolean;
  readonly spawn: Spawn | undefined;
  /** The pipe that each stage but the last writes to. */
  readonly pipes: readonly (TruePipe | undefined)[];
}

const closedPipeStatus = 141;
const signalStatuses = [129, 130, 143];

export async function startPipeline(stages: readonly Stage[], isCaptured: boolean): Promise<Pipeline> {
  const run = currentRun();

  // A clean-up may well need a program, after the run has been aborted.
  const isCleanup = run.stage === "cleaning";
  const spawn = process.platform === "win32" ? await windowsSpawn() : undefined;
  if (stages.length === 1) return startChildren(stages, { run, isCaptured, isCleanup, spawn, pipes: [] });

  // The run must not end meanwhile, or the programs would belong to none.
  const making = Promise.all(stages.slice(1).map(makeTruePipe));
  const release = run.onCleanup(() => making);
  const pipes = await making;

  try {
    return startChildren(stages, { run, isCaptured, isCleanup, spawn, pipes });
  } finally {
    release();
    for (const pipe of pipes) if (pipe) closeEnds(pipe);
  }
}

function startChildren(stages: readonly Stage[], { run, isCaptured, isCleanup, spawn, pipes }: Setup): Pipeline {
  if (!isCleanup) run.throwIfAborted();
  forceCurrentOutputs();

  const [output, errors] = [currentOutputPort.get(), currentErrorPort.get()];
  const input = inputFor(stages[0]?.settings.input);
  const children: Child[] = [];
  let broken: { error: unknown } | undefined;

  const stop = () => Promise.all(children.map((child) => child.stop()));

  function fail(error: unknown): void {
    broken ??= { error };
    stop();
  }

  function stopIfAborted(): void {
    try {
      run.throwIfAborted();
    } catch (reason) {
      fail(reason);
    }
  }

  // Before the first child starts, or a signal could kill the tool at once and leave it behind.
  const releases = [run.onCleanup(() => run.cut && stop()), ...(isCleanup ? [] : [run.onStop(stopIfAborted)])];

  for (const [index, stage] of stages.entries()) {
    const isShared = index === stages.length - 1 && !isCaptured;
    const previous = children.at(-1);
    const stdin = previous ? (pipes[index - 1]?.reading ?? inputFrom(previous)) : input.stdio;
    const stdout = isShared ? stdioOf(output) : (pipes[index]?.writing ?? "pipe");
    const child = new Child(
      run.env ? { ...stage, settings: { ...stage.settings, env: { ...run.env, ...stage.settings.env } } } : stage,
      [stdin, stdout, stdioOf(errors)],
      run.gracePeriod / 2,
      spawn,
    );

    if (isShared) copy(child.process?.stdout, output, fail);
    copy(child.process?.stderr, errors, fail);

    if (previous && !pipes[index - 1]) joinBySocket(previous, child);
    if (!previous && child.process?.stdin) input.feed?.(child.process.stdin).catch(fail);

    children.push(child);
  }

  const ended = Promise.all(children.map((child) => child.failure)).then(async (failures) => {
    // Ctrl-C reaches the children and the tool together, and their end may be heard of first.
    if (failures.some((each) => each && signalStatuses.includes(each.status))) await pause(20);

    for (const release of releases) release();
    input.finish?.();

    return broken ?? firstFailure(failures, !isCaptured && stdioOf(output) !== "pipe");
  });

  return { output: (isCaptured && children.at(-1)?.process?.stdout) || undefined, ended, stop };
}

/** A standard port's descriptor is shared, so that the program sees the terminal, unless a bar is being drawn on that. */
function stdioOf({ sink }: OutputPort): number | "pipe" {
  return !currentRun().pauseDrawing && sink.staysOpen && sink.fd !== undefined ? sink.fd : "pipe";
}

function copy(stream: Readable | null | undefined, port: OutputPort, fail: (error: unknown) => void): void {
  stream?.on("data", (chunk: Buffer) => {
    try {
      port.write(chunk);
    } catch (error) {
      fail(error);
    }
  });
}

/** A program whose reader stopped early, as `head` does, has not failed. If that reader was the tool's own, all is silent. */
function firstFailure(failures: (ProgramError | undefined)[], sharesOutput: boolean): { error: unknown } | undefined {
  const error = failures.find(
    (each, index) => each && (each.status !== closedPipeStatus || index === failures.length - 1),
  );
  if (!error) return undefined;

  const isSilent = error.status === closedPipeStatus && sharesOutput;
  return { error: isSilent ? new ProgramError("", closedPipeStatus, error.words) : error };
}
