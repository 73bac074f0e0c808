// What a bundle leaves out: on request, of need, or because nothing uses it.
import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { jird, run } from "../support/processes.js";
import { project, scratch } from "../support/scratch.js";
import { greetTool, printed } from "../support/tools.js";
import { bundled, bundleIn } from "./tools.js";

function wholeText(bundle) {
  const file = readFileSync(bundle, "latin1");

  return (file + Buffer.from(file.slice(file.lastIndexOf("\n//") + 3), "base64")).replaceAll("\\\n", "");
}

test("--external packages are loaded from beside the output, as Node would import them", () => {
  const folder = project({
    "main.ts": `
      import old, { kind } from "old";
      import modern, { count, raise } from "@scope/modern";
      raise();
      console.log(old, kind, modern, count, (await import("@scope/modern/late")).default, require("old").kind);`,
    "node_modules/old/package.json": "{}",
    "node_modules/old/index.js": 'exports.kind = "left out"; if (process.env.NEVER) require("absent");',
    "node_modules/@scope/modern/package.json": '{ "exports": { ".": { "import": "./a.mjs" }, "./late": "./b.mjs" } }',
    "node_modules/@scope/modern/a.mjs": "export let count = 0; export const raise = () => count++; export default 7;",
    "node_modules/@scope/modern/b.mjs": "export default await 8;",
  });
  const tool = bundleIn(folder, "--external", "old", "--external", "@scope/modern");
  renameSync(join(folder, "node_modules"), join(folder, "out/node_modules"));

  expect(wholeText(tool)).not.toContain("left out");
  expect(run(tool, [], { cwd: scratch() })).toEqual(printed("{ kind: 'left out' } left out 7 1 8 left out\n"));
});

test.each([
  ["require(process.argv[2]);", 0, /^warning: odd loads modules whose names it computes.* --external odd\n$/],
  ['require("fs").readFileSync(__dirname + "/a");', 0, /^warning: odd looks for files beside.* --external odd\n$/],
  ['exports.later = () => require("absent");', 2, /Could not resolve "absent".*ask for it: --external odd\n$/s],
  ['try { require("absent"); } catch {}', 0, /^$/],
])("a package that does %s is named if that needs a way out", (source, status, message) => {
  const cwd = project({
    "main.ts": 'import "odd";',
    "node_modules/odd/package.json": "{}",
    "node_modules/odd/index.js": source,
  });

  expect(jird(["bundle", "main.ts"], { cwd })).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test("a lazy module that only unused code imports is not carried", () => {
  const tool = bundled({
    "main.ts": 'import { used } from "./library.js"; await used();',
    "library.ts":
      'export const used = () => import("./live.js"), unused = () => [import("./dead.js"), require("./dead.cjs")];',
    "live.ts": 'console.log("live text");',
    "dead.ts": 'console.log("dead text");',
    "dead.cjs": 'console.log("dead text");',
  });

  expect(run(tool)).toEqual(printed("live text\n"));
  expect(wholeText(tool)).not.toContain("dead text");
});

test("a tool that imports only jird carries none of the packages that it does not use", () => {
  const text = wholeText(bundled({ "main.ts": greetTool }));

  expect(text).toContain("who to greet");
  for (const trace of [
    "cli-table3",
    "top-mid",
    "CSV_INVALID",
    "nodePath",
    "Sec-WebSocket",
    "NATS",
    "jsonrpc",
    "Canceled",
  ]) {
    expect(text).not.toContain(trace);
  }
});
