// Users' code is read by Babel's parser, and changed only at the nodes that it finds.
import type * as babel from "@babel/parser";
import type { Node } from "@babel/types";
import { onUse } from "../../../std/on-use.js";

export type { Node };

export interface Syntax {
  /** Every node, each before those inside it. */
  nodes: Node[];
  parents: Map<Node, Node>;
  /** The `//` comments that start a line. In esbuild's output, each names the module that follows. */
  headings: { start: number; text: string }[];
  /** The code has `import`, `export`, `import.meta` or a top-level `await`. */
  isModule: boolean;
}

/** New text for a stretch of code. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** The paths of code. A command's source often has no extension. */
export const sourceFiles = /(\.[cm]?[jt]sx?|[\\/][^.\\/]+)$/;

const parser = /* @__PURE__ */ onUse<typeof babel>("#babel-parser", () => require("#babel-parser"));

/** Parses the content of a file. Gives undefined for code with faults, which are left for esbuild to report. */
export function parseSource(code: string, file = "code.js"): Syntax | undefined {
  const plugins: babel.ParserPlugin[] = ["decorators", "decoratorAutoAccessors"];
  if (!/\.[cm]?jsx?$/.test(file)) plugins.push("typescript");
  if (/\.(jsx?|tsx)$/.test(file)) plugins.push("jsx");

  let parsed: Extract<Node, { type: "File" }>;
  try {
    parsed = parser().parse(code, {
      sourceType: "unambiguous",
      allowReturnOutsideFunction: true,
      errorRecovery: true,
      attachComment: false,
      locations: false,
      plugins,
    });
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }

  const nodes: Node[] = [parsed.program];
  const parents = new Map<Node, Node>();

  function adopt(child: Node | null | undefined, parent: Node): void {
    if (typeof child !== "object" || child?.type === undefined) return;

    nodes.push(child);
    parents.set(child, parent);
  }

  for (const node of nodes) {
    for (const value of Object.values(node)) {
      if (Array.isArray(value)) for (const item of value) adopt(item, node);
      else adopt(value, node);
    }
  }

  const headings = (parsed.comments ?? [])
    .filter(({ type, start = 0 }) => type === "CommentLine" && (start === 0 || code[start - 1] === "\n"))
    .map(({ start = 0, value }) => ({ start, text: value.trim() }));

  return { nodes, parents, headings, isModule: parsed.program.sourceType === "module" };
}

/** The nodes around a node, from the nearest outwards. */
export function ancestorsOf(node: Node, { parents }: Syntax): Node[] {
  const found = [];

  for (let parent = parents.get(node); parent; parent = parents.get(parent)) found.push(parent);
  return found;
}

/** A name with its dots, such as "require.main" or "import.meta.url". For any other expression, "". */
export function dottedName(node: Node | null | undefined): string {
  if (node?.type === "Identifier") return node.name;
  if (node?.type === "MetaProperty") return `${node.meta.name}.${node.property.name}`;
  if (node?.type !== "MemberExpression" && node?.type !== "OptionalMemberExpression") return "";

  const owner = dottedName(node.object);
  const property = node.computed ? stringOf(node.property) : dottedName(node.property);

  return owner && property ? `${owner}.${property}` : "";
}

/** The last name of what is called: "join" for both `join(…)` and `path.join(…)`. */
export function calledName(node: Node | null | undefined): string {
  if (node?.type !== "CallExpression" && node?.type !== "NewExpression") return "";

  return dottedName(node.callee.type === "MemberExpression" ? node.callee.property : node.callee);
}

export function argumentsOf(node: Node | null | undefined): Node[] {
  return node?.type === "CallExpression" || node?.type === "NewExpression" ? node.arguments : [];
}

export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0) return node.quasis[0]?.value.cooked ?? "";

  return node?.type === "StringLiteral" ? node.value : undefined;
}

export function replacing({ start, end }: Node, text: string): Edit {
  return { start: start ?? 0, end: end ?? 0, text };
}

export function isCovered(node: Node, edits: Edit[]): boolean {
  return edits.some(({ start, end }) => start <= (node.start ?? 0) && (node.end ?? 0) <= end);
}

/** Of two edits that overlap, the outer one is made. Each line keeps its number. */
export function applyEdits(code: string, edits: Edit[]): string {
  const pieces = [];
  let position = 0;

  for (const { start, end, text } of edits.toSorted((one, other) => one.start - other.start || other.end - one.end)) {
    if (start < position) continue;

    pieces.push(code.slice(position, start), text, "\n".repeat(code.slice(start, end).split("\n").length - 1));
    position = end;
  }

  return pieces.join("") + code.slice(position);
}
