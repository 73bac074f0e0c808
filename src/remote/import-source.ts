import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { hasCode } from "../../std/ports/system/descriptor.js";

/** Imports a user's module into a server's own process. Each `version` is evaluated afresh, though not what it imports. */
export async function importSource<Module>(path: string, version = 0): Promise<Module> {
  const importFile = (file: string) => import(`${pathToFileURL(file)}${version > 0 ? `?version=${version}` : ""}`);

  // JavaScript needs no compiler, unless it imports TypeScript, or a jird that is not installed beside it.
  if (/\.[cm]?js$/.test(path)) {
    if (version > 0) delete createRequire(path).cache[path];

    try {
      return await importFile(path);
    } catch (error) {
      if (!hasCode(error, "ERR_MODULE_NOT_FOUND", "ERR_UNKNOWN_FILE_EXTENSION")) throw error;
    }
  }

  const { cachedTranslation } = await import("../ship/run/translation-cache.js");

  process.setSourceMapsEnabled(true);
  return importFile((await cachedTranslation(path)).path);
}
