// What a module knows of itself: where it is, and whether it is the main one. esbuild's `define` would give all the
// modules of a bundle one answer, so each is led to its own entry of `__jird.places`.
import { declarationsOf, isVariable } from "./names.js";
import { dottedName, type Edit, type Node, replacing, type Syntax } from "./syntax.js";

/** Code without one of these words need not be parsed. */
export const mentionsPlace =
  /import\s*\.\s*meta|__filename|__dirname|require\s*\??\.\s*main|mainModule|\}\s*=\s*require\b\s*[^\s(.]|module\??\.(parent|filename|id)/;

/**
 * An expression for a function that makes `__jird.places`. It takes the main module's name, and a function that gives
 * the path for a module's name. Nothing is computed before it is asked for.
 */
export const makePlaces = `((mainName, pathOf) => {
  const builtIn = process.getBuiltinModule;
  const places = new Proxy({ __proto__: null }, { get: (known, name) => (known[name] ??= makePlace(name)) });
  function makePlace(name) {
    const filename = pathOf(name), main = name === mainName;
    const dirname = builtIn("node:path").dirname(filename), url = builtIn("node:url").pathToFileURL(filename).href;
    function resolve(specifier) {
      if (/^[./]|^\\w+:/.test(specifier)) return new URL(specifier, url).href;
      if (builtIn("node:module").isBuiltin(specifier)) return "node:" + specifier;
      return builtIn("node:url").pathToFileURL(builtIn("node:module").createRequire(filename).resolve(specifier)).href;
    }
    return {
      meta: { url, filename, dirname, main, resolve },
      module: { id: main ? "." : filename, filename, path: dirname, get parent() { return main ? null : places[mainName].module; } },
      mainModule: (own) => (main && own ? Object.assign(own, places[name].module) : places[mainName].module),
    };
  }
  return places;
})`;

const mainModules = ["require.main", "process.mainModule"];

/** The edits that give the module called `name` its own place. */
export function placeEdits(syntax: Syntax, name: string): Edit[] {
  const place = `__jird.places[${JSON.stringify(name)}]`;
  const isGiven = (variable: string) => declarationsOf(variable, syntax).length === 0;

  const mainModule = `${place}.mainModule(typeof module === "object" && module)`;
  const meanings = new Map([
    ["import.meta", `${place}.meta`],
    ...mainModules.map((each) => [each, mainModule] as const),
  ]);

  for (const key of ["filename", "dirname"]) {
    if (isGiven(`__${key}`)) meanings.set(`__${key}`, `${place}.meta.${key}`);
  }
  if (isGiven("module")) {
    for (const key of ["parent", "filename", "id"]) meanings.set(`module.${key}`, `${place}.module.${key}`);
  }

  return syntax.nodes.flatMap((node) => {
    // TypeScript that is meant for CommonJS may have `export`, and then esbuild gives it no `module`.
    if (node.type === "BinaryExpression" && comparesWithMain(node)) {
      return replacing(node, `${node.operator.startsWith("!") ? "!" : ""}${place}.meta.main`);
    }
    if (node.type === "VariableDeclarator" && node.init && takesMainFromRequire(node)) {
      return replacing(node.init, `{ ...require, main: ${mainModule} }`);
    }

    const meaning = meanings.get(dottedName(node));
    if (meaning === undefined || !isVariable(node, syntax)) return [];

    const parent = syntax.parents.get(node);
    const isShorthand = parent?.type === "ObjectProperty" && parent.shorthand;

    return replacing(node, isShorthand ? `${dottedName(node)}: ${meaning}` : meaning);
  });
}

function comparesWithMain({ operator, left, right }: Extract<Node, { type: "BinaryExpression" }>): boolean {
  const sides = [dottedName(left), dottedName(right)];

  return /^[!=]==?$/.test(operator) && sides.includes("module") && sides.some((side) => mainModules.includes(side));
}

/** `const { main } = require` */
function takesMainFromRequire({ id, init }: Extract<Node, { type: "VariableDeclarator" }>): boolean {
  return dottedName(init) === "require" && id.type === "ObjectPattern";
}

/** esbuild's `define` for what the edits leave: a module that has a variable of one of these names, for instance. */
export const placeDefinitions = {
  "import.meta": "__jird.meta",
  __filename: "__jird.meta.filename",
  __dirname: "__jird.meta.dirname",
};
