// The package as `npm pack` makes it from this build. test/set-ups/install.test.ts starts from a fresh clone.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import manifest from "../../package.json";
import { toProgram } from "../support/compiler.js";
import { repository, scratch } from "../support/scratch.js";
import { greetTool } from "../support/tools.js";
import { outputOf, testInstalls } from "./installing.js";

// npm would run `prepare`, and so build anew.
const copy = scratch({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
const tarball = join(copy, `jird-${manifest.version}.tgz`);

beforeAll(() => {
  for (const name of [...manifest.files, "README.md", "LICENSE"]) {
    cpSync(join(repository, name), join(copy, name), { recursive: true });
  }

  outputOf("npm pack", copy);
});

describe("installed from the packed package", () => testInstalls(tarball));

test("a tool runs by each name in its package's bin map", () => {
  const bin = { mytool: "mytool.js", greet: "mytool.js" };
  const own = { name: "mytool", version: "1.0.0", type: "module", bin, dependencies: { jird: `file:${tarball}` } };
  const folder = scratch({ "package.json": JSON.stringify(own), "mytool.js": toProgram(greetTool) });

  const install = "npm pack >&2; npm install --global --prefix prefix ./mytool-1.0.0.tgz >&2";
  expect(outputOf(`${install}; PATH=$PWD/prefix/bin:$PATH; greet Ada; mytool greet Bo`, folder)).toBe(
    "hello Ada\nhello Bo\n",
  );
});

test("the package passes publint and arethetypeswrong", () => {
  expect(outputOf(`npx publint --strict ${tarball}`, repository)).toContain("All good");
  expect(outputOf(`npx attw ${tarball}`, repository)).toContain("jird/std/ports");
});
