import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { ignoreErrors } from "../../../std/errors.js";

const halfAYear = 183 * 24 * 60 * 60 * 1000;

/** Removes each tool's translations from the cache if they are old and its source is gone. */
export function evictAbandoned(cache: string, entryOf: (folder: string) => string | undefined): void {
  const isOld = (path: string) => statSync(path).mtimeMs < Date.now() - halfAYear;

  for (const folder of readdirSync(cache).map((name) => join(cache, name))) {
    // Another run may be removing the same.
    ignoreErrors(() => {
      const files = readdirSync(folder).map((name) => join(folder, name));
      const isAbandoned = (files.length > 0 ? files : [folder]).every(isOld) && !existsSync(entryOf(folder) ?? "");

      if (isAbandoned) rmSync(folder, { recursive: true });
    });
  }
}
