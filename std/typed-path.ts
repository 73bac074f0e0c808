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

/** A path that leads to the same file after a `chdir`. Unlike `resolve`, it leaves `link/..` for the system to follow. */
export function anchored(path: string): string {
  const { isAbsolute, resolve } = process.getBuiltinModule("node:path");
  if (path === "" || isAbsolute(path)) return path;

  return process.platform === "win32" ? resolve(path) : `${process.cwd()}/${path}`;
}
