// Makes a state the current one, and removes what no longer belongs to any.
import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { ignoreErrors } from "../../../std/errors.js";
import { type Home, stateText } from "./home.js";
import { activeVersion, type State } from "./state.js";

/** The folders of a version's exports, and of a generation. */
export const exportFolders = {
  commands: "bin",
  bash: "share/bash-completion/completions",
  zsh: "share/zsh/site-functions",
  fish: "share/fish/vendor_completions.d",
  man: "share/man/man1",
} as const;

/** Makes a new, empty folder in the store, and gives its name. */
export function newStoreEntry(home: Home, hint: string): string {
  mkdirSync(home.path("store"), { recursive: true });

  return basename(makeFolder(home.path("store", `${hint.replace(/[^\w-]/g, "_").slice(0, 40)}-`)));
}

/** `mkdtemp` would keep other users from the commands. */
function makeFolder(prefix: string): string {
  const path = mkdtempSync(prefix);

  rmSync(path, { recursive: true });
  mkdirSync(path);
  return path;
}

/** Makes the links that PATH and the shells go through. They lead nowhere until there is a generation. */
export function linkHome(home: Home): void {
  for (const name of ["bin", "share"]) {
    const path = join(home.root, name);
    const found = lstatSync(path, { throwIfNoEntry: false });
    const target = join("pkg/current", name);

    if (found?.isSymbolicLink() && readlinkSync(path) === target) continue;
    if (found && !(found.isDirectory() && readdirSync(path).length === 0)) {
      throw new Error(`${path} is in the way, and is not jird's; move it, or set JIRD_HOME to a folder of its own`);
    }

    rmSync(path, { recursive: true, force: true });
    symlinkSync(target, path);
  }
}

export function switchTo(home: Home, state: State): void {
  mkdirSync(home.path("generations"), { recursive: true });
  const generation = makeFolder(home.path("generations", `${Date.now()}-`));

  for (const folder of Object.values(exportFolders)) {
    mkdirSync(join(generation, folder), { recursive: true });

    for (const each of state.packages.values()) {
      const exported = join(home.inStore(activeVersion(each).exports), folder);

      for (const name of readdirSync(exported)) linkThrough(join(exported, name), join(generation, folder, name));
    }
  }

  writeFileSync(join(generation, "state.json"), stateText(state), { flush: true, mode: 0o600 });
  if (existsSync(home.current)) writeFileSync(join(generation, "previous"), basename(readlinkSync(home.current)));

  const draft = join(generation, "current");
  symlinkSync(join("generations", basename(generation)), draft);
  renameSync(draft, home.current);
}

/** Every link costs a command's start, so this leaves one out. */
function linkThrough(target: string, path: string): void {
  symlinkSync(basename(dirname(target)) === "bin" ? readlinkSync(target) : target, path);
}

/**
 * Removes all that the current generation does not need, such as what a failed or killed run has left. With
 * `keepsPrevious`, the one before stays too, for the commands that were started from it.
 */
export function collectGarbage(home: Home, keepsPrevious: boolean): void {
  const current = existsSync(home.current) ? basename(readlinkSync(home.current)) : undefined;
  const previous = keepsPrevious ? ignoreErrors(() => readFileSync(join(home.current, "previous"), "utf8")) : undefined;

  const generations = [current, previous].filter((name) => name !== undefined);
  const entries = generations.flatMap((name) => {
    const packages = [...home.readState(home.path("generations", name)).packages.values()];
    const versions = packages.flatMap((each) =>
      name === current ? [...each.versions, activeVersion(each)] : activeVersion(each),
    );

    return versions.flatMap(({ source, exports }) => [source, exports]);
  });

  removeAllBut(home.path("generations"), generations);
  removeAllBut(home.path("store"), entries);
}

function removeAllBut(folder: string, kept: readonly string[]): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    // The build of a killed run may still be writing there. The next change tries again.
    if (!kept.includes(name)) ignoreErrors(() => rmSync(join(folder, name), { recursive: true, force: true }));
  }
}
