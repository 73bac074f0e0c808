// Popular packages of different shapes, in every way, against Node's own answer.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { jird, run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { choosing, ways } from "../support/ways.js";

const programs = {
  pino: ['import pino from "pino"; pino({ base: null, timestamp: false }).info({ a: 1 }, "hi");', '"a":1,"msg":"hi"'],
  execa: ['import { execa } from "execa"; console.log((await execa("echo", ["child"])).stdout);', "child"],
  glob: ['import { glob } from "glob"; console.log(...(await glob("*.txt")));', "notes.txt"],
  ajv: [
    'import Ajv from "ajv"; const check = new Ajv().compile({ type: "integer" }); console.log(check(1), check("1"));',
    "true false",
  ],
  prettier: [
    'import { format } from "prettier"; console.log(await format("let  a=[1 ,2]", { parser: "babel" }));',
    "let a = [1, 2];",
  ],
  "jsonc-parser": ['import { parse } from "jsonc-parser"; console.log(parse("[1, /* two */ 2]").join());', "1,2"],
  knex: [
    'import knex from "knex"; console.log(knex({ client: "pg" })("pets").where({ id: 1 }).toString());',
    'select * from "pets" where "id" = 1',
  ],
  cosmiconfig: [
    'import { cosmiconfig } from "cosmiconfig"; console.log((await cosmiconfig("pets").search()).config.kind);',
    "jird",
  ],
  bufferutil: [
    `import native from "bufferutil";
     const bytes = Buffer.from([1, 2]);
     native.unmask(bytes, Buffer.from([3, 3, 3, 3]));
     console.log(bytes.join(), String(native.unmask).includes("native code"));`,
    "2,1 true",
  ],
  lodash: ['import _ from "lodash"; console.log(_.template("<%= a %>")({ a: _.camelCase("a b") }));', "aB"],
  chalk: ['import { Chalk } from "chalk"; console.log(new Chalk({ level: 1 }).red("x"));', "\x1b[31mx"],
  yaml: ['import { parse } from "yaml"; console.log(parse("a: [1, 2]").a.join());', "1,2"],
  dayjs: [
    'import dayjs from "dayjs"; import "dayjs/locale/fr.js"; console.log(dayjs("2020-02-03").locale("fr").format("MMMM"));',
    "février",
  ],
  handlebars: ['import bars from "handlebars"; console.log(bars.compile("{{a}}")({ a: "<" }));', "&lt;"],
};

const cases = Object.fromEntries(Object.entries(programs).map(([name, [source]]) => [name, { source }]));
const files = { "package.json": '{ "type": "module" }', ...choosing(cases) };
const cwd = scratch({ "notes.txt": "", ".petsrc.yaml": "kind: jird" });

const sources = scratch(files);
const installed = join(import.meta.dirname, "packages/node_modules");
const isTool = (path) => /\/(pnpm|@yarnpkg)$/.test(path);

const shipped = scratch();
const externals = ["--external", "knex", "--external", "cosmiconfig"];
const shippedWays = { "a bundle": [], "an executable": ["--exe"], "a Bun executable": ["--runtime", "bun"] };

const start = ([program, ...words], name) => run(program, [...words, name], { cwd });
const outcomes = (words) => Object.fromEntries(Object.keys(programs).map((name) => [name, start(words, name)]));
const results = {};
const builds = {};

beforeAll(() => {
  cpSync(installed, join(sources, "node_modules"), { recursive: true, filter: (path) => !isTool(path) });

  for (const way of ["Node", "jird run"]) results[way] = outcomes(ways[way](sources, "tool.js"));
  builds.whole = jird(["bundle", "tool.js"], { cwd: sources });

  // Only the programs of the external packages run beside a node_modules.
  for (const [way, options] of Object.entries(shippedWays).filter(([way]) => way in ways)) {
    builds[way] = jird(["bundle", "tool.js", "-o", join(shipped, way), ...externals, ...options], { cwd: sources });
  }
  rmSync(sources, { recursive: true });

  for (const way of Object.keys(builds).slice(1)) results[way] = outcomes([join(shipped, way)]);
  cpSync(installed, join(shipped, "node_modules"), { recursive: true, filter: (path) => !isTool(path) });

  for (const way of Object.keys(builds).slice(1)) {
    for (const name of ["knex", "cosmiconfig"]) results[way][name] = start([join(shipped, way)], name);
  }
});

describe.each(Object.keys(ways))("under %s", (way) => {
  test.each(Object.entries(programs))("%s does what it does under Node", (name, [, output]) => {
    expect(results[way][name], builds[way]?.stderr).toEqual(results.Node[name]);
    expect(results[way][name]).toEqual({ status: 0, stdout: expect.stringContaining(output), stderr: "" });
  });
});

test("the build names the packages that it cannot carry, and the way out", () => {
  expect(builds.whole).toMatchObject({ status: 2, stderr: expect.stringMatching(/ask for it:.* --external knex/) });
  expect(builds["a bundle"].stderr).toMatch(/^warning: pino looks for files beside its code.* --external pino$/m);
});
