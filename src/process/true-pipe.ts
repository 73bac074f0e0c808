// What Node calls a pipe is a socket. On Linux its writer may get an error where SIGPIPE is due, and neither end can
// be opened as /dev/stdin or /dev/stdout. A named pipe would not do: opening it waits for a peer that may have ended.
import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, constants, openSync } from "node:fs";

/** The descriptors of a pipe's ends. */
export interface TruePipe {
  readonly reading: number;
  readonly writing: number;
}

/** Names a process whose descriptor 4 is a new pipe, and which lives until the shell's own input ends. */
const lendPipe = "exec 3<&0; : | { exec 4<&0; cd /proc/self && pwd -P && read -r _ <&3; }";

/** Node cannot make a pipe, so this borrows one from a shell. Gives none where Node's own will do, or must. */
export async function makeTruePipe(): Promise<TruePipe | undefined> {
  if (process.platform !== "linux") return undefined;

  let lender: ChildProcess | undefined;

  try {
    lender = spawn("/bin/sh", ["-c", lendPipe], { env: {}, stdio: ["pipe", "pipe", "ignore"] }).on("error", () => {});

    for await (const folder of lender.stdout ?? []) return openEnds(`${String(folder).trim()}/fd/4`);
  } catch {
    // There is no shell, no /proc, or no descriptor to spare.
  } finally {
    lender?.stdin?.destroy();
  }

  return undefined;
}

export function closeEnds({ reading, writing }: TruePipe): void {
  closeSync(reading);
  closeSync(writing);
}

function openEnds(path: string): TruePipe {
  const reading = openSync(path, constants.O_RDONLY);

  try {
    return { reading, writing: openSync(path, constants.O_WRONLY) };
  } catch (error) {
    closeSync(reading);
    throw error;
  }
}
