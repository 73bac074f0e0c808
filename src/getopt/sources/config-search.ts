// Which config files a run reads.
import { ignoreErrors } from "../../../std/errors.js";
import type { ConfigFileSettings } from "../settings.js";
import type { Environment } from "./environment.js";

export interface Place {
  readonly path: string;
  /** The parent folder that `upward` found it from. */
  readonly parent?: string;
}

export function checkSearch({ search = [], upward }: ConfigFileSettings): void {
  if (!Array.isArray(search) || search.some((path) => typeof path !== "string")) {
    throw new TypeError('configFile: search must be an array of paths, as in ["./tool.toml"]');
  }

  if (upward && !search.some(isInProject)) {
    throw new TypeError('configFile: upward needs a search path that starts with ".", as in ["./tool.toml"]');
  }
}

/** The files to read, the strongest first. `named` is the one that the user chose, if any. */
export function findConfigFiles(settings: ConfigFileSettings, named: string | undefined, env: Environment): Place[] {
  const { existsSync, realpathSync } = process.getBuiltinModule("node:fs");
  const chosen = named === undefined ? [] : [{ path: named }];
  if (named !== undefined && !settings.merge) return chosen;

  const found = candidates(settings, env).filter(({ path }) => existsSync(path));
  if (!settings.merge) return found.slice(0, 1);

  // Going up from a project may pass the user's own file.
  const places = [...chosen, ...found];
  const realPaths = places.map(({ path }) => ignoreErrors(() => realpathSync.native(path)) ?? path);

  return places.filter((_, index) => realPaths.indexOf(realPaths[index] as string) === index);
}

/** Relative paths follow the XDG Base Directory rules. A user with no home has no places below one. */
function candidates({ search = [], upward, merge }: ConfigFileSettings, env: Environment): Place[] {
  const { isAbsolute, join, delimiter } = process.getBuiltinModule("node:path");

  const home = env.HOME || ignoreErrors(() => process.getBuiltinModule("node:os").homedir());
  const userFolder =
    env.XDG_CONFIG_HOME && isAbsolute(env.XDG_CONFIG_HOME) ? env.XDG_CONFIG_HOME : home && join(home, ".config");
  const systemFolders = (env.XDG_CONFIG_DIRS || "/etc/xdg").split(delimiter).filter((folder) => isAbsolute(folder));

  const isInXdg = (path: string) => !isAbsolute(path) && !/^(\.|~\/)/.test(path);
  const distance = (path: string) => (isInProject(path) ? 0 : isAbsolute(path) ? 2 : 1);
  const below = (folder: string | undefined, path: string) => (folder ? [{ path: join(folder, path) }] : []);

  const ordered = merge ? search.toSorted((left, right) => distance(left) - distance(right)) : search;
  const lastInProject = upward ? ordered.findLastIndex(isInProject) : -1;

  const own = ordered.flatMap((path, index) => [
    ...(isInXdg(path) ? below(userFolder, path) : path.startsWith("~/") ? below(home, path.slice(2)) : [{ path }]),
    ...(index === lastInProject ? inParentFolders(search.filter(isInProject)) : []),
  ]);
  const shared = systemFolders.flatMap((folder) => search.filter(isInXdg).flatMap((path) => below(folder, path)));

  return [...own, ...shared];
}

function isInProject(path: string): boolean {
  return path.startsWith(".");
}

/** The nearest first. */
function inParentFolders(paths: readonly string[]): Place[] {
  const { dirname, join } = process.getBuiltinModule("node:path");
  const places: Place[] = [];

  // A current folder that was removed has no parents.
  let folder = ignoreErrors(() => process.cwd());

  while (folder && folder !== dirname(folder)) {
    const parent = dirname(folder);

    places.push(...paths.map((path) => ({ path: join(parent, path), parent })).filter(isTrustedFile));
    folder = parent;
  }

  return places;
}

/** Anyone can leave a file in a folder such as /tmp, and it must not configure all who work below. */
function isTrustedFile({ path, parent }: Required<Place>): boolean {
  const { existsSync, lstatSync, statSync } = process.getBuiltinModule("node:fs");
  if (!existsSync(path) || !statSync(path).isFile()) return false;

  const isOpenToAll = process.geteuid !== undefined && (statSync(parent).mode & 0o002) !== 0;
  return !isOpenToAll || [0, process.geteuid?.()].includes(lstatSync(path).uid);
}
