import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, parse, resolve } from "node:path";
import type { Metafile } from "esbuild";
import { ignoreErrors } from "../../../std/errors.js";
import { onUse } from "../../../std/on-use.js";
import { foldersUpToPackage } from "../folders.js";

const json5 = /* @__PURE__ */ onUse<typeof import("json5")>("json5", () => require("json5"));

/** The files and folders, present or not, whose change would make another translation. */
export class Influences {
  readonly files = new Set<string>();

  /** A source, the files that an import of it would find first if they appeared, and the settings above it. */
  addSource(source: string): void {
    const { dir, name } = parse(source);
    const rivals = [".tsx", ".ts", ".js"].map((extension) => (name === "index" ? dir : join(dir, name)) + extension);

    for (const file of [source, ...rivals]) this.files.add(file);

    for (let folder = dir; !this.files.has(join(folder, "node_modules")); folder = dirname(folder)) {
      for (const file of ["package.json", "node_modules"]) this.files.add(join(folder, file));
      for (const file of ["tsconfig.json", "jsconfig.json"]) this.#addSettings(join(folder, file));
    }
  }

  /** A file that Node loads, and the package.json that led to it. */
  addExternal(file: string): void {
    this.files.add(file).add(join(foldersUpToPackage(file).at(-1) ?? "", "package.json"));
  }

  /** The folders that an import by pattern looks through. */
  addPatterns(root: string, { inputs }: Metafile): void {
    for (const [importer, { imports }] of Object.entries(inputs)) {
      for (const { path } of imports.filter((each) => each.path.startsWith(".") && each.path.includes("*"))) {
        this.#addTree(fixedFolder(resolve(root, dirname(importer)), path));
      }
    }
  }

  #addTree(folder: string): void {
    this.files.add(folder);

    for (const entry of ignoreErrors(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (entry.isDirectory()) this.#addTree(join(folder, entry.name));
    }
  }

  /** A tsconfig.json, those that it extends, and the folders where its `paths` look first. */
  #addSettings(file: string): void {
    if (this.files.has(file)) return;
    this.files.add(file);

    // esbuild reports a file that is broken.
    ignoreErrors(() => {
      const text = readFileSync(file, "utf8");
      const { extends: bases = [], compilerOptions = {} } = json5().parse(text);

      for (const base of [bases].flat()) for (const each of placesOfBase(base, file)) this.#addSettings(each);

      for (const choices of Object.values<string[]>(compilerOptions.paths ?? {})) {
        const baseUrl = resolve(dirname(file), compilerOptions.baseUrl ?? ".");

        for (const choice of choices.slice(0, -1)) this.#addTree(fixedFolder(baseUrl, choice));
      }
    });
  }
}

/** The folder that holds all that a pattern can match. */
function fixedFolder(base: string, pattern: string): string {
  return dirname(resolve(base, `${pattern.split("*")[0]}name`));
}

function placesOfBase(base: string, file: string): string[] {
  const names = [base, `${base}.json`, `${base}/tsconfig.json`];
  if (/^[./]/.test(base)) return names.slice(0, 2).map((name) => resolve(dirname(file), name));

  return names.flatMap((name) => ignoreErrors(() => createRequire(file).resolve(name)) ?? []);
}
