import { posix } from "node:path";
import type { BuildOptions, ImportKind, Metafile } from "esbuild";
import type { Compile } from "../compiler.js";
import { survey } from "./survey.js";

export interface Edge {
  specifier: string;
  kind: ImportKind;
  target: string;
  /** The target is loaded when some function runs, and not together with the importer. */
  isLazy: boolean;
}

export interface Module {
  edges: Edge[];
  isEsm: boolean;
  /** The lazy imports that stand only in code that nothing uses. */
  deadEdges: Edge[];
}

/** The modules that a tool can reach, by their paths from the project's root. */
export interface Graph {
  entry: string;
  modules: Map<string, Module>;
  /** The modules that use top-level `await`. */
  awaiting: string[];
  /** The modules that load others by a computed name. */
  computing: string[];
  /** The modules on either side of an import that no edge can stand for: a pattern, a query or a data URL. */
  tangled: Set<string>;
  /** What the tool imports from outside itself: built-in modules and external packages. */
  outside: Set<string>;
  warnings: string[];
}

/** Compiles the whole tool, to find its faults and to learn what imports what. */
export async function surveyModules(compile: Compile, entry: string, options: BuildOptions): Promise<Graph> {
  const { metafile, awaiting, computing, warnings } = await survey(compile, {
    ...options,
    entryPoints: [`./${entry}`],
  });

  const outputs = Object.values(metafile.outputs);
  const used = new Set(
    outputs.flatMap(({ inputs }) => Object.keys(inputs).filter((name) => inputs[name]?.bytesInOutput)),
  );
  const tangled = findTangled(metafile);

  const all = new Map(Object.entries(metafile.inputs).map(([name, input]) => [name, toModule(input, used)]));
  const reached = new Set([entry, ...tangled]);
  for (const name of reached) for (const { target } of all.get(name)?.edges ?? []) reached.add(target);

  return {
    entry,
    modules: new Map([...all].filter(([name]) => reached.has(name))),
    awaiting: awaiting.filter((name) => reached.has(name)),
    computing,
    tangled,
    outside: new Set(outputs.flatMap(({ imports }) => imports.map(({ path }) => path))),
    warnings,
  };
}

function findTangled({ inputs }: Metafile): Set<string> {
  const names = Object.keys(inputs);

  const tangled = Object.entries(inputs).flatMap(([importer, { imports }]) =>
    imports.flatMap(({ path }) => {
      // "<runtime>" is esbuild's own support code.
      if (path === "<runtime>" || !/[*?<]/.test(path)) return [];
      if (!path.includes("*")) return [importer, ...names.filter((name) => name === path)];

      const start = posix.join("/", posix.dirname(importer), path.slice(0, path.indexOf("*")));
      return [importer, ...names.filter((name) => posix.join("/", name).startsWith(start))];
    }),
  );

  return new Set(tangled);
}

function toModule({ imports, format }: Metafile["inputs"][string], used: Set<string>): Module {
  const isEsm = format === "esm";

  // A file imported `with { type }` is data that imports nothing, so it can stay with its importer.
  const edges = imports
    .filter((record) => !record.external && !record.with)
    .map(({ path, original, kind }) => ({
      specifier: original ?? path,
      kind,
      target: path,
      // An ES module that calls `require` does so to load on use; jird's own modules do.
      isLazy: kind === "dynamic-import" || (kind === "require-call" && isEsm),
    }));

  const isDead = (edge: Edge) => edge.isLazy && !used.has(edge.target);
  return { edges: edges.filter((edge) => !isDead(edge)), deadEdges: edges.filter(isDead), isEsm };
}
