// What each library adds to a project, and to a one-command tool that esbuild bundles and minifies.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { command, printRows, repository, workspace } from "./measure.mjs";
import { libraryNames, toolSource } from "./tools.mjs";

const folder = workspace(Object.fromEntries(libraryNames.map((name) => [`${name}.mjs`, toolSource(name, 1)])));
const kilobytes = (bytes) => `${Math.round(bytes / 1000)} kB`;

function folderSize(path) {
  const files = readdirSync(path, { recursive: true }).filter((name) => !name.startsWith("node_modules"));

  return files
    .map((name) => statSync(join(path, name)))
    .reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);
}

/** The folders of a package's dependencies at any depth, found as Node would find them. */
function dependencyFolders(path, found = new Set()) {
  for (const name of Object.keys(JSON.parse(readFileSync(join(path, "package.json"), "utf8")).dependencies ?? {})) {
    const places = [path, join(path, "../.."), repository].map((parent) => join(parent, "node_modules", name));
    const place = places.find((each) => statSync(each, { throwIfNoEntry: false }));

    if (!found.has(place)) dependencyFolders(place, found.add(place));
  }

  return found;
}

function installedSize(name) {
  const path =
    name === "jird" ? repository : join(repository, "node_modules", name.replace("stricli", "@stricli/core"));
  const own = folderSize(name === "jird" ? join(path, "dist") : path);

  return [...dependencyFolders(path)].reduce((sum, each) => sum + folderSize(each), own);
}

function bundledSize(name) {
  const outfile = join(folder, "out", `${name}.mjs`);
  const banner = { js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);' };

  buildSync({
    entryPoints: [join(folder, `${name}.mjs`)],
    outfile,
    bundle: true,
    minify: true,
    platform: "node",
    format: "esm",
    banner,
  });
  command(process.execPath, [outfile, "command1", "Ada"])();
  return statSync(outfile).size;
}

printRows(
  "Size: installed with dependencies, and bundled",
  libraryNames.map((name) => [name, kilobytes(installedSize(name)), kilobytes(bundledSize(name))]),
);
