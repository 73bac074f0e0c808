import { isBuiltin } from "node:module";
import type { BuildOptions, Plugin } from "esbuild";
import { type Compile, moduleName } from "../compiler.js";
import { digest } from "../digest.js";
import type { Edge, Graph } from "./graph.js";
import { findInterfaces, type Interface } from "./interfaces.js";
import { firstPart, type Split, splitModules } from "./split.js";

interface Plan extends Split {
  root: string;
  graph: Graph;
  interfaces: Map<string, Interface>;
}

const quote = JSON.stringify;

/**
 * Compiles each part to an expression for a function of `require` and `__jird`, the object
 * that start.ts makes. The function is async so that the first part can await at its top level.
 */
export async function compileParts(
  compile: Compile,
  root: string,
  graph: Graph,
  options: BuildOptions,
): Promise<string[]> {
  const split = splitModules(graph);
  const plan = { ...split, root, graph, interfaces: await findInterfaces(compile, graph, split) };

  const compilePart = async (_: unknown, part: number) => {
    const start =
      part === firstPart ? `import * as entry from ${quote(`./${graph.entry}`)}; __jird.entry = entry;` : "";

    const { code } = await compile({
      ...options,
      stdin: { contents: `import "jird:exposed"; ${start}`, resolveDir: root },
      banner: { js: '(async function (require, __jird) { "use strict";' },
      footer: { js: "})" },
      plugins: [linkPlugin(plan, part), ...(options.plugins ?? [])],
    });

    return code;
  };

  return Promise.all(split.exposed.map(compilePart));
}

/** Replaces each import that leaves a part by a small module that asks the runtime for it. */
function linkPlugin(plan: Plan, part: number): Plugin {
  function standIn(specifier: string, importer: string, kind: Edge["kind"]): string | undefined {
    if (specifier === "jird:exposed") return exposingModule(plan, part);
    if (specifier.startsWith("jird:load:")) return loadingModule(plan, specifier.slice("jird:load:".length));
    if (specifier.startsWith("jird:view:")) return viewingModule(plan, specifier.slice("jird:view:".length));
    if (isBuiltin(specifier)) return `module.exports = process.getBuiltinModule(${quote(specifier)});`;

    const edges = plan.graph.modules.get(moduleName(plan.root, importer))?.edges;
    const edge = edges?.find((edge) => edge.specifier === specifier && edge.kind === kind);

    return edge && plan.homes.get(edge.target) !== part ? linkingModule(plan, edge) : undefined;
  }

  return {
    name: "link",
    setup(build) {
      build.onResolve({ filter: /./ }, ({ path, importer, kind }) => {
        const contents = standIn(path, importer, kind);

        return contents === undefined ? undefined : { namespace: "link", path: digest(contents), pluginData: contents };
      });

      build.onLoad({ namespace: "link", filter: /./ }, ({ pluginData }) => ({
        contents: pluginData,
        resolveDir: plan.root,
      }));
    },
  };
}

function exposingModule({ exposed, asynchronous, interfaces }: Plan, part: number): string {
  const lines = [...(exposed[part] ?? [])].map((name) => {
    const load = asynchronous.has(name) ? "import" : "require";
    const specifier = interfaces.get(name)?.names ? `jird:view:${name}` : `./${name}`;

    return `__jird.modules[${quote(name)}] = () => ${load}(${quote(specifier)});`;
  });

  return lines.join("\n");
}

function viewingModule({ interfaces }: Plan, name: string): string {
  return `export { ${interfaces.get(name)?.names?.join(", ")} } from ${quote(`./${name}`)};`;
}

function loadingModule({ homes }: Plan, name: string): string {
  return `module.exports = __jird.load(${homes.get(name)}, ${quote(name)});`;
}

function linkingModule(plan: Plan, { target, kind }: Edge): string {
  if (kind === "require-call" || !plan.graph.modules.get(target)?.isEsm) return loadingModule(plan, target);

  const loader = quote(`jird:load:${target}`);

  // `import()` of a module that exports `then` gives what that resolves to.
  if (kind === "dynamic-import") return `export function then(resolve) { resolve(require(${loader})); }`;

  return `export * from ${loader}; ${plan.interfaces.get(target)?.hasDefault ? `export { default } from ${loader};` : ""}`;
}
