import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, parse } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import { makeCompiler } from "../compiler.js";
import { foldersUpToPackage } from "../folders.js";
import { findProject } from "../project.js";

export interface Translation {
  code: string;
  identity: { name?: string; version?: string };
  /** The files, present or not, whose change would make another translation. */
  watched: string[];
}

const quote = JSON.stringify;
const commonJsExports = /\bmodule\.exports\b|^exports\./m;
const metaUses = /\bimport\.meta\b|\b__(dir|file)name\b/;

/** A tool's own sources as one ES module to be kept at `output`. Installed packages are left for Node to load. */
export async function translate(entry: string, output: string): Promise<Translation> {
  const { root, name, version } = findProject(entry);
  const sources = new Set<string>();
  const externals = new Set<string>();

  const { code } = await makeCompiler(root)({
    entryPoints: [entry],
    outfile: output,
    target: `node${process.versions.node}`,
    sourcemap: "inline",
    // Node heeds neither "module" nor "sideEffects" in a package.json.
    mainFields: ["main"],
    ignoreAnnotations: true,
    define: { "import.meta": "__meta", __filename: "__meta.filename", __dirname: "__meta.dirname" },
    // The banner serves CommonJS sources, which cannot import their own `__meta`.
    banner: { js: `const require = ${requireAt(entry)}, __meta = ${metaOf(entry, entry)};` },
    plugins: [externalsPlugin(externals), sourcesPlugin(entry, sources)],
  });

  const watched = new Set([...externals, ...[...sources].flatMap(influences)]);

  return { code, identity: { name, version }, watched: [...watched] };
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

/** The translation is kept far from the project, so it names each package by its whole path. */
function externalsPlugin(externals: Set<string>): Plugin {
  return {
    name: "externals",
    setup(build) {
      build.onResolve({ filter: /./ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
        if (pluginData || kind === "entry-point" || isBuiltin(path)) return undefined;

        const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: "external" });
        const isInstalled = /^jird(\/|$)/.test(path) || /[\\/]node_modules[\\/].*\.[cm]?js$/.test(found.path);
        const isAddon = found.path.endsWith(".node");

        if (!found.path || !(isInstalled || isAddon || found.path.endsWith(".cjs"))) return undefined;

        externals.add(found.path);
        if (isAddon) return { namespace: "addon", path: found.path };

        return { external: true, path: kind === "require-call" ? found.path : pathToFileURL(found.path).href };
      });

      build.onLoad({ namespace: "addon", filter: /./ }, ({ path }) => ({
        contents: `module.exports = ${requireAt(path)}(${quote(path)});`,
      }));
    },
  };
}

/** Notes each source, and gives it an `import.meta` of its own. */
function sourcesPlugin(entry: string, sources: Set<string>): Plugin {
  return {
    name: "sources",
    setup(build) {
      build.onLoad({ namespace: "file", filter: /./ }, ({ path }) => {
        sources.add(path);

        const source = /\.m?[jt]sx?$/.test(path) ? readFileSync(path, "utf8") : "";
        if (!metaUses.test(source) || commonJsExports.test(source)) return undefined;

        // At the end, the import moves no line.
        const meta = `data:text/javascript,${encodeURIComponent(`export default ${metaOf(path, entry)}`)}`;
        return { contents: `${source}\nimport __meta from ${quote(meta)};`, loader: "default" };
      });
    },
  };
}

function requireAt(file: string): string {
  return `process.getBuiltinModule("node:module").createRequire(${quote(file)})`;
}

function metaOf(file: string, entry: string): string {
  const known = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file), main: file === entry };

  return `{ ...${quote(known)}, resolve(specifier) {
    if (/^[./]|^\\w+:/.test(specifier)) return new URL(specifier, ${quote(known.url)}).href;
    return process.getBuiltinModule("node:url").pathToFileURL(${requireAt(file)}.resolve(specifier)).href;
  } }`;
}
