import { dirname } from "node:path";
import type { BuildOptions } from "esbuild";
import type { Compile } from "../compiler.js";
import { selfContainedEdits } from "../source/self-contained.js";
import { applyEdits, parseSource } from "../source/syntax.js";
import type { Graph } from "./graph.js";
import { findInterfaces } from "./interfaces.js";
import { linkPlugin, type Plan } from "./links.js";
import { isJirds } from "./own-code.js";
import { firstPart, splitModules } from "./split.js";
import type { Part } from "./start.js";

export interface PartSettings {
  root: string;
  externals: string[];
  /** How the modules are compiled. It has `outfile` and `sourcemap`. */
  options: BuildOptions;
  minify: boolean;
}

/** Compiles each part to an expression for a function of `require` and `__jird`, the object that start.ts makes. */
export async function compileParts(compile: Compile, graph: Graph, settings: PartSettings): Promise<Part[]> {
  const { root, externals, options } = settings;
  const split = splitModules(graph);
  const plan = { ...split, root, externals, graph, interfaces: await findInterfaces(compile, graph, split) };

  return Promise.all(
    split.parts.map(async ({ isEager, isStrict }, part) => {
      const { code } = await compile({
        ...options,
        format: isStrict ? "esm" : "cjs",
        stdin: { contents: part === firstPart ? startingModule(plan) : 'require("jird:exposed");', resolveDir: root },
        plugins: [linkPlugin(plan, part), ...(options.plugins ?? [])],
      });

      return { isEager, ...(await finishPart(compile, code, isStrict, settings)) };
    }),
  );
}

function startingModule({ graph, homes }: Plan): string {
  const [home, entry] = [homes.get(graph.entry), JSON.stringify(graph.entry)];

  // Using the entry's exports keeps it in, whatever its package says of side effects.
  return home === firstPart
    ? `import "jird:exposed"; import * as entry from ${JSON.stringify(`./${graph.entry}`)}; __jird.entry = entry;`
    : `import "jird:exposed"; __jird.load(${home}, ${entry});`;
}

/** Wraps a part in its function, which is async so that the first part can await at its top level. */
async function finishPart(compile: Compile, code: string, isStrict: boolean, { root, options, minify }: PartSettings) {
  const syntax = parseSource(code);
  const body = syntax
    ? applyEdits(
        code,
        selfContainedEdits(syntax, (module) => isJirds(module, root)),
      )
    : code;

  const finished = await compile({
    // On the first line, so that the source map at the end stays true.
    stdin: {
      contents: `var done = (async function () { ${isStrict ? '"use strict"; ' : ""}${body}\n})();`,
      resolveDir: dirname(options.outfile ?? ""),
    },
    bundle: false,
    format: undefined,
    keepNames: false,
    tsconfigRaw: {},
    minify,
    target: options.target,
    outfile: options.outfile,
    sourcemap: options.sourcemap,
    // Node prints the whole line on which an uncaught error was thrown.
    lineLimit: 200,
    banner: { js: "(function (require, __jird) {" },
    // A direct `eval`, though it never runs, keeps Bun's bundler from renaming `require`.
    footer: { js: 'return done; () => { "use strict"; eval(""); }; })' },
  });

  return { code: finished.code, callsImport: syntax?.nodes.some(({ type }) => type === "ImportExpression") ?? true };
}
