// Paths that a user typed.

/** Expands a leading `~`, which shells leave alone in `--option=~/bin`. Any other path is given back as it is. */
export function expandHome(path: string, env: Readonly<Record<string, string | undefined>> = process.env): string {
  if (path !== "~" && !path.startsWith("~/")) return path;

  try {
    return (env.HOME || process.getBuiltinModule("node:os").homedir()) + path.slice(1);
  } catch {
    throw new Error('this user has no home folder for "~"; set HOME');
  }
}

/** A function that gives a path to what `path` means now, whatever the current folder is by then. */
export function pinPath(path: string): () => string {
  const { isAbsolute, resolve } = process.getBuiltinModule("node:path");
  const folder = currentFolder();
  if (folder === undefined || isAbsolute(path)) return () => path;

  // `resolve` would shorten `link/..`, which only the system can follow.
  const absolute = process.platform === "win32" ? resolve(path) : `${folder}/${path}`;

  // The user may lack the right to pass through the folders above.
  return () => (currentFolder() === folder ? path : absolute);
}

/** A folder that was removed has no name. */
function currentFolder(): string | undefined {
  try {
    return process.cwd();
  } catch {
    return undefined;
  }
}
