// What each part needs of the modules in other parts. The rest of their exports can be left out of the bundle.
import type { Compile } from "../compiler.js";
import { dottedName, type Node, parseSource, stringOf } from "../source/syntax.js";
import type { Graph } from "./graph.js";
import type { Split } from "./split.js";

export interface Interface {
  hasDefault: boolean;
  /** The exports that other parts import, or undefined if one of them takes the module as a whole. */
  names: string[] | undefined;
}

/** For each string in some code, the nodes that hold it. */
type Mentions = Map<string, Node[]>;

interface Outline {
  mentions(): Mentions;
  exports: string[];
}

/** The interface of each ES module that another part imports. */
export async function findInterfaces(compile: Compile, graph: Graph, split: Split): Promise<Map<string, Interface>> {
  const isEsm = (name: string) => graph.modules.get(name)?.isEsm === true;
  const crossings = split.crossings.filter(({ target }) => isEsm(target));

  const involved = new Set(crossings.flatMap(({ importer, target }) => [importer, target]).filter(isEsm));
  const outlines = await outlineModules(compile, [...involved]);

  // Any other kind of import takes the module as a whole, which needs no parser to tell.
  const namesTakenBy = ({ importer, specifier, kind }: Split["crossings"][number]) =>
    kind === "import-statement" ? importedNames(outlines.get(importer)?.mentions().get(specifier) ?? []) : undefined;

  const entries = [...new Set(crossings.map(({ target }) => target))].map((name): [string, Interface] => {
    const uses = crossings.filter(({ target }) => target === name).map(namesTakenBy);
    const hasDefault = outlines.get(name)?.exports.includes("default") === true;
    const names = uses.every((use) => use !== undefined) ? [...new Set(uses.flat())] : undefined;

    return [name, { hasDefault, names }];
  });

  return new Map(entries);
}

/** Compiles each module alone, which leaves out the imports of types. */
async function outlineModules(compile: Compile, names: string[]): Promise<Map<string, Outline>> {
  const { files, metafile } = await compile({
    entryPoints: names.map((name, index) => ({ in: `./${name}`, out: String(index) })),
    outdir: "unwritten",
    bundle: false,
  });

  return new Map(
    names.map((name, index) => {
      const output = `unwritten/${index}.js`;
      let found: Mentions | undefined;
      const mentions = () => (found ??= mentionsIn(files.get(output) ?? ""));

      return [name, { mentions, exports: metafile.outputs[output]?.exports ?? [] }];
    }),
  );
}

function mentionsIn(code: string): Mentions {
  const mentions: Mentions = new Map();

  for (const [node, parent] of parseSource(code)?.parents ?? []) {
    const text = stringOf(node);
    if (text === undefined) continue;

    if (mentions.has(text)) mentions.get(text)?.push(parent);
    else mentions.set(text, [parent]);
  }

  return mentions;
}

/** The names that the mentions of a specifier import. Undefined if one takes the module as a whole, or there is none. */
function importedNames(mentions: Node[]): string[] | undefined {
  const names = [];

  for (const statement of mentions) {
    if (statement.type !== "ImportDeclaration") return undefined;

    for (const each of statement.specifiers) {
      if (each.type === "ImportNamespaceSpecifier") return undefined;

      names.push(each.type === "ImportSpecifier" ? (stringOf(each.imported) ?? dottedName(each.imported)) : "default");
    }
  }

  return mentions.length > 0 ? names : undefined;
}
