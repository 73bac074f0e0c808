import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import type { Plugin } from "esbuild";
import { cacheFolder, publishFile } from "../cache.js";
import { digest } from "../digest.js";
import { foldersUpToPackage } from "../folders.js";
import { runsOn, targetOfBinary } from "../targets.js";
import type { Graph } from "./graph.js";

/** The addon that the package `bindings` or `node-gyp-build` would load for a module, on a target. */
export function findAddon(importer: string, name: string | undefined, target: string): string | undefined {
  const root = foldersUpToPackage(importer).at(-1) ?? "";
  const list = (folder: string) => (existsSync(folder) ? readdirSync(folder).map((file) => join(folder, file)) : []);

  const prebuilt = list(join(root, "prebuilds")).filter((folder) => /^(linux|darwin|win32)-/.test(basename(folder)));

  // A prebuild's name has tags for what it needs, unless that is any Node with the usual C library.
  const isUsual = (file: string) => !/\b(electron|node-webkit|musl|abi\d+)\b/.test(basename(file));
  const isNamed = (file: string) => name === undefined || basename(file, ".node") === basename(name, ".node");

  return [join(root, "build/Release"), join(root, "build/Debug"), ...prebuilt]
    .flatMap(list)
    .filter((file) => file.endsWith(".node") && isUsual(file) && isNamed(file))
    .find((file) => runsOn(readFileSync(file), target));
}

/**
 * A package may bring an addon for each system, and needs one for the target. If the tool's own package has none, this
 * throws. For other packages it gives warnings, since many can do without their addon.
 */
export function checkAddons({ modules }: Graph, root: string, target: string): string[] {
  const byPackage = new Map<string, Set<string>>();

  for (const [importer, { edges }] of modules) {
    for (const edge of edges.filter((edge) => edge.target.endsWith(".node"))) {
      const folder = foldersUpToPackage(resolve(root, importer)).at(-1) ?? root;

      byPackage.set(folder, (byPackage.get(folder) ?? new Set<string>()).add(resolve(root, edge.target)));
    }
  }

  return [...byPackage].flatMap(([folder, files]) => {
    const addons = [...files].map((file) => ({ name: basename(file), bytes: readFileSync(file) }));
    if (addons.some(({ bytes }) => runsOn(bytes, target))) return [];

    const found = addons.map(({ name, bytes }) => `${name} is for ${targetOfBinary(bytes) ?? "no known system"}`);
    const fault = `would not load on ${target}: ${found.join(", ")}`;
    if (folder === root) throw new Error(`the tool's native addons ${fault}`);

    return [`the native addons of ${relative(root, folder)} ${fault}`];
  });
}

/** Adds each `.node` file to `addons`, and puts a module that unpacks and loads it in its place. */
export function addonPlugin(addons: Map<string, Buffer>): Plugin {
  return {
    name: "addons",
    setup(build) {
      build.onLoad({ filter: /\.node$/ }, ({ path }) => {
        const bytes = readFileSync(path);
        const name = `${digest(bytes)}-${basename(path)}`;
        addons.set(name, bytes);

        const parameters = [
          `(${cacheFolder})("addons") + ${JSON.stringify(`/${name}`)}`,
          bytes.length,
          `(path) => (${publishFile})(path, __jird.embedded.read(${JSON.stringify(name)}))`,
        ];

        return { contents: `module.exports = (${loadAddon})(${parameters.join(", ")});` };
      });
    },
  };
}

/** The system loads libraries only from files. Bundles carry the text of this function, as of those in cache.ts. */
function loadAddon(path: string, size: number, unpack: (path: string) => void): unknown {
  const { statSync } = process.getBuiltinModule("node:fs");

  if (statSync(path, { throwIfNoEntry: false })?.size !== size) unpack(path);

  const addon = { exports: {} };
  process.dlopen(addon, path);
  return addon.exports;
}
