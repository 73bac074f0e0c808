// Compiles an author's code against the built declarations, and reads what an editor would show.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { project, repository } from "../support/scratch.js";

/** A specifier called "x", and the type of its options object. */
const options = [
  ['flag("x")', "{ x: boolean; }"],
  ['flag("x", "-x", { count: true })', "{ x: number; }"],
  ['flag("x", { negatable: true, default: true })', "{ x: boolean; }"],
  ['flag("x", { negatable: true, default: null })', "{ x: boolean | null; }"],
  ['option("x")', "{ x?: string | undefined; }"],
  ['option("x", "-x", "--ex", { required: true })', "{ x: string; }"],
  ['option("x", { default: "a" })', "{ x: string; }"],
  ['option("x", { default: process.env.X })', "{ x?: string | undefined; }"],
  ['option("x", { default: null })', "{ x: string | null; }"],
  ['option("x", { default: new Date() })', "{ x: string | Date; }"],
  ['option("x", { implicit: true })', "{ x?: string | boolean | undefined; }"],
  ['option("x", { multiple: true, default: ["a"] })', "{ x: string[]; }"],
  ['option("x", { value: integer(), default: 1 })', "{ x: number; }"],
  ['option("x", { value: integer(), multiple: true, default: [1, "2"] })', "{ x: number[]; }"],
  ['option("x", { value: number() })', "{ x?: number | undefined; }"],
  ['option("x", { value: duration(), default: "1s" })', "{ x: number; }"],
  ['option("x", { value: byteSize(), required: true })', "{ x: number; }"],
  ['option("x", { value: choice(["a", "b"]), default: "a", implicit: "b" })', '{ x: "a" | "b"; }'],
  ['option("x", { value: listOf(choice(["a", "b"])), default: ["a"] })', '{ x: ("a" | "b")[]; }'],
  ['option("x", { value: listOf(), default: [] })', "{ x: string[]; }"],
  ['option("x", { value: keyValue(), multiple: true })', "{ x: [key: string, value: string][]; }"],
  ['option("x", { value: path(), default: "." })', "{ x: string; }"],
  ['option("x", { value: url(), required: true })', "{ x: URL; }"],
  ['option("x", { value: json() })', "{ x?: unknown; }"],
  ['option("x", { value: inputFile(), default: "-" })', "{ x: InputPort; }"],
  ['option("x", { value: outputFile(), default: "-" })', "{ x: OutputPort; }"],
  ['option("x", { value: (text) => text.length, default: 0 })', "{ x: number; }"],
  ['option("x", { value: z.coerce.date(), required: true })', "{ x: Date; }"],
  ['option("x", { value: v.picklist(["a", "b"]), default: "a" })', '{ x: "a" | "b"; }'],
  ['option("x", { value: type("string.integer.parse"), default: "1" })', "{ x: number; }"],
  ['option("x", { words: ["a", "b"], value: number() })', "{ x?: [number, number] | undefined; }"],
  ['option("x", { words: ["a", "b"], value: number(), default: [0, "1"] })', "{ x: [number, number]; }"],
  ['option("x", { words: ["a", "b"], default: ["c", "d"] })', "{ x: [string, string]; }"],
  [
    'option("x", { words: ["a", "b"], value: number(), multiple: true, default: [[1, 2]] })',
    "{ x: [number, number][]; }",
  ],
  ['option("x", { defaultFrom: ({ y }) => String(y) })', "{ x: string; }"],
  ['option("x", { defaultFrom: () => process.env.X })', "{ x?: string | undefined; }"],
  ['option("x", { defaultFrom: () => process.env.X, default: "a" })', "{ x: string; }"],
  ['option("x", { value: integer(), defaultFrom: ({ y }: { y: number }) => y * 2 })', "{ x: number; }"],
  ['option("x", { value: (text) => text.length, defaultFrom: ({ y }) => Number(y) })', "{ x: number; }"],
  ['option("x", { value: choice(["a", "b"]), defaultFrom: ({ y }) => (y ? "a" : "b") })', '{ x: "a" | "b"; }'],
  ['option("x", { multiple: true, minCount: 2, requiredIf: { y: ["a", 1] } })', "{ x: string[]; }"],
  ['flag("x", { defaultFrom: ({ y }) => y === 1 })', "{ x: boolean; }"],
  ["configFile({ tables: { x: z.record(z.string(), z.number()) } })", "{ x: Record<string, number>; }"],
  [
    'configFile("-c", { tables: { x: (data) => String(data), y: v.optional(v.number()) } })',
    "{ x: string; y?: number | undefined; }",
  ],
  ['configFile({ search: ["./a"], upward: true, merge: true })', "{}"],
  ['undeclaredOptions("x")', "{ x: UndeclaredValues; }"],
  ['configFile(), exactlyOne("x"), flag("x")', "{ x: boolean; }"],
];

