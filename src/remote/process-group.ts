// A call's child leads a process group, so that a signal reaches all that it has started.
import type { ChildProcess, StdioOptions } from "node:child_process";
import { takePipes } from "./pipes.js";

const hasGroups = process.platform !== "win32";

/** How often a group that was told to end is looked at, in ms. */
const pollInterval = 25;

/** Gives the process and its streams, by descriptor. With no channel there is no standard input either. */
export function spawnLeader(command: readonly string[], env: NodeJS.ProcessEnv, hasChannel: boolean) {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const { closeSync } = process.getBuiltinModule("node:fs");
  const { Socket } = process.getBuiltinModule("node:net");

  const [program = "", ...args] = command;
  const pipes = takePipes(2);
  const outputs = [0, 1].map((index) => pipes[index]?.writing ?? "pipe");
  const stdio: StdioOptions = hasChannel ? ["pipe", ...outputs, "pipe"] : ["ignore", ...outputs];

  try {
    const leader = spawn(program, args, { env, stdio, detached: hasGroups, windowsHide: true });

    // There are no streams when the server is out of descriptors.
    const streams = [...(leader.stdio ?? [])] as (InstanceType<typeof Socket> | null | undefined)[];
    for (const [index, { reading }] of pipes.entries())
      streams[index + 1] = new Socket({ fd: reading, writable: false });

    return { leader, streams };
  } catch (error) {
    for (const { reading } of pipes) closeSync(reading);
    throw error;
  } finally {
    for (const { writing } of pipes) closeSync(writing);
  }
}

/** Gives whether anyone was there to get the signal. */
export function signalGroup(leader: ChildProcess, signal: NodeJS.Signals | 0): boolean {
  if (!hasGroups || leader.pid === undefined) return leader.kill(signal);

  try {
    return process.kill(-leader.pid, signal);
  } catch {
    return false;
  }
}

/** Waits for the group to be gone, and kills what is left of it after `gracePeriod`. */
export async function awaitGroup(leader: ChildProcess, gracePeriod: number): Promise<void> {
  const deadline = performance.now() + gracePeriod;

  while (signalGroup(leader, 0)) {
    if (performance.now() > deadline) return void signalGroup(leader, "SIGKILL");

    await new Promise((resolve) => setTimeout(resolve, pollInterval));
  }
}
