import { renameSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { npmEnvironment } from "../ship/tools.js";
import { isInstalled, jird, run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { openShell } from "../support/terminal.js";
import { printed } from "../support/tools.js";

describe("a new project, moved and then installed,", () => {
  const home = scratch();
  const cwd = join(home, "moved here");
  const npm = (...args) => run("npm", ["--silent", ...args], { cwd, env: npmEnvironment() });

  beforeAll(() => {
    expect(jird(["new", "mytool"], { cwd: home }).stdout).toContain("cd mytool\n  npm install\n");
    renameSync(join(home, "mytool"), cwd);

    expect(npm("install", "--no-audit", "--no-fund").status).toBe(0);
    expect(npm("run", "build")).toEqual(printed(""));
    expect(run(join(cwd, "dist/mytool"), ["--install", join(home, "bin")]).status).toBe(0);
  });

  test("passes its test", () => {
    expect(npm("test")).toEqual(printed(expect.stringMatching(/ pass 1\n. fail 0\n/)));
  });

  test("type-checks", () => {
    expect(npm("run", "typecheck")).toEqual(printed(""));
  });

  test("runs from its source", () => {
    expect(npm("start", "--", "farewell", "Ada")).toEqual(printed("goodbye Ada\n"));
  });

  test("runs by link once it is bundled", () => {
    expect(run(join(home, "bin/greet"), ["-ln2", "Ada"])).toEqual(printed("hello Ada!\nhello Ada!\n"));
    expect(run(join(home, "bin/farewell"), ["Ada"])).toEqual(printed("goodbye Ada\n"));
  });

  test.runIf(isInstalled("tmux"))("completes by Tab, under its own name and by link", async () => {
    const setup = `PATH="${cwd}/dist:${home}/bin:$PATH"; source <(mytool completion bash)`;
    const shell = await openShell("bash", { setup });

    expect(await shell.lineAfter("mytool far\t")).toBe("mytool farewell ");
    expect(await shell.lineAfter("greet --lo\t")).toBe("greet --loud ");
  });
});
