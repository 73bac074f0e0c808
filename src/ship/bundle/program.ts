import type { BuildOptions } from "esbuild";
import { makeCompiler, moduleName } from "../compiler.js";
import { assetsFolder } from "../folders.js";
import { currentCommit, type Project } from "../project.js";
import { type NamedContent, readTree } from "../read-tree.js";
import { embeddedPackage, packJird } from "../scaffold/own-package.js";
import { addonPlugin, checkAddons } from "./addons.js";
import { surveyModules } from "./graph.js";
import { nodeIdiomsPlugin } from "./node-idioms.js";
import { compileParts } from "./parts.js";
import type { Program } from "./start.js";

const configurations = {
  dev: { minify: false, sourcemap: "inline" },
  debug: { minify: true, sourcemap: "inline" },
  release: { minify: true, sourcemap: false },
} as const;

export type Configuration = keyof typeof configurations;

export interface Destination {
  /** Where the bundle will be, which is where the paths in its source maps start from. */
  output: string;
  config: Configuration;
  target: string;
}

export interface Compilation {
  program: Program;
  /** Every module that went in, by its path from the project's root. */
  sources: string[];
  warnings: string[];
}

/** Compiles a tool and gathers what it reads. */
export async function compileProgram(project: Project, { output, config, target }: Destination): Promise<Compilation> {
  const { root, entry, name, version } = project;
  const compile = makeCompiler(root);
  const addons = new Map<string, Buffer>();

  const options: BuildOptions = {
    target: "node20.19",
    define: { "import.meta": "__jird.meta", __filename: "__jird.meta.filename", __dirname: "__jird.meta.dirname" },
    plugins: [addonPlugin(addons), nodeIdiomsPlugin(entry, target)],
  };

  const graph = await surveyModules(compile, moduleName(root, entry), options);
  const warnings = [...graph.warnings, ...checkAddons(graph, root, target)];

  const parts = await compileParts(compile, root, graph, {
    ...options,
    ...configurations[config],
    outfile: `${output}.js`,
    // Node prints the whole line on which an uncaught error was thrown.
    lineLimit: 200,
  });

  const assets = assetsFolder(entry);
  const files: NamedContent[] = [...(assets ? readTree(assets, "assets") : []), ...[...addons].sort()];

  // `jird new` hands out the package that it came from, which a bundled jird must therefore carry.
  if (name === "jird") files.push([embeddedPackage, packJird(root)]);

  const identity = { name, version, commit: currentCommit(root) };

  return {
    program: { identity, parts, files, hasSourceMaps: configurations[config].sourcemap !== false },
    sources: [...graph.modules.keys()],
    warnings,
  };
}
