// Each source becomes a module of its own. In one bundle, the packages that any of them imports would all be loaded
// first: ahead of the sources that prepare for them, and even for a lazy entry point that is never called.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Plugin } from "esbuild";
import { ignoreErrors } from "../../../std/errors.js";
import { makeCompiler } from "../compiler.js";
import { findProject } from "../project.js";
import { findChildren } from "../source/children.js";
import { isCommonJs } from "../source/names.js";
import { mentionsPlace, placeEdits } from "../source/places.js";
import { selfContainedEdits } from "../source/self-contained.js";
import { applyEdits, parseSource, replacing, sourceFiles } from "../source/syntax.js";
import { importsPlugin, treatmentOf } from "./imports.js";
import { Influences } from "./influences.js";
import { childStarter, wrapping } from "./wrapping.js";

export interface Translation {
  /** Where the entry's translation is to be kept. */
  path: string;
  /** The code of each module, by the path where it is to be kept. */
  modules: Map<string, string>;
  identity: { name?: string; version?: string };
  /** The files, present or not, whose change would make another translation. */
  watched: string[];
}

/** Translates a tool's own sources, each to be kept at `stemOf(source)` and an extension. Packages are left to Node. */
export async function translate(entry: string, stemOf: (source: string) => string): Promise<Translation> {
  const { cwd } = process;

  // esbuild asks for the current folder, which it does not need, and which may have been deleted.
  if (ignoreErrors(cwd) === undefined) process.cwd = () => dirname(entry);

  try {
    return await translateAll(entry, stemOf);
  } finally {
    process.cwd = cwd;
  }
}

async function translateAll(entry: string, stemOf: (source: string) => string): Promise<Translation> {
  const { root, name, version } = findProject(entry);
  const compile = makeCompiler(root);

  // Only as CommonJS can an entry be in sloppy mode.
  const isScript = (source: string) => source === entry && isCommonJs(readFileSync(entry, "utf8"), entry);
  const placeOf = (source: string) => stemOf(source) + (isScript(source) ? ".cjs" : ".mjs");

  const found = new Set([entry]);
  const influences = new Influences();
  const modules = new Map<string, string>();
  const starters = new Map<string, string>();

  function translated(source: string): string {
    found.add(source);
    return placeOf(source);
  }

  function started(source: string): string {
    const path = `${stemOf(source)}.start.mjs`;

    starters.set(path, childStarter(source, translated(source)));
    return path;
  }

  const plugins = [
    importsPlugin({ translated, external: (file) => influences.addExternal(file) }),
    sourcesPlugin(entry, influences, started),
  ];

  async function translateOne(source: string): Promise<void> {
    const { code, metafile } = await compile({
      entryPoints: [source],
      outfile: placeOf(source),
      target: `node${process.versions.node}`,
      sourcemap: "inline",
      sourcesContent: false,
      // Node heeds neither "module" nor "sideEffects" in a package.json.
      mainFields: ["main"],
      ignoreAnnotations: true,
      plugins,
      ...wrapping(source, entry, isScript(source)),
    });

    const syntax = /__name|__require/.test(code) && parseSource(code);

    influences.addPatterns(root, metafile);
    modules.set(placeOf(source), syntax ? applyEdits(code, selfContainedEdits(syntax)) : code);
  }

  while (modules.size < found.size) await Promise.all([...found].slice(modules.size).map(translateOne));

  return {
    path: placeOf(entry),
    modules: new Map([...modules, ...starters]),
    identity: { name, version },
    watched: [...influences.files],
  };
}

/** Watches what goes into a module, gives each source its own place, and leads its children to their translations. */
function sourcesPlugin(entry: string, influences: Influences, started: (source: string) => string): Plugin {
  return {
    name: "sources",
    setup(build) {
      build.onLoad({ namespace: "file", filter: /./ }, ({ path }) => {
        influences.addSource(path);

        const code = sourceFiles.test(path) ? readFileSync(path, "utf8") : "";
        const syntax = mentionsPlace.test(code) && parseSource(code, path);
        if (!syntax) return undefined;

        const childEdits = findChildren(syntax, path)
          .filter(({ source }) => source === entry || treatmentOf(source) !== "as-it-is")
          .map(({ argument, source }) => replacing(argument, JSON.stringify(started(source))));

        return { contents: applyEdits(code, [...childEdits, ...placeEdits(syntax, path)]), loader: "default" };
      });
    },
  };
}