/** Code in which `seen` is declared, and its type. */
const inferences = [
  ...options.map(([spec, type]) => [`defineEntryPoint("a", { getopt: [${spec}] }, (seen) => {})`, type]),
  ...[
    ['[argument("a"), flag("x"), argument("b", { value: integer() })]', "[string, number, { x: boolean; }]"],
    [
      '[optionalArgument("a"), optionalArgument("b", { value: integer(), default: 1 })]',
      "[string | undefined, number, {}]",
    ],
    ['[[argument("a")], [[restArguments("b", { value: url() })]]]', "[string, URL[], {}]"],
    ['[restArguments("a"), argument("b", { last: true, value: integer() })]', "[string[], number, {}]"],
    ['[argument("a", { beforeCommand: true, value: integer() }), argument("b")]', "[string, { a: number; }]"],
    ['[restArguments("a", { value: url() }), restArguments("b", { afterDashes: true })]', "[URL[], string[], {}]"],
    ['[optionalArgument("a", { value: integer(), defaultFrom: () => 1 })]', "[number, {}]"],
    ["2", "[string, string, Record<never, never>]"],
    ["undefined", "[words: string[], options: Record<never, never>]"],
  ].map(([spec, type]) => [`callWithProcessedCommandLine(${spec}, [], (...seen) => {})`, type]),
  ["const seen = getoptParse(getopt(commands), []).command", '"db" | "ls" | "db migrate" | undefined'],
  [
    'const parse = getoptParse(getopt(commands), []); if (parse.command === "db migrate") { const seen = parse.values; }',
    "{ to: number; quiet: boolean; }",
  ],
  [
    'callWithGetopt((values, name) => { if (name === "ls") { const seen = values; } }, [], { program: "a", getopt: commands })',
    "{ quiet: boolean; all: boolean; }",
  ],
  [
    'defineMain({ name: "a", getopt: commands }, (values, name) => { if (name === "ls") { const seen = values; } })',
    "{ quiet: boolean; all: boolean; }",
  ],
  ['const seen = defineGlobalOptions([flag("x", { count: true })]).get()', "{ x: number; }"],
];

const greet = '{ getopt: [argument("name"), option("times", { value: integer(), default: 1 }), flag("loud")] }';

/** Code with one mistake, and what its error says. */
const mistakes = [
  [
    'const spec = [argument("a"), flag("x")]; defineEntryPoint("a", { getopt: spec }, (a: string) => {})',
    "SpecLacksAsConst",
  ],
  [`defineEntryPoint("a", ${greet}, (name, { tims }) => {})`, "Property 'tims' does not exist"],
  [`defineEntryPoint("a", ${greet}, (name, options) => options.quiet)`, "Property 'quiet' does not exist"],
  [`defineEntryPoint("a", ${greet}, (name: number) => {})`, "Type 'string' is not assignable to type 'number'"],
  [
    `defineEntryPoint("a", ${greet}, (name, options: { times: string }) => {})`,
    "'number' is not assignable to type 'string'",
  ],
  [`defineEntryPoint("a", ${greet}, (name: string, options: object, extra: string) => {})`, "too few arguments"],
  ["getoptParse(getopt(commands), []).values.to", "Property 'to' does not exist"],
  ['getoptParse(getopt(commands), []).command === "rm"', "no overlap"],
  ['option("x", { value: choice(["a", "b"]), default: "c" })', '"c"'],
  ['option("x", { value: integer(), default: true })', "is not assignable"],
  ['option("x", { value: integer(), default: [1] })', "is not assignable"],
  ['option("x", { value: integer })', "is not assignable"],
  ['option("x", { value: integer(), defaultFrom: () => true })', "is not assignable"],
  ['option("x", { value: integer(), words: ["a", "b"], default: [1] })', "is not assignable"],
  ['option("x", { requierd: true })', "'requierd' does not exist"],
  ['flag("x", { value: integer() })', "'value' does not exist"],
];

const header = `
  import { argument, byteSize, callWithGetopt, callWithProcessedCommandLine, choice, command, configFile, defineEntryPoint,
    defineGlobalOptions, defineMain, duration, exactlyOne, flag, getopt, getoptParse, inputFile, integer, json, keyValue, listOf, number,
    option, optionalArgument, outputFile, path, restArguments, undeclaredOptions, url } from "jird";
  import { type } from "arktype";
  import * as v from "valibot";
  import { z } from "zod";

  const migrate = command("migrate", { getopt: [argument("to", { value: integer() })] });
  const commands = [flag("quiet"), command("db", { getopt: [migrate] }), command("ls", { getopt: [flag("all")] })] as const;`;

const snippets = [...inferences, ...mistakes].map(([code]) => code);
const folder = project({ "tool.ts": [header, ...snippets.map((code) => `{ ${code} }`)].join("\n") });

for (const name of ["@types", "arktype", "valibot", "zod"]) {
  symlinkSync(join(repository, "node_modules", name), join(folder, "node_modules", name));
}

const program = ts.createProgram([join(folder, "tool.ts")], {
  strict: true,
  skipLibCheck: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2022.d.ts"],
  typeRoots: [join(folder, "node_modules/@types")],
  types: ["node"],
});
const source = program.getSourceFile(join(folder, "tool.ts"));
const blocks = source.statements.filter(ts.isBlock);
const diagnostics = ts.getPreEmitDiagnostics(program, source);

function errorsIn({ pos, end }) {
  return diagnostics
    .filter(({ start }) => start >= pos && start < end)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

function seenIn(node) {
  return ts.isIdentifier(node) && node.text === "seen" ? node : ts.forEachChild(node, seenIn);
}

test("the built declarations are found", () => {
  expect(errorsIn({ pos: 0, end: header.length })).toEqual([]);
});

test.each(inferences)("%s infers %s", (code, expected) => {
  const block = blocks[snippets.indexOf(code)];
  const checker = program.getTypeChecker();

  expect(errorsIn(block)).toEqual([]);
  expect(checker.typeToString(checker.getTypeAtLocation(seenIn(block)))).toBe(expected);
});

test.each(mistakes)("%s is one short error", (code, expected) => {
  const errors = errorsIn(blocks[snippets.indexOf(code)]);

  expect(errors).toEqual([expect.stringContaining(expected)]);
  expect(errors[0].length, errors[0]).toBeLessThan(500);
});
