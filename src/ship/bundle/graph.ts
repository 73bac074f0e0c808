import type { BuildOptions, ImportKind, Metafile } from "esbuild";
import { type Compile, CompileError } from "../compiler.js";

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
}

/** A tool's modules, by their paths from the project's root. */
export interface Graph {
  entry: string;
  modules: Map<string, Module>;
  /** The modules that use top-level `await`. */
  awaiting: string[];
  /** False if some import is a pattern, has a query or is a data URL, so that the edges do not tell what it loads. */
  isComplete: boolean;
  warnings: string[];
}

/** Compiles the whole tool, to find its faults and to learn what imports what. */
export async function surveyModules(compile: Compile, entry: string, options: BuildOptions): Promise<Graph> {
  const survey = { ...options, entryPoints: [`./${entry}`] };

  const [{ metafile, warnings }, awaiting] = await Promise.all([compile(survey), findAwaiting(compile, survey)]);
  const inputs = Object.entries(metafile.inputs);

  return {
    entry,
    modules: new Map(inputs.map(([name, input]) => [name, toModule(input)])),
    awaiting,
    isComplete: inputs.every(([, { imports }]) => imports.every(({ path }) => namesOneFile(path))),
    warnings,
  };
}

/** "<runtime>" is esbuild's own support code. */
function namesOneFile(path: string): boolean {
  return path === "<runtime>" || !/[*?<]/.test(path);
}

/** esbuild reports top-level `await` only as an error, where it is not allowed. */
async function findAwaiting(compile: Compile, survey: BuildOptions): Promise<string[]> {
  try {
    await compile({ ...survey, supported: { "top-level-await": false } });
    return [];
  } catch (error) {
    if (error instanceof CompileError) return error.files;
    throw error;
  }
}

function toModule({ imports, format }: Metafile["inputs"][string]): Module {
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

  return { edges, isEsm };
}
