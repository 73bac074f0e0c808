/** The folders from a file's own up to the nearest that has a package.json; just its own if there is none. */
export function foldersUpToPackage(file: string): string[] {
  const { existsSync } = process.getBuiltinModule("node:fs");
  const { dirname, join } = process.getBuiltinModule("node:path");
  const folders: string[] = [];

  for (let folder = dirname(file); folder !== folders.at(-1); folder = dirname(folder)) {
    folders.push(folder);
    if (existsSync(join(folder, "package.json"))) return folders;
  }

  return [dirname(file)];
}

/** The `assets` folder nearest to a source file, within its package. */
export function assetsFolder(file: string): string | undefined {
  const { statSync } = process.getBuiltinModule("node:fs");
  const { join } = process.getBuiltinModule("node:path");

  return foldersUpToPackage(file)
    .map((folder) => join(folder, "assets"))
    .find((folder) => statSync(folder, { throwIfNoEntry: false })?.isDirectory());
}
