// What a bundle cannot carry. The build names the package, and the way out.
import { dependencies } from "../../../package.json";
import type { CompileError } from "../compiler.js";
import {
  argumentsOf,
  calledName,
  dottedName,
  type Edit,
  isCovered,
  type Node,
  type Syntax,
  stringOf,
} from "../source/syntax.js";
import type { Graph } from "./graph.js";

/** Whether a module makes a path from its own folder, other than in code that `edits` replace. */
export function readsBesideItself({ nodes }: Syntax, edits: Edit[]): boolean {
  const isOwnFile = (node: Node | undefined): boolean =>
    ["import.meta.url", "import.meta.filename", "__filename"].includes(dottedName(node)) ||
    (calledName(node) === "fileURLToPath" && isOwnFile(argumentsOf(node)[0]));

  function usesOwnFolder(node: Node): boolean {
    const [first, second] = argumentsOf(node);

    if (calledName(node) === "URL") return isOwnFile(second);
    if (calledName(node) === "dirname") return isOwnFile(first);
    if (node.type === "CallExpression" && dottedName(node.callee) === "require.resolve") {
      return stringOf(first)?.startsWith(".") === true;
    }

    return ["__dirname", "import.meta.dirname"].includes(dottedName(node));
  }

  return nodes.some((node) => usesOwnFolder(node) && !isCovered(node, edits));
}

/** A warning for each package in the bundle that may want something that is not there. */
export function packageWarnings({ modules, computing }: Graph, readers: Set<string>): string[] {
  const habits = [
    ["loads modules whose names it computes", computing],
    ["looks for files beside its code", [...readers]],
  ] as const;

  const warnings = habits.flatMap(([habit, files]) =>
    packagesOf(files.filter((file) => modules.has(file)))
      .filter((name) => name !== "jird" && !Object.hasOwn(dependencies, name))
      .map((name) => `${name} ${habit}, which a bundle cannot carry; if the tool needs them, add --external ${name}`),
  );

  return warnings.sort();
}

/** The error, with the way out if it is a package that imports what is not installed. */
export function withWayOut(error: CompileError): Error {
  const packages = packagesOf(error.filesWith(/^Could not resolve/));
  if (packages.length === 0) return error;

  const options = packages.map((name) => `--external ${name}`).join(" ");
  error.message += `\nInstall what is missing, or leave out the packages that ask for it: ${options}`;

  return error;
}

function packagesOf(files: readonly string[]): string[] {
  return [...new Set(files.flatMap((file) => /.*(?:^|\/)node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []))];
}
