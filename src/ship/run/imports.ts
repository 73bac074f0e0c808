// A translation is kept far from its project, so it names whatever it imports by a whole path.
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { extname } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import { isCommonJs } from "../source/names.js";
import { requireAt } from "./wrapping.js";

/** What becomes of an imported file: Node loads it, it is translated in its turn, or it joins its importer. */
type Treatment = "as-it-is" | "translated" | "inlined";

export interface Imports {
  /** Notes a source that needs a translation, and gives the path which that will have. */
  translated(source: string): string;
  /** Notes a file that is left for Node to load. */
  external(file: string): void;
}

export function importsPlugin(imports: Imports): Plugin {
  return {
    name: "imports",
    setup(build) {
      build.onResolve({ filter: /./ }, async ({ path, kind, importer, resolveDir, pluginData, with: attributes }) => {
        if (pluginData || kind === "entry-point" || isBuiltin(path) || attributes.type) return undefined;

        const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: "import" });
        if (found.namespace !== "file") return undefined;

        const treatment = /^jird(\/|$)/.test(path) ? "as-it-is" : treatmentOf(found.path);
        if (treatment === "inlined") return undefined;

        if (treatment === "as-it-is") imports.external(found.path);
        if (found.path.endsWith(".node")) return { namespace: "addon", path: found.path };

        const file = treatment === "translated" ? imports.translated(found.path) : found.path;
        return { external: true, path: kind === "require-call" ? file : pathToFileURL(file).href };
      });

      build.onLoad({ namespace: "addon", filter: /./ }, ({ path }) => ({
        contents: `module.exports = ${requireAt(path)}(${JSON.stringify(path)});`,
      }));
    },
  };
}

export function treatmentOf(file: string): Treatment {
  const extension = extname(file);

  if (/\.(node|cjs)$|[\\/]node_modules[\\/].*\.m?js$/.test(file)) return "as-it-is";
  if (!/^(\.m?[jt]sx?)?$/.test(extension)) return "inlined";
  if (!isCommonJs(readFileSync(file, "utf8"), file)) return "translated";

  return extension === ".js" ? "as-it-is" : "inlined";
}
