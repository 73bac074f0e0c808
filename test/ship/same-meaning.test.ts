// One program, started in every way, against Node's own answer.
import { describe, expect, test } from "vitest";
import { jird, run } from "../support/processes.js";
import { project } from "../support/scratch.js";
import { printed } from "../support/tools.js";
import { choosing, startWithoutSources, ways } from "../support/ways.js";
import { commonJsEntry, moduleEntry, modules } from "./idioms.js";
import { bundleIn } from "./tools.js";

const files = {
  ...choosing(modules, moduleEntry),
  "old.cjs": commonJsEntry,
  "library.cjs": "module.exports = require.main === module;",
};

describe.each(Object.keys(ways))("under %s", (way) => {
  const node = startWithoutSources("Node", files, "tool.js");
  const tool = startWithoutSources(way, files, "tool.js");

  test.each(Object.entries(modules))("%s means what it does under Node", (name, { output }) => {
    expect(tool(name)).toEqual({ ...node(name), stdout: `${output}\n` });
  });

  test("the entry is the main module, and can start itself as a child and as a thread", () => {
    expect(tool()).toEqual(printed("true true\nchild,a\nthread\n"));
  });

  // An executable adds nothing to this but the time that it takes to build.
  test.runIf(way !== "an executable")("a CommonJS entry is the main module, however it asks", () => {
    expect(startWithoutSources(way, files, "old.cjs")()).toEqual(printed("true true true true true false 2\n"));
  });
});

test("TypeScript has main guards and workers too", () => {
  const cwd = project({
    "package.json": "{}",
    "main.ts": `
      import { Worker } from "node:worker_threads";
      export const start = (): Worker => new Worker(new URL("./worker.ts", import.meta.url));
      if (require.main === module) start();`,
    "worker.ts": 'import "./library.js"; const isMain: boolean = import.meta.main; console.log("worker", isMain);',
    "library.ts": 'export {}; if (require.main === module || import.meta.main) console.log("library");',
  });

  expect(jird(["run", "main.ts"], { cwd })).toEqual(printed("worker true\n"));
  expect(run(bundleIn(cwd))).toEqual(printed("worker true\n"));
});
