// A function's text may be run elsewhere, as in new Worker(`(${work})()`, { eval: true }), where the helpers that
// esbuild's output calls do not exist.
import { isBuiltin } from "node:module";
import {
  ancestorsOf,
  calledName,
  dottedName,
  type Edit,
  type Node,
  replacing,
  type Syntax,
  stringOf,
} from "./syntax.js";

/**
 * The edits that free functions and classes of `__name` and `__require`, in output that is not minified.
 * `hasNoNames` tells the modules whose functions' names have been minified before, and so are not worth keeping.
 */
export function selfContainedEdits(syntax: Syntax, hasNoNames = (_module: string) => false): Edit[] {
  const headings = syntax.headings.map(({ start, text }) => ({ start, isNameless: hasNoNames(text) }));
  const isNameless = (node: Node) => headings.findLast(({ start }) => start < (node.start ?? 0))?.isNameless;

  return syntax.nodes.flatMap((node) => {
    if (node.type !== "CallExpression" || node.callee.type !== "Identifier") return [];

    const [named, name] = node.arguments;
    const text = stringOf(name);

    if (node.callee.name === "__require" && isBuiltin(stringOf(named) ?? ""))
      return replacing(node.callee, "require  ");
    if (node.callee.name !== "__name" || !named || !name || text === undefined) return [];

    // A property gives its function a name, and is not minified.
    const parent = syntax.parents.get(node);
    const isInferred = parent?.type === "ObjectProperty" && dottedName(parent.key) === text && !hasName(named);

    if (isInferred || (isNameless(node) && named.type !== "ThisExpression")) {
      const closing = named.extra?.parenthesized ? ")" : "";

      return [replacing(node.callee, "      "), { start: named.end ?? 0, end: name.end ?? 0, text: closing }];
    }
    if (!isInFunction(node, syntax)) return [];

    return [
      replacing(node.callee, "Object.defineProperty"),
      replacing(name, `"name", { value: ${JSON.stringify(text)} }`),
    ];
  });
}

function hasName(node: Node): boolean {
  return "id" in node && Boolean(node.id);
}

/** Whether a node is in a function or class of the user's, and not just in the one that esbuild wraps a module in. */
function isInFunction(node: Node, syntax: Syntax): boolean {
  const ancestors = ancestorsOf(node, syntax);
  const nearest = ancestors.findIndex((each) => "params" in each || each.type === "ClassBody");

  return nearest >= 0 && !["__esm", "__commonJS"].includes(calledName(ancestors[nearest + 2]));
}
