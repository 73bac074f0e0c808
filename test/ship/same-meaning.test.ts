// One program, started in every way, against Node's own answer.
import { describe, expect, test } from "vitest";
import { jird, run } from "../support/processes.js";
import { project } from "../support/scratch.js";
import { printed } from "../support/tools.js";
import { choosing, startWithoutSources, ways } from "../support/ways.js";
import { commonJsFiles, commonJsOutput, moduleEntry, modules } from "./idioms.js";
import { bundleIn } from "./tools.js";

const files = choosing(modules, moduleEntry);
const node = startWithoutSources("Node", files, "tool.js");
const underNode = Object.fromEntries(Object.keys(modules).map((name) => [name, node(name)]));

describe.each(Object.keys(ways))("under %s", (way) => {
  const tool = startWithoutSources(way, files, "tool.js");

  test.each(Object.entries(modules))("%s means what it does under Node", (name, { output }) => {
    expect(way === "Node" ? underNode[name] : tool(name)).toEqual({ ...underNode[name], stdout: `${output}\n` });
  });

  test("the entry is the main module, and can start itself as a child and as a thread", () => {
    expect(tool()).toEqual(printed("true true\nchild,a\nthread\n"));
  });
});

// One more executable is slow to build, so test/set-ups has that way.
test.each(Object.keys(ways).filter((way) => way !== "an executable"))(
  "under %s, a CommonJS entry is the main module, however it asks",
  (way) => {
    expect(startWithoutSources(way, commonJsFiles, "old.cjs")()).toEqual(printed(commonJsOutput));
  },
);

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
