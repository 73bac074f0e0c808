// The idioms that hide from esbuild what a module requires.
import { declarationsOf } from "./names.js";
import {
  argumentsOf,
  calledName,
  dottedName,
  type Edit,
  type Node,
  replacing,
  type Syntax,
  stringOf,
} from "./syntax.js";

export const mentionsHiddenRequire = /createRequire|define\.amd|["'](bindings|node-gyp-build)["']/;

/** A call of the package `bindings` or `node-gyp-build`, with the addon's name if it gives one. */
export interface AddonSearch {
  call: Node;
  name: string | undefined;
}

/** The edits that make a module's own `require` out of one from `createRequire`, or from a UMD wrapper. */
export function requireEdits(syntax: Syntax): Edit[] {
  const declarations = declarationsOf("require", syntax);

  const unbindings = declarations.flatMap((name) => {
    const parent = syntax.parents.get(name);

    if (isOwnRequire(name, syntax) && !isExported(name, syntax)) return replacing(parent as Node, "__require_ = 0");
    return parent && isUmdFactory(parent, syntax) ? replacing(name, "__require_") : [];
  });

  // Where something else is called `require`, a call by that name might not reach the module's own.
  if (unbindings.length < declarations.length) return unbindings;

  const calls = syntax.nodes.flatMap((node) => {
    if (node.type !== "CallExpression" || stringOf(node.arguments[0]) === undefined) return [];

    return makesRequire(node.callee) ? replacing(node.callee, "require") : [];
  });

  return [...unbindings, ...calls, ...aliasEdits(syntax)];
}

export function findAddonSearches({ nodes }: Syntax): AddonSearch[] {
  return nodes.flatMap((call) => {
    if (call.type !== "CallExpression" || calledName(call.callee) !== "require") return [];

    const searcher = stringOf(argumentsOf(call.callee)[0]);
    return searcher === "bindings" || searcher === "node-gyp-build" ? { call, name: stringOf(call.arguments[0]) } : [];
  });
}

/** `const load = createRequire(import.meta.url); load("./a.json")` */
function aliasEdits(syntax: Syntax): Edit[] {
  const aliases = syntax.nodes
    .flatMap((node) => (node.type === "VariableDeclarator" && makesRequire(node.init) ? dottedName(node.id) : []))
    .filter((name) => declarationsOf(name, syntax).length === 1);

  return syntax.nodes.flatMap((node) => {
    if (node.type !== "CallExpression" || !aliases.includes(dottedName(node.callee))) return [];

    return stringOf(node.arguments[0]) === undefined ? [] : replacing(node.callee, "require");
  });
}

function makesRequire(node: Node | null | undefined): boolean {
  const base = dottedName(argumentsOf(node)[0]);

  return (
    calledName(node) === "createRequire" && ["import.meta.url", "import.meta.filename", "__filename"].includes(base)
  );
}

function isOwnRequire(name: Node, { parents }: Syntax): boolean {
  const parent = parents.get(name);

  return parent?.type === "VariableDeclarator" && makesRequire(parent.init);
}

function isExported(name: Node, { nodes, parents }: Syntax): boolean {
  const declaration = parents.get(parents.get(name) as Node) as Node;

  return (
    parents.get(declaration)?.type === "ExportNamedDeclaration" ||
    nodes.some((node) => node.type === "ExportSpecifier" && dottedName(node.local) === "require")
  );
}

/** The second function of `(function (factory) { … factory(require, exports) … })(function (require, exports) { … })`. */
function isUmdFactory(factory: Node, { nodes, parents }: Syntax): boolean {
  const call = parents.get(factory);
  if (call?.type !== "CallExpression" || !("params" in call.callee)) return false;

  const parameter = dottedName(call.callee.params[(call.arguments as Node[]).indexOf(factory)]);
  const passesRequire = (node: Node) => argumentsOf(node).some((each) => dottedName(each) === "require");

  return parameter !== "" && nodes.some((node) => calledName(node) === parameter && passesRequire(node));
}
