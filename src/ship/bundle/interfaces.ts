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

interface Outline {
  /** For each string in the code, the nodes that hold it. */
  mentions: Map<string, Node[]>;
  exports: string[];
}

/** The interface of each ES module that another part imports. */
export async function findInterfaces(compile: Compile, graph: Graph, split: Split): Promise<Map<string, Interface>> {
  const isEsm = (name: string) => graph.modules.get(name)?.isEsm === true;
  const crossings = split.crossings.filter(({ target }) => isEsm(target));

  const involved = new Set(crossings.flatMap(({ importer, target }) => [importer, target]).filter(isEsm));
  const outlines = await outlineModules(compile, [...involved]);

  const entries = [...new Set(crossings.map(({ target }) => target))].map((name): [string, Interface] => {
    const uses = crossings
      .filter(({ target }) => target === name)
      .map(({ importer, specifier }) => importedNames(outlines.get(importer)?.mentions.get(specifier) ?? []));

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

      return [
        name,
        { mentions: mentionsIn(files.get(output) ?? ""), exports: metafile.outputs[output]?.exports ?? [] },
      ];
    }),
  );
}

function mentionsIn(code: string): Outline["mentions"] {
  const mentions: Outline["mentions"] = new Map();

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
