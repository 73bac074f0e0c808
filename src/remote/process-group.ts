// A call's child leads a process group, so that a signal reaches all that it has started.
import type { ChildProcess } from "node:child_process";

const hasGroups = process.platform !== "win32";

/** How often a group that was told to end is looked at, in ms. */
const pollInterval = 25;

export function spawnLeader(command: readonly string[], env: NodeJS.ProcessEnv, pipes: number): ChildProcess {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const [program = "", ...args] = command;

  return spawn(program, args, { env, stdio: Array(pipes).fill("pipe"), detached: hasGroups, windowsHide: true });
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
