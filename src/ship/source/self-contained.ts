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

/** The edits that free functions and classes of `__name` and `__require`, in output that is not minified. */
export function selfContainedEdits(syntax: Syntax): Edit[] {
  return syntax.nodes.flatMap((node) => {
    if (node.type !== "CallExpression") return [];

    const helper = dottedName(node.callee);
    const [first, second] = node.arguments;

    if (helper === "__require" && isBuiltin(stringOf(first) ?? "")) return replacing(node.callee, "require  ");
    if (helper !== "__name" || !second || stringOf(second) === undefined || !isInFunction(node, syntax)) return [];

    return [
      replacing(node.callee, "Object.defineProperty"),
      replacing(second, `"name", { value: ${JSON.stringify(stringOf(second))} }`),
    ];
  });
}

/** Whether a node is in a function or class of the user's, and not just in the one that esbuild wraps a module in. */
function isInFunction(node: Node, syntax: Syntax): boolean {
  const ancestors = ancestorsOf(node, syntax);
  const nearest = ancestors.findIndex((each) => "params" in each || each.type === "ClassBody");

  return nearest >= 0 && !["__esm", "__commonJS"].includes(calledName(ancestors[nearest + 2]));
}
