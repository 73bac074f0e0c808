// Whether a name means what Node gives a module, or something of the module's own.
import { extname } from "node:path";
import { dottedName, type Node, parseSource, type Syntax } from "./syntax.js";

/** Each identifier that declares a name, in whatever scope. */
export function declarationsOf(name: string, syntax: Syntax): Node[] {
  return syntax.nodes.filter((node) => node.type === "Identifier" && node.name === name && declares(node, syntax));
}

/** Whether an identifier stands for a variable, and not for a property. */
export function isVariable(node: Node, { parents }: Syntax): boolean {
  const parent = parents.get(node);
  if (!parent || ("computed" in parent && parent.computed)) return true;

  return !("key" in parent && parent.key === node) && !("property" in parent && parent.property === node);
}

/** Whether a file is written for Node's CommonJS loader. */
export function isCommonJs(code: string, file: string): boolean {
  if (extname(file) === ".cjs") return true;
  if (/\.m[jt]s$/.test(file) || !/\b(module|exports)\b/.test(code)) return false;

  const syntax = parseSource(code, file);
  if (!syntax || syntax.isModule) return false;

  return ["module", "exports"].some((name) => {
    const uses = syntax.nodes.filter((node) => dottedName(node) === name && isVariable(node, syntax));

    return (
      uses.length > 0 &&
      !uses.some((node) => syntax.parents.get(node)?.type === "VariableDeclarator" && declares(node, syntax))
    );
  });
}

function declares(node: Node, syntax: Syntax): boolean {
  const parent = syntax.parents.get(node);
  if (!parent) return false;

  switch (parent.type) {
    case "ArrayPattern":
    case "ObjectPattern":
    case "RestElement":
      return declares(parent, syntax);
    case "AssignmentPattern":
      return parent.left === node && declares(parent, syntax);
    case "ObjectProperty":
      return parent.value === node && declares(parent, syntax);
    case "CatchClause":
      return parent.param === node;
    case "ImportSpecifier":
    case "ImportDefaultSpecifier":
    case "ImportNamespaceSpecifier":
      return parent.local === node;
    default:
      return ("id" in parent && parent.id === node) || ("params" in parent && (parent.params as Node[]).includes(node));
  }
}
