import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { isInstalled, jird, run } from "../support/processes.js";
import { project, repository, scratch } from "../support/scratch.js";
import { printed } from "../support/tools.js";
import { buildAddon } from "./tools.js";

describe("jird, bundled by itself,", () => {
  const bundled = join(scratch(), "jird");

  beforeAll(() => {
    expect(jird(["bundle", repository, "-o", bundled])).toEqual(printed(""));
  });

  test("gives a new project the same package as it does unbundled", () => {
    const cwd = scratch();
    const archive = (name) => {
      const { jird: dependency } = JSON.parse(readFileSync(join(cwd, name, "package.json"), "utf8")).devDependencies;
      return readFileSync(join(cwd, name, dependency.replace("file:", "")));
    };

    run(bundled, ["new", "one"], { cwd });
    jird(["new", "two"], { cwd });

    expect(archive("one").equals(archive("two"))).toBe(true);
  });

  test.runIf(isInstalled("gcc"))("runs and bundles a tool", () => {
    const cwd = project({
      "main.ts": `
        import { defineMain } from "jird";
        import addon from "./add.node";
        defineMain({ name: "sum", getopt: [] }, () => addon.add(1, 2));`,
      "add.node": buildAddon(),
    });
    symlinkSync(join(repository, "node_modules/esbuild"), join(cwd, "node_modules/esbuild"));

    expect(run(bundled, ["run", "main.ts"], { cwd })).toEqual(printed("3\n"));
    expect(run(bundled, ["bundle", "main.ts"], { cwd })).toEqual(printed("dist/main\n"));
    expect(run(join(cwd, "dist/main"))).toEqual(printed("3\n"));
  });

  test.each([
    ["run", { "package.json": "{}" }, "npm install --save-dev esbuild"],
    ["bundle", { "package.json": "{}", "pnpm-lock.yaml": "" }, "pnpm add --save-dev esbuild"],
    ["bundle", {}, "npm install --save-dev esbuild"],
  ])("tells how to install esbuild for %s beside %j", (applet, files, command) => {
    const result = run(bundled, [applet, "main.ts"], { cwd: scratch({ "main.ts": "", ...files }) });

    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(`run: ${command}\n`) });
  });

  test("names both peers if an executable lacks both", () => {
    const { stderr } = run(bundled, ["bundle", "--exe", "main.ts"], { cwd: scratch({ "main.ts": "" }) });

    expect(stderr).toContain("npm install --save-dev esbuild postject\n");
  });

  test("tells how to install postject", () => {
    const cwd = project({ "main.ts": "" });
    symlinkSync(join(repository, "node_modules/esbuild"), join(cwd, "node_modules/esbuild"));

    expect(run(bundled, ["bundle", "--exe", "main.ts"], { cwd }).stderr).toContain("npm install --save-dev postject");
  });
});

test("a global jird tells how to install esbuild beside itself, for a script with no project", () => {
  const installed = join(scratch(), "lib/node_modules/jird");
  for (const name of ["dist", "package.json"])
    cpSync(join(repository, name), join(installed, name), { recursive: true });

  const { stderr } = run(join(installed, "dist/jird.cjs"), ["run", "main.ts"], { cwd: scratch({ "main.ts": "" }) });

  expect(stderr).toContain("run: npm install --global esbuild\n");
});
