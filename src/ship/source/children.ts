// The source files that a module starts as threads and child processes.
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { declarationsOf } from "./names.js";
import { argumentsOf, calledName, dottedName, type Node, type Syntax, stringOf } from "./syntax.js";

export interface Child {
  /** The first argument of `new Worker` or `fork`. */
  argument: Node;
  source: string;
  isThread: boolean;
}

/** Finds each `new Worker(…)` and `fork(…)` whose file is given by a fixed path from the module's own. */
export function findChildren(syntax: Syntax, file: string): Child[] {
  return syntax.nodes.flatMap((node) => {
    const isThread = node.type === "NewExpression" && calledName(node) === "Worker";
    const [argument] = argumentsOf(node);
    if (!argument || !(isThread || calledName(node) === "fork")) return [];

    const path = pathOf(argument, syntax, file);
    const source = path && [path, path.replace(/\.([cm]?)js$/, ".$1ts")].find((each) => statusAt(each)?.isFile());

    return source ? { argument, source, isThread } : [];
  });
}

/** The file that an expression names, as a path or as a URL, if the code alone decides that. */
function pathOf(node: Node | null | undefined, syntax: Syntax, file: string, depth = 0): string | undefined {
  if (!node || depth > 20) return undefined;

  const inner = (part: Node | null | undefined) => pathOf(part, syntax, file, depth + 1);
  const name = dottedName(node);

  if (["__filename", "import.meta.filename", "import.meta.url"].includes(name)) return file;
  if (["__dirname", "import.meta.dirname"].includes(name)) return dirname(file);
  if (node.type === "Identifier") return inner(constantValue(name, syntax));
  if (node.type === "MemberExpression" && dottedName(node.property) === "pathname") return inner(node.object);
  if (node.type === "BinaryExpression" && node.operator === "+") return joined(inner(node.left), [node.right], "");

  const [first, ...others] = argumentsOf(node);
  const callee = node.type === "CallExpression" ? dottedName(node.callee) : "";
  if (callee === "require.resolve" || callee === "import.meta.resolve") return fromUrl(stringOf(first), file);

  switch (calledName(node)) {
    case "URL":
      return others.length === 0 ? inner(first) : fromUrl(stringOf(first), inner(others[0]));
    case "fileURLToPath":
    case "pathToFileURL":
      return inner(first);
    case "dirname":
      return inner(first) && dirname(inner(first) as string);
    case "join":
    case "resolve":
      return joined(inner(first), others, "/");
    default:
      return undefined;
  }
}

function constantValue(name: string, syntax: Syntax): Node | null | undefined {
  const [declarator, ...others] = declarationsOf(name, syntax).map((node) => syntax.parents.get(node));
  if (declarator?.type !== "VariableDeclarator" || others.length > 0) return undefined;

  const declaration = syntax.parents.get(declarator);
  return declaration?.type === "VariableDeclaration" && declaration.kind === "const" ? declarator.init : undefined;
}

function joined(start: string | undefined, steps: Node[], separator: string): string | undefined {
  const texts = steps.map(stringOf);

  return start && !texts.includes(undefined) ? resolve([start, ...texts].join(separator)) : undefined;
}

function fromUrl(relative: string | undefined, base: string | undefined): string | undefined {
  if (!relative || !base || /^\w+:|^\//.test(relative)) return undefined;

  return fileURLToPath(new URL(relative, pathToFileURL(base)));
}
