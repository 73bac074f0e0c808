// Bundles carry the text of these functions, so each uses nothing but its parameters and globals,
// and declares no function of its own.

/** A folder in this user's cache. Code is run from it, so nobody else may be able to write there. */
export function cacheFolder(name: string): string {
  const { accessSync, constants, lstatSync, mkdirSync } = process.getBuiltinModule("node:fs");
  const { isAbsolute, join } = process.getBuiltinModule("node:path");
  const { tmpdir } = process.getBuiltinModule("node:os");

  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const user = process.geteuid?.();
  const home = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && join(HOME, ".cache")].find((path) => path && isAbsolute(path));
  const roots = [...(home ? [join(home, "jird")] : []), join(tmpdir(), `jird-${user ?? "cache"}`)];
  const faults = [];

  for (const root of roots) {
    try {
      mkdirSync(root, { recursive: true, mode: 0o700 });

      const { uid, mode } = lstatSync(root);
      if (user !== undefined && (uid !== user || mode & 0o022)) throw new Error(`${root} is not a private folder`);

      const folder = join(root, name);
      mkdirSync(folder, { recursive: true });
      accessSync(folder, constants.W_OK);
      return folder;
    } catch (error) {
      faults.push((error as Error).message);
    }
  }

  throw new Error(`found no folder for a cache (${faults.join("; ")}); set XDG_CACHE_HOME to one that you own`);
}

/** Writes a file so that a process that starts at the same moment sees all of it or none. */
export function publishFile(path: string, content: string | Uint8Array): void {
  const { renameSync, rmSync, writeFileSync } = process.getBuiltinModule("node:fs");
  const draft = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;

  try {
    writeFileSync(draft, content, { flag: "wx", flush: true });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
