// Starts programs, joins them to each other and to the current ports, and ends them with the run.
import type { Readable } from "node:stream";
import { setTimeout as pause } from "node:timers/promises";
import type { OutputPort } from "../../std/ports/output/output-port.js";
import { currentErrorPort, currentOutputPort, forceCurrentOutputs } from "../../std/ports/standard/current.js";
import { currentRun } from "../multicall/life/current-run.js";
import { Child, windowsSpawn } from "./child.js";
import { ProgramError } from "./error.js";
import { familyOf, signalAll } from "./family.js";
import { inputFor } from "./input.js";
import type { Stage } from "./stage.js";

export interface Pipeline {
  /** What the last program prints, if that was asked for and the program has started. */
  readonly output: Readable | undefined;
  /** Resolves when all have ended: to the reason for failing, if there is one. */
  readonly ended: Promise<{ error: unknown } | undefined>;
  stop(): Promise<unknown>;
}

const closedPipeStatus = 141;
const signalStatuses = [129, 130, 143];

/** More than a pipe holds. */
const floodSize = 300_000;

export async function startPipeline(stages: readonly Stage[], isCaptured: boolean): Promise<Pipeline> {
  const spawn = process.platform === "win32" ? await windowsSpawn() : undefined;
  const run = currentRun();

  // A clean-up may well need a program, after the run has been aborted.
  const isCleanup = run.stage === "cleaning";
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
    const source = previous?.process?.stdout;
    const stdin = source ? (canPassStreams() ? source : "pipe") : previous ? "ignore" : input.stdio;
    const child = new Child(
      run.env ? { ...stage, settings: { ...stage.settings, env: { ...run.env, ...stage.settings.env } } } : stage,
      [stdin, isShared ? stdioOf(output) : "pipe", stdioOf(errors)],
      run.gracePeriod / 2,
      spawn,
    );

    if (isShared) copy(child.process?.stdout, output, fail);
    copy(child.process?.stderr, errors, fail);

    if (source && child.process?.stdin) source.pipe(child.process.stdin).on("error", () => {});
    if (previous) child.failure.then(() => closePipe(previous));
    else if (child.process?.stdin) input.feed?.(child.process.stdin).catch(fail);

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

/** Bun cannot hand one child's output to another, so there the tool passes it on. */
function canPassStreams(): boolean {
  return !process.versions.bun;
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

/**
 * Tells a program that its reader has ended. Node joins programs by a socket, and closing one that holds data gives
 * the writer an error in place of SIGPIPE. So it is emptied first, and a writer that keeps it full is signalled.
 */
function closePipe({ process: writer }: Child): void {
  const pipe = writer?.stdout;
  let size = 0;
  if (!pipe || pipe.destroyed) return;

  const timer = setTimeout(() => {
    if (size > floodSize && writer.pid) signalAll(familyOf([writer.pid]), "SIGPIPE");
    pipe.destroy();
  }, 20);

  pipe.on("close", () => clearTimeout(timer));
  pipe.on("data", (chunk: Buffer) => (size += chunk.length)).resume();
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
