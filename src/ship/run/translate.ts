// Each source becomes a module of its own. In one bundle, the packages that any of them imports would all be loaded
// first: ahead of the sources that prepare for them, and even for a lazy entry point that is never called.
import { readFileSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import type { Plugin } from "esbuild";
import { ignoreErrors } from "../../../std/errors.js";
import { makeCompiler } from "../compiler.js";
import { foldersUpToPackage } from "../folders.js";
import { findProject } from "../project.js";
import { importsPlugin, isCommonJs } from "./imports.js";
import { metaOf, requireAt } from "./meta.js";

export interface Translation {
  /** The code of each module, by the path where it is to be kept. */
  modules: Map<string, string>;
  identity: { name?: string; version?: string };
  /** The files, present or not, whose change would make another translation. */
  watched: string[];
}

/** Translates a tool's own sources, each to be kept at `placeOf(source)`. Installed packages are left to Node. */
export async function translate(entry: string, placeOf: (source: string) => string): Promise<Translation> {
  const { cwd } = process;

  // esbuild asks for the current folder, which it does not need, and which may have been deleted.
  if (ignoreErrors(cwd) === undefined) process.cwd = () => dirname(entry);

  try {
    return await translateAll(entry, placeOf);
  } finally {
    process.cwd = cwd;
  }
}

async function translateAll(entry: string, placeOf: (source: string) => string): Promise<Translation> {
  const { root, name, version } = findProject(entry);
  const compile = makeCompiler(root);

  const found = new Set([entry]);
  const watched = new Set<string>();
  const modules = new Map<string, string>();

  const imports = importsPlugin({
    external: (file) => watched.add(file),
    translated(source) {
      found.add(source);
      return placeOf(source);
    },
  });

  async function translateOne(source: string): Promise<void> {
    const { code } = await compile({
      entryPoints: [source],
      outfile: placeOf(source),
      target: `node${process.versions.node}`,
      sourcemap: "inline",
      sourcesContent: false,
      // Node heeds neither "module" nor "sideEffects" in a package.json.
      mainFields: ["main"],
      ignoreAnnotations: true,
      define: { "import.meta": "__meta", __filename: "__meta.filename", __dirname: "__meta.dirname" },
      banner: { js: `const require = ${requireAt(source)}, __meta = ${metaOf(source, entry)};` },
      plugins: [imports, sourcesPlugin(source, entry, watched)],
    });

    modules.set(placeOf(source), code);
  }

  while (modules.size < found.size) await Promise.all([...found].slice(modules.size).map(translateOne));

  return { modules, identity: { name, version }, watched: [...watched] };
}

/** Watches what goes into a module. A source that an import by pattern brings in gets an `import.meta` of its own. */
function sourcesPlugin(own: string, entry: string, watched: Set<string>): Plugin {
  return {
    name: "sources",
    setup(build) {
      build.onLoad({ namespace: "file", filter: /./ }, ({ path }) => {
        for (const file of influences(path)) watched.add(file);

        const source = path !== own && /\.m?[jt]sx?$/.test(path) ? readFileSync(path, "utf8") : "";
        if (!/\bimport\.meta\b|\b__(dir|file)name\b/.test(source) || isCommonJs(source)) return undefined;

        // At the end, the import moves no line.
        const meta = `data:text/javascript,${encodeURIComponent(`export default ${metaOf(path, entry)}`)}`;
        return { contents: `${source}\nimport __meta from ${JSON.stringify(meta)};`, loader: "default" };
      });
    },
  };
}

/** A source, the files that an import of it would find first if they appeared, and the settings above it. */
function influences(source: string): string[] {
  const { dir, name } = parse(source);
  const rivals = [".tsx", ".ts", ".js"].map((extension) => (name === "index" ? dir : join(dir, name)) + extension);

  const settings = foldersUpToPackage(source).flatMap((folder) =>
    ["package.json", "tsconfig.json", "node_modules"].map((file) => join(folder, file)),
  );

  return [source, ...rivals, ...settings];
}
