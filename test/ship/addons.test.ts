import { chmodSync, mkdirSync, readdirSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { bash, isInstalled, jird, run } from "../support/processes.js";
import { project, scratch } from "../support/scratch.js";
import { printed } from "../support/tools.js";
import { buildAddon, bundled, bundleIn } from "./tools.js";

function forAnotherProcessor(elf) {
  const copy = Buffer.from(elf);

  copy.writeUInt16LE(22, 18);
  return copy;
}

describe.runIf(isInstalled("gcc"))("a native addon", () => {
  let addon: Buffer;
  let tool: string;

  beforeAll(() => {
    addon = buildAddon();
    tool = bundled({ "main.ts": 'import addon from "./add.node"; console.log(addon.add(2, 3));', "add.node": addon });
  });

  test("is unpacked once, however many runs start together", () => {
    const cache = scratch();
    const result = bash(`for run in $(seq 12); do "${tool}" & done; wait`, { env: { XDG_CACHE_HOME: cache } });

    expect(result).toEqual(printed("5\n".repeat(12)));
    expect(readdirSync(join(cache, "jird/addons"))).toEqual([expect.stringMatching(/^\w+-add\.node$/)]);
    expect(statSync(join(cache, "jird")).mode & 0o777).toBe(0o700);
  });

  test("is unpacked again if the cached copy was cut short", () => {
    const env = { XDG_CACHE_HOME: scratch() };
    const folder = join(env.XDG_CACHE_HOME, "jird/addons");

    run(tool, [], { env });
    truncateSync(join(folder, readdirSync(folder)[0]), 100);

    expect(run(tool, [], { env })).toEqual(printed("5\n"));
  });

  test("goes to a temporary folder if others can write to the cache, and nowhere if they can write there too", () => {
    const env = { XDG_CACHE_HOME: scratch(), TMPDIR: scratch() };
    mkdirSync(join(env.XDG_CACHE_HOME, "jird"));
    chmodSync(join(env.XDG_CACHE_HOME, "jird"), 0o777);

    expect(run(tool, [], { env })).toEqual(printed("5\n"));
    expect(readdirSync(join(env.XDG_CACHE_HOME, "jird"))).toEqual([]);

    chmodSync(join(env.TMPDIR, `jird-${process.geteuid()}`), 0o777);
    expect(run(tool, [], { env }).stderr).toMatch(/is not a private folder\); set XDG_CACHE_HOME/);
  });

  test("loads from a package and through createRequire, bundled or not", () => {
    const folder = project({
      "main.ts": [
        'import { createRequire } from "node:module";',
        'import adder from "adder";',
        'import direct from "./add.node";',
        "const require = createRequire(import.meta.url);",
        'console.log(adder.add(1, 1), require("./add.node").add(2, 2), direct.add(3, 3));',
      ].join("\n"),
      "add.node": addon,
      "node_modules/adder/package.json": "{}",
      "node_modules/adder/index.js": 'module.exports = require("./build/Release/add");',
      "node_modules/adder/build/Release/add.node": addon,
    });

    expect(jird(["run", "main.ts"], { cwd: folder })).toEqual(printed("2 4 6\n"));
    expect(run(bundleIn(folder))).toEqual(printed("2 4 6\n"));
  });

  test("is found where the packages bindings and node-gyp-build would find it", () => {
    const tool = bundled({
      "main.ts":
        'import built from "built"; import prebuilt from "prebuilt"; console.log(built.add(1, 2), prebuilt.add(3, 4));',
      "node_modules/built/package.json": "{}",
      "node_modules/built/index.js": "module.exports = require('bindings')('second');",
      "node_modules/built/build/Release/first.node": addon.subarray(0, 100),
      "node_modules/built/build/Release/second.node": addon,
      "node_modules/prebuilt/package.json": "{}",
      "node_modules/prebuilt/index.js": 'module.exports = require("node-gyp-build")(path.join(__dirname, "."));',
      "node_modules/prebuilt/prebuilds/linux-a/node.napi.node": forAnotherProcessor(addon),
      "node_modules/prebuilt/prebuilds/linux-b/node.musl.node": addon.subarray(0, 100),
      "node_modules/prebuilt/prebuilds/linux-b/node.napi.node": addon,
    });

    expect(run(tool)).toEqual(printed("3 7\n"));
  });

  test("of a package that has none for the target is warned of, although the tool's own would load", () => {
    const folder = project({
      "main.ts": 'import "./add.node"; import "optional";',
      "add.node": addon,
      "node_modules/optional/package.json": "{}",
      "node_modules/optional/index.js": 'try { require("./fast.node"); } catch {}',
      "node_modules/optional/fast.node": forAnotherProcessor(addon),
    });

    expect(jird(["bundle", "main.ts", "-o", "tool"], { cwd: folder })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(
        /^warning: .* of node_modules.optional would not load .*fast.node is for linux-s390x/,
      ),
    });
  });

  test("that is for another processor is refused", () => {
    const folder = project({ "main.ts": 'import "./add.node";', "add.node": forAnotherProcessor(addon) });

    expect(jird(["bundle", "main.ts"], { cwd: folder })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/would not load on linux-\w+: add.node is for linux-s390x/),
    });
  });
});
