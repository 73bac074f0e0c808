import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { dependencies } from "../../package.json";
import { repository } from "../support/scratch.js";

const layers = [
  "bin",
  "src/pkg",
  "src/ensemble",
  "src/httpd",
  "src/mcp",
  "src/remote",
  "src/ship",
  "src/filters",
  "src/script",

  "src/index",
  "src/ui",
  "src/process",
  "src/multicall",
  "src/describe",
  "src/getopt",
  "src/shell",
  "std",
];
const layerOf = (path) => layers.findIndex((layer) => path.startsWith(layer));

const files = ["bin", "src", "std"]
  .flatMap((folder) => readdirSync(join(repository, folder), { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => path.endsWith(".ts"));

const imports = files.flatMap(
  (file) =>
    readFileSync(join(repository, file), "utf8")
      .match(/(?<=^(?:import|export|\}) (?:.*from )?")[^"]+(?=";$)|(?<=\bimport\(")[^"]+/gm)
      ?.map((name) => ({
        file,
        name,
        target: name.startsWith(".") && join(dirname(file), name).replace(/js$/, "ts"),
      })) ?? [],
);

test("imports point down the layers", () => {
  const inSource = imports.filter(({ target }) => files.includes(target));

  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(inSource.length).toBeGreaterThan(files.length);
  expect(inSource.filter(({ file, target }) => layerOf(target) < layerOf(file))).toEqual([]);
});

test("no files import each other in a circle, not for types either", () => {
  const targetsOf = (file) => imports.filter((each) => each.file === file).map(({ target }) => target);
  const graph = new Map(files.map((file) => [file, targetsOf(file)]));

  function isInCircle(file) {
    const reached = new Set(graph.get(file));

    for (const each of reached) for (const target of graph.get(each) ?? []) reached.add(target);
    return reached.has(file);
  }

  expect(files.filter(isInCircle)).toEqual([]);
});

test("the source uses no private part of Node's process or module loader", () => {
  const usesPrivatePart = (file) =>
    /\b(_cache|_compile|_exiting|moduleLoadList|reallyExit)\b/.test(readFileSync(join(repository, file), "utf8"));

  expect(files.filter(usesPrivatePart)).toEqual([]);
});

test("every dependency is imported", () => {
  const isImported = (dependency) => imports.some(({ name }) => `${name}/`.startsWith(`${dependency}/`));

  expect(Object.keys(dependencies).filter((dependency) => !isImported(dependency))).toEqual([]);
});
