// Builds that fetch a Node, or that repeat other tests on what they make.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commonJsFiles, commonJsOutput } from "../ship/idioms.js";
import { npmEnvironment } from "../ship/tools.js";
import { jird, run } from "../support/processes.js";
import { project, repository, scratch } from "../support/scratch.js";
import { printed } from "../support/tools.js";
import { startWithoutSources } from "../support/ways.js";

test("an executable for another processor takes its Node from npm", () => {
  const [target, machine] = process.arch === "arm64" ? ["linux-x64", 62] : ["linux-arm64", 183];
  const folder = project({ "main.ts": 'console.log("text of the tool");' });

  expect(jird(["bundle", "main.ts", "--target", target], { cwd: folder, env: npmEnvironment() })).toEqual(
    printed("dist/main\n"),
  );

  const bytes = readFileSync(join(folder, "dist/main"));
  expect(bytes.readUInt16LE(18)).toBe(machine);
  expect(bytes.includes("text of the tool")).toBe(true);
});

test("in an executable, a CommonJS entry is the main module, however it asks", () => {
  expect(startWithoutSources("an executable", commonJsFiles, "old.cjs")()).toEqual(printed(commonJsOutput));
});

test("jird, bundled by itself, passes the applet tests", () => {
  const bundled = join(scratch(), "jird");
  expect(jird(["bundle", repository, "-o", bundled])).toEqual(printed(""));

  // The long comparisons in test/script try the parsers' logic, which bundling does not change.
  const applets = ["test/bin/", "test/script/running", "test/script/completion", "test/script/raw-arguments"];
  const vitest = join(repository, "node_modules/vitest/vitest.mjs");
  const env = { JIRD_UNDER_TEST: bundled, NO_COLOR: "1" };
  const { status, stdout, stderr } = run("node", [vitest, "run", ...applets], {
    cwd: repository,
    env,
    timeout: 590_000,
  });

  expect(stdout, stderr).toMatch(/Tests +\d+ passed/);
  expect(status).toBe(0);
}, 600_000);
