import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { isInstalled, run } from "../support/processes.js";
import { project, scratch } from "../support/scratch.js";
import { printed } from "../support/tools.js";
import { bundleIn } from "./tools.js";

// Help, tables, TOML and undeclared options are all loaded on use, which a bundler must see through.
const source = project({
  "main.ts": `
    import { configFile, defineEntryPoint, defineMulticallMain, option, undeclaredOptions } from "jird";

    defineEntryPoint("pets", { help: "List the pets" }, () => [{ name: "砂鼠", kind: "jird" }]);
    defineEntryPoint("level", { getopt: [configFile("--config"), option("level")] }, ({ level }) => level);
    defineEntryPoint("extra", { getopt: [undeclaredOptions("extra")] }, ({ extra }) => JSON.stringify(extra));
    defineMulticallMain({ name: "mytool" });`,
});

const bundle = bundleIn(source);

function withEsbuild(format, name) {
  const outfile = join(scratch(), name);
  const entryPoints = [join(source, "main.ts")];

  buildSync({ entryPoints, outfile, format, bundle: true, platform: "node", logLevel: "silent" });
  return ["node", outfile];
}

test("jird's bundle leaves what is loaded on use out of the code that starts", () => {
  const start = readFileSync(bundle, "utf8").replace(/\n\/\*.*/s, "");

  expect(start).toContain("List the pets");
  expect(start).not.toContain("TomlError");
  expect(start.length).toBeLessThan(115_000);
});

describe.each([
  ["plain esbuild as an ES module", withEsbuild("esm", "tool.mjs")],
  ["plain esbuild as CommonJS", withEsbuild("cjs", "tool.cjs")],
  ["jird", [bundle]],
])("a tool bundled by %s", (_, [program, ...words]) => {
  const cwd = scratch({ "settings.toml": 'level = "high"' });
  const tool = (...args) => run(program, [...words, ...args], { cwd });

  test("prints help", () => {
    expect(tool("--help")).toEqual(printed(expect.stringMatching(/pets +List the pets/)));
  });

  test.runIf(isInstalled("script"))("prints a table on a terminal", () => {
    const { stdout } = run("script", ["-qec", [program, ...words, "pets"].join(" "), "/dev/null"]);

    expect(stdout).toMatch(/name {2}kind.*\r\n砂鼠 {2}jird/);
  });

  test("reads TOML", () => {
    expect(tool("level", "--config", "settings.toml")).toEqual(printed("high\n"));
  });

  test("gathers undeclared options", () => {
    expect(tool("extra", "--a.b=c")).toEqual(printed('{"a":{"b":"c"}}\n'));
  });
});
