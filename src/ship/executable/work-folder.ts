import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onCleanup } from "../../multicall/life/current-run.js";

/** Gives `work` a new folder in `parent` that holds `files`. It is removed afterwards, and also after a signal. */
export async function inWorkFolder<Result>(
  files: Record<string, string | Uint8Array>,
  work: (folder: string) => Promise<Result>,
  parent = tmpdir(),
): Promise<Result> {
  let folder: string | undefined;
  const removeFolder = () => folder && rmSync(folder, { recursive: true, force: true });

  // First, or a signal could end the process at once and leave the folder behind.
  onCleanup(removeFolder);

  try {
    folder = mkdtempSync(join(parent, "jird-bundle-"));
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

    return await work(folder);
  } finally {
    removeFolder();
  }
}
