import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { dependencies } from "../../package.json";
import { repository } from "../support/scratch.js";

const layers = [
  "bin",
  "src/ship",
  "src/filters",
  "src/script",
  "src/index",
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
      .match(/(?<=^(?:import|export|\}) (?:.*from )?")[^"]+(?=";$)/gm)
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

test("every dependency is imported", () => {
  const isImported = (dependency) => imports.some(({ name }) => name.split("/")[0] === dependency);

  expect(Object.keys(dependencies).filter((dependency) => !isImported(dependency))).toEqual([]);
});
