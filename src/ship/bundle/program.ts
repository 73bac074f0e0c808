import { isBuiltin } from "node:module";
import type { BuildOptions } from "esbuild";
import { CompileError, makeCompiler, moduleName } from "../compiler.js";
import { assetsFolder } from "../folders.js";
import type { Project } from "../project.js";
import { type NamedContent, readTree } from "../read-tree.js";
import { embeddedPackage, packJird } from "../scaffold/own-package.js";
import { placeDefinitions } from "../source/places.js";
import { addonPlugin, checkAddons } from "./addons.js";
import { currentCommit } from "./commit.js";
import { type Graph, surveyModules } from "./graph.js";
import { type Findings, idiomsPlugin } from "./idioms.js";
import { packageWarnings, withWayOut } from "./left-behind.js";
import { mayUseStreams } from "./own-code.js";
import { compileParts } from "./parts.js";
import type { Part, Program } from "./start.js";

const configurations = {
  dev: { minify: false, sourcemap: "inline" },
  debug: { minify: true, sourcemap: "inline" },
  release: { minify: true, sourcemap: false },
} as const;

export interface Destination {
  /** Where the bundle will be, which is where the paths in its source maps start from. */
  output: string;
  config: keyof typeof configurations;
  target: string;
  /** The packages that are left out. */
  externals: string[];
  /** The folder that esbuild is looked for from. */
  toolRoot: string;
}

export interface Compilation {
  program: Program;
  /** Every module that went in, by its path from the project's root. */
  sources: string[];
  /** The modules of Node's that it imports. */
  builtIns: string[];
  warnings: string[];
}

/** Compiles a tool and gathers what it reads. */
export async function compileProgram(project: Project, destination: Destination): Promise<Compilation> {
  const { root, entry, name, version } = project;
  const { output, config, target, externals, toolRoot } = destination;
  const { minify, sourcemap } = configurations[config];

  const compile = makeCompiler(root, toolRoot);
  const addons = new Map<string, Buffer>();
  const findings: Findings = { children: new Set(), readers: new Set() };
  const graphs: Graph[] = [];

  const options: BuildOptions = {
    target: "node20.19",
    define: placeDefinitions,
    plugins: [addonPlugin(addons), idiomsPlugin(root, entry, target, findings)],
  };

  async function compileFrom(start: string): Promise<Part[]> {
    const graph = await surveyModules(compile, start, { ...options, external: externals }).catch((error) => {
      throw error instanceof CompileError ? withWayOut(error) : error;
    });

    graphs.push(graph);
    return compileParts(compile, graph, {
      root,
      externals,
      minify,
      options: { ...options, sourcemap, outfile: `${output}.js` },
    });
  }

  const parts = await compileFrom(moduleName(root, entry));

  // A child may add children of its own.
  const children = new Map<string, Part[]>();
  for (const child of findings.children) children.set(child, await compileFrom(child));

  const warnings = graphs.flatMap((graph) => [
    ...graph.warnings,
    ...checkAddons(graph, root, target),
    ...packageWarnings(graph, findings.readers),
  ]);

  const assets = assetsFolder(entry);
  const files: NamedContent[] = [...(assets ? readTree(assets, "assets") : []), ...[...addons].sort()];

  // `jird new` hands out the package that it came from, which a bundled jird must therefore carry.
  if (name === "jird") files.push([embeddedPackage, packJird(root)]);

  const usesStreams = externals.length > 0 || graphs.some((graph) => mayUseStreams(graph, root));
  const identity = { name, version, commit: await currentCommit(root) };

  return {
    program: {
      identity,
      entry: moduleName(root, entry),
      parts,
      children,
      files,
      hasSourceMaps: sourcemap !== false,
      usesStreams,
    },
    sources: graphs.flatMap(({ modules }) => [...modules.keys()]),
    builtIns: graphs.flatMap(({ outside }) => [...outside].filter(isBuiltin)),
    warnings: [...new Set(warnings)],
  };
}
