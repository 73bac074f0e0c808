// What is exported must keep working. A change to api/ is a change to that promise: `npx vitest run api -u`.
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { exports } from "../../package.json";
import { repository } from "../support/scratch.js";

const importPaths = Object.entries(exports)
  .filter(([, { types }]) => types)
  .map(([path, files]) => ({ name: join("jird", path), types: join(repository, files.types), code: files.default }));

const program = ts.createProgram(
  importPaths.map(({ types }) => types),
  { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: ["node"] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const resolved = (symbol) => (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isOurs = (node) => node.getSourceFile().fileName.startsWith(join(repository, "dist"));
const byName = (left, right) => (left.name < right.name ? -1 : 1);

function exportsOf(types) {
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));

  return symbols.map((symbol) => ({ name: symbol.name, symbol: resolved(symbol) })).sort(byName);
}

/** The declarations of these symbols, and of every type of ours that they mention. */
function declarationsOf(symbols) {
  const reached = new Set(symbols);

  function visit(node) {
    const symbol = ts.isIdentifier(node) && resolved(checker.getSymbolAtLocation(node));
    const isTopLevel = (declaration) => isOurs(declaration) && ts.isSourceFile(declaration.parent);

    if (symbol?.declarations?.some(isTopLevel)) reached.add(symbol);
    ts.forEachChild(node, visit);
  }

  for (const symbol of reached) symbol.declarations.forEach(visit);

  return [...reached]
    .sort(byName)
    .flatMap(({ declarations }) => declarations)
    .map((node) =>
      printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^(export )?(declare )?/, ""),
    );
}

describe.each(importPaths)("$name", ({ types, code }) => {
  const entries = exportsOf(types);

  test("exports at run time just the values that it declares", async () => {
    const values = entries.filter(({ symbol }) => symbol.flags & ts.SymbolFlags.Value).map(({ name }) => name);
    const typeOnly = ["InputPort", "OutputPort", "RunningProgram"];

    expect(Object.keys(await import(join(repository, code))).sort()).toEqual(
      values.filter((name) => !typeOnly.includes(name)),
    );
  });

  test("has a doc comment on every export", () => {
    const undocumented = entries.filter(({ symbol }) => symbol.getDocumentationComment(checker).length === 0);

    expect(undocumented.map(({ name }) => name)).toEqual([]);
  });
});

test("the exported names are those that were released", async () => {
  const lines = importPaths.flatMap(({ name, types }) => exportsOf(types).map((entry) => `${name} ${entry.name}\n`));

  await expect(lines.join("")).toMatchFileSnapshot("api/names.txt");
});

test("their types are those that were released, and none is any", async () => {
  const symbols = importPaths.flatMap(({ types }) => exportsOf(types).map(({ symbol }) => symbol));
  const text = `${declarationsOf(symbols).join("\n")}\n`;

  expect(text).not.toMatch(/\bany\b/);
  await expect(text).toMatchFileSnapshot("api/types.txt");
});

test("the declarations compile for a user who checks libraries too", () => {
  const ours = program.getSourceFiles().filter(isOurs);
  const diagnostics = ours.flatMap((file) => program.getSemanticDiagnostics(file));

  expect(ours.length).toBeGreaterThanOrEqual(importPaths.length);
  expect(diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});
