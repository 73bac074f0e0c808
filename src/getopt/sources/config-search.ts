import type { Environment } from "./environment.js";

/** The first of the `search` paths that exists. Relative ones follow the XDG Base Directory rules. */
export function findConfigFile(search: readonly string[], env: Environment): string | undefined {
  const { existsSync } = process.getBuiltinModule("node:fs");
  const { isAbsolute, join, delimiter } = process.getBuiltinModule("node:path");

  const home = env.HOME || process.getBuiltinModule("node:os").homedir();
  const userFolder =
    env.XDG_CONFIG_HOME && isAbsolute(env.XDG_CONFIG_HOME) ? env.XDG_CONFIG_HOME : join(home, ".config");
  const systemFolders = (env.XDG_CONFIG_DIRS || "/etc/xdg").split(delimiter).filter((folder) => isAbsolute(folder));
  const isInXdg = (path: string) => !isAbsolute(path) && !/^(\.|~\/)/.test(path);

  const own = search.map((path) => (isInXdg(path) ? join(userFolder, path) : path.replace(/^~\//, () => `${home}/`)));
  const shared = systemFolders.flatMap((folder) => search.filter(isInXdg).map((path) => join(folder, path)));

  return [...own, ...shared].find((path) => existsSync(path));
}
