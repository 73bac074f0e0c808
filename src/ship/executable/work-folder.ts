import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives `work` a temporary folder that holds `files`. It is removed afterwards, and also after a signal. */
export async function inWorkFolder<Result>(
  files: Record<string, string | Uint8Array>,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "jird-bundle-"));
  const removeFolder = () => rmSync(folder, { recursive: true, force: true });
  const stopWatching = beforeInterrupt(removeFolder);

  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return await work(folder);
  } finally {
    stopWatching();
    removeFolder();
  }
}

/** Has `cleanUp` called if a signal ends the process, until the returned function is called. */
function beforeInterrupt(cleanUp: () => void): () => void {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];

  function stop(): void {
    for (const signal of signals) process.off(signal, interrupt);
  }

  function interrupt(signal: string): void {
    stop();
    cleanUp();
    process.kill(process.pid, signal);
  }

  for (const signal of signals) process.on(signal, interrupt);
  return stop;
}
