// What each part needs of the modules in other parts. The rest of their exports can be left out of the bundle.
import type { Compile } from "../compiler.js";
import { dottedName, parseSource, type Syntax, stringOf } from "../source/syntax.js";
import type { Graph } from "./graph.js";
import type { Split } from "./split.js";

export interface Interface {
  hasDefault: boolean;
  /** The exports that other parts import, or undefined if one of them takes the module as a whole. */
  names: string[] | undefined;
}

interface Outline {
  syntax: Syntax | undefined;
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
      .map(({ importer, specifier }) => importedNames(outlines.get(importer)?.syntax, specifier));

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

      return [name, { syntax: parseSource(files.get(output) ?? ""), exports: metafile.outputs[output]?.exports ?? [] }];
    }),
  );
}

/** The names that a module imports from a specifier. Undefined if it takes that module as a whole, or never. */
function importedNames(syntax: Syntax | undefined, specifier: string): string[] | undefined {
  const mentions = syntax?.nodes.filter((node) => stringOf(node) === specifier) ?? [];
  const names = [];

  for (const mention of mentions) {
    const statement = syntax?.parents.get(mention);
    if (statement?.type !== "ImportDeclaration") return undefined;

    for (const each of statement.specifiers) {
      if (each.type === "ImportNamespaceSpecifier") return undefined;

      names.push(each.type === "ImportSpecifier" ? (stringOf(each.imported) ?? dottedName(each.imported)) : "default");
    }
  }

  return mentions.length > 0 ? names : undefined;
}
