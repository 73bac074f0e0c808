// What each part needs of the modules in other parts. The rest of their exports can be left out of the bundle.
import type { Compile } from "../compiler.js";
import type { Graph } from "./graph.js";
import type { Split } from "./split.js";

export interface Interface {
  hasDefault: boolean;
  /** The exports that other parts import, or undefined if one of them takes the module as a whole. */
  names: string[] | undefined;
}

interface Outline {
  code: string;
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
      .map(({ importer, specifier }) => importedNames(outlines.get(importer)?.code ?? "", specifier));

    const hasDefault = outlines.get(name)?.exports.includes("default") === true;
    const names = uses.every((use) => use !== undefined) ? [...new Set(uses.flat())] : undefined;

    return [name, { hasDefault, names }];
  });

  return new Map(entries);
}

/** Compiles each module alone. The result is plain JavaScript in which no string spans lines. */
async function outlineModules(compile: Compile, names: string[]): Promise<Map<string, Outline>> {
  const { files, metafile } = await compile({
    entryPoints: names.map((name, index) => ({ in: `./${name}`, out: String(index) })),
    outdir: "unwritten",
    bundle: false,
    supported: { "template-literal": false },
  });

  return new Map(
    names.map((name, index) => {
      const output = `unwritten/${index}.js`;

      return [name, { code: files.get(output) ?? "", exports: metafile.outputs[output]?.exports ?? [] }];
    }),
  );
}

/** The names that code imports from a specifier. Undefined if it mentions the specifier in any other way, or never. */
function importedNames(code: string, specifier: string): string[] | undefined {
  const quoted = JSON.stringify(specifier);
  const imports = [...code.matchAll(/^import (?:\{([\w$\s,]*)\} from )?(".*");$/gm)].filter(
    (match) => match[2] === quoted,
  );
  if (imports.length === 0 || imports.length !== code.split(quoted).length - 1) return undefined;

  return imports.flatMap(([, list = ""]) => list.split(",").flatMap((item) => item.match(/[\w$]+/)?.[0] ?? []));
}
