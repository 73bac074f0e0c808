/** Where a shell would look for a command, in order. An empty entry of PATH is the current folder. */
export function placesInPath(name: string, searchPath = ""): string[] {
  const { delimiter, join } = process.getBuiltinModule("node:path");

  return searchPath.split(delimiter).map((folder) => join(folder, name));
}
