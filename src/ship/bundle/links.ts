// The small modules that stand in for each import that leaves a part.
import { isBuiltin } from "node:module";
import type { OnResolveArgs, Plugin, PluginBuild } from "esbuild";
import { moduleName } from "../compiler.js";
import { digest } from "../digest.js";
import { externalPackage, importingModule } from "./externals.js";
import type { Edge, Graph } from "./graph.js";
import type { Interface } from "./interfaces.js";
import type { Split } from "./split.js";

export interface Plan extends Split {
  root: string;
  externals: string[];
  graph: Graph;
  interfaces: Map<string, Interface>;
}

const quote = JSON.stringify;

export function linkPlugin(plan: Plan, part: number): Plugin {
  function standIn({ path: specifier, importer, kind }: OnResolveArgs): string | undefined {
    const [, request, name = ""] = /^jird:(\w+):?(.*)/s.exec(specifier) ?? [];

    if (request === "exposed") return exposingModule(plan, part);
    if (request === "load") return loadingModule(plan, name);
    if (request === "view") return viewingModule(plan, name);
    if (request === "code") return name;
    if (isBuiltin(specifier)) return `module.exports = process.getBuiltinModule(${quote(specifier)});`;

    const { edges = [], deadEdges = [] } = plan.graph.modules.get(moduleName(plan.root, importer)) ?? {};
    const isThis = (edge: Edge) => edge.specifier === specifier && edge.kind === kind;
    if (deadEdges.some(isThis)) return "";

    const edge = edges.find(isThis);
    return edge && plan.homes.get(edge.target) !== part ? linkingModule(plan, edge) : undefined;
  }

  return {
    name: "link",
    setup(build) {
      build.onResolve({ filter: /./ }, async (request) => {
        const { path, kind, pluginData } = request;
        if (pluginData === "external") return undefined;

        const external = externalPackage(path, plan.externals);
        if (kind.startsWith("require") && (external || isBuiltin(path))) return { path, external: true };

        const contents = external ? await externalModule(build, request, external) : standIn(request);
        return contents === undefined ? undefined : { namespace: "link", path: digest(contents), pluginData: contents };
      });

      build.onLoad({ namespace: "link", filter: /./ }, ({ pluginData }) => ({
        contents: pluginData,
        resolveDir: plan.root,
      }));
    },
  };
}

async function externalModule(build: PluginBuild, request: OnResolveArgs, name: string): Promise<string> {
  const { path, kind, importer, resolveDir } = request;
  const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: "external" });

  return reexporting(`jird:code:${importingModule(path, name, found.path, kind === "dynamic-import")}`, kind, true);
}

function exposingModule({ parts, asynchronous, interfaces }: Plan, part: number): string {
  const lines = [...(parts[part]?.exposed ?? [])].map((name) => {
    const load = asynchronous.has(name) ? "import" : "require";
    const specifier = interfaces.get(name)?.names ? `jird:view:${name}` : `./${name}`;

    return `__jird.modules[${quote(name)}] = () => ${load}(${quote(specifier)});`;
  });

  return lines.join("\n");
}

function viewingModule({ interfaces }: Plan, name: string): string {
  return `export { ${interfaces
    .get(name)
    ?.names?.map((each) => quote(each))
    .join(", ")} } from ${quote(`./${name}`)};`;
}

function loadingModule({ homes, graph }: Plan, name: string): string {
  const load = `__jird.load(${homes.get(name)}, ${quote(name)})`;

  // In a circle, CommonJS may be required before it has replaced its exports.
  return graph.modules.get(name)?.isEsm
    ? `module.exports = ${load};`
    : `Object.defineProperty(module, "exports", { get: () => ${load} });`;
}

function linkingModule(plan: Plan, { target, kind }: Edge): string {
  if (kind === "require-call" || !plan.graph.modules.get(target)?.isEsm) return loadingModule(plan, target);

  return reexporting(`jird:load:${target}`, kind, plan.interfaces.get(target)?.hasDefault === true);
}

function reexporting(specifier: string, kind: Edge["kind"], hasDefault: boolean): string {
  const loader = quote(specifier);

  // `import()` of a module that exports `then` gives what that resolves to.
  if (kind === "dynamic-import") return `export function then(resolve) { resolve(require(${loader})); }`;

  return `export * from ${loader}; ${hasDefault ? `export { default } from ${loader};` : ""}`;
}
