// A bundle is cut into parts. Whatever the cut, the modules must behave as they do when Node loads them itself.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../support/processes.js";
import { project } from "../support/scratch.js";
import { printed } from "../support/tools.js";
import { bundled, bundleIn } from "./tools.js";

function expectSameAsNode(files) {
  const folder = project({ ...files, "main.ts": 'import "./start.js";' });
  const native = run("node", ["start.js"], { cwd: folder });
  const tool = bundleIn(folder);

  expect(native).toMatchObject({ status: 0, stderr: "" });
  expect(run(tool)).toEqual(native);
  return { output: native.stdout, tool };
}

test("a module that is shared with a lazy one runs once, in its place, and its bindings stay live", () => {
  const { output } = expectSameAsNode({
    "start.js": `
      import "./setup.js";
      import { count, raise } from "./counter.js";
      raise();
      (await import("./lazy.js")).report();
      console.log("start sees", count);`,
    "setup.js": 'console.log("setup");',
    "counter.js": 'console.log("counter"); export let count = 0; export function raise() { count++; }',
    "lazy.js": `
      import { count, raise } from "./counter.js";
      export function report() { raise(); console.log("lazy sees", count); }`,
  });

  expect(output).toBe("setup\ncounter\nlazy sees 2\nstart sees 2\n");
});

test("default, named and namespace imports of ES modules, CommonJS and JSON cross parts unchanged", () => {
  expectSameAsNode({
    "start.js": `
      import "./with-default.js";
      import "./without.js";
      import "./old.cjs";
      console.log(Object.keys(await import("./lazy.js")), (await import("./other.cjs")).default);
      console.log((await import("./lazy.js")) === (await import("./lazy.js")));`,
    "with-default.js": "export default 1; export const two = 2;",
    "without.js": "export const three = 3;",
    "old.cjs": "exports.four = 4;",
    "other.cjs": 'module.exports = [require("./old.cjs"), require("./data.json"), typeof require("node:fs").statSync];',
    "data.json": '{ "five": 5 }',
    "lazy.js": `
      import one, { two } from "./with-default.js";
      import * as without from "./without.js";
      import old, { four } from "./old.cjs";
      import data from "./data.json" with { type: "json" };
      export * from "./without.js";
      console.log(one, two, Object.keys(without), old, four, data);`,
  });
});

test("an export is left out only if no part can reach it", () => {
  const files = {
    "start.js": 'import "./named.js"; import "./whole.js"; await import("./lazy.js");',
    "named.js": 'export const one = 1, two = 2; export const unused = () => "unused text"; export default 3;',
    "whole.js": "export const four = 4, five = 5;",
    "again.js": 'export { two as second, default as third } from "./named.js";',
    "lazy.js": `
      import { one as first } from "./named.js";
      import { four } from "./whole.js";
      import * as whole from "./whole.js";
      import { second, third } from "./again.js";
      console.log(first, second, third, four, Object.keys(whole).sort(), \`
import { absent } from "./other.js";
\`);`,
  };

  expect(readFileSync(expectSameAsNode(files).tool, "utf8")).not.toContain("unused text");
});

test("top-level await works in the entry, in what it imports, and in lazy modules", () => {
  const { output } = expectSameAsNode({
    "start.js": 'import { early } from "./early.js"; console.log(early, await (await import("./plain.js")).later());',
    "early.js": "export const early = await Promise.resolve(1);",
    "plain.js": 'export const later = async () => (await import("./late.js")).late;',
    "late.js": `
      import { early } from "./early.js";
      import { step } from "./step.js";
      export const late = await new Promise((resolve) => setTimeout(resolve, 5, early + step));`,
    "step.js": "export const step = 10;",
  });

  expect(output).toBe("1 11\n");
});

test("an import by pattern finds its files, and shares their state", () => {
  expectSameAsNode({
    "start.js": `
      import { seen } from "./steps/one.js";
      for (const name of ["one", "two"]) await import(\`./steps/\${name}.js\`);
      console.log(seen);`,
    "steps/one.js": 'export const seen = ["one"];',
    "steps/two.js": 'import { seen } from "./one.js"; seen.push("two");',
  });
});

test("random graphs of static and lazy imports run in Node's order", () => {
  const size = 9;
  const links = fc.array(fc.record({ to: fc.nat(size - 1), isLazy: fc.boolean() }), { maxLength: 3, minLength: 1 });

  fc.assert(
    fc.property(fc.array(links, { minLength: size, maxLength: size }), (modules) => {
      const files = modules.map((imports, index) => {
        const lines = imports.map(({ to, isLazy }) =>
          isLazy ? `queue.push(() => import("./${to}.js"));` : `import "./${to}.js";`,
        );

        return [`${index}.js`, `export {}; console.log(${index}); ${lines.join(" ")}`];
      });

      expectSameAsNode({
        ...Object.fromEntries(files),
        "queue.js": "globalThis.queue = [];",
        "start.js": 'import "./queue.js"; import "./0.js"; for (const load of queue) await load();',
      });
    }),
    { seed: 7, numRuns: 10, endOnFailure: true },
  );
});

test("a lazy module is not in the code that Node parses at the start", () => {
  const tool = bundled({
    "main.ts": 'console.log("eager text"); if (process.argv[2]) await import("./lazy.js");',
    "lazy.ts": 'console.log("lazy text");',
  });

  expect(readFileSync(tool, "utf8")).toContain("eager text");
  expect(readFileSync(tool, "utf8")).not.toContain("lazy text");
  expect(run(tool, ["more"])).toEqual(printed("eager text\nlazy text\n"));
});

test("a module that is named at run time is loaded from outside the bundle", () => {
  const folder = project({
    "main.ts": "console.log((await import(process.argv[2])).default);",
    "plugin.js": "export default await 42;",
  });

  expect(run(bundleIn(folder), [join(folder, "plugin.js")])).toEqual(printed("42\n"));
});

test("what is loaded through createRequire is bundled", () => {
  const tool = bundled({
    "main.ts": [
      'import { createRequire } from "node:module";',
      "const require = createRequire(import.meta.url);",
      'console.log(require("./one.json"), createRequire(import.meta.url)("./two.json"));',
    ].join("\n"),
    "one.json": "1",
    "two.json": "2",
  });

  expect(run(tool)).toEqual(printed("1 2\n"));
});

test("the entry runs although its package claims to have no side effects, and knows that it is the main module", () => {
  const tool = bundled({
    "package.json": '{ "sideEffects": false }',
    "main.ts": 'require("./library.js"); if (require.main === module) console.log("entry"); module.exports = {};',
    "library.js": 'if (require.main === module) console.log("library"); module.exports = {};',
  });

  expect(run(tool)).toEqual(printed("entry\n"));
});

test("functions and classes keep their names in a minified bundle", () => {
  const tool = bundled({ "main.ts": "function deploy() {} class Fault {} console.log(deploy.name, Fault.name);" });

  expect(run(tool)).toEqual(printed("deploy Fault\n"));
});
