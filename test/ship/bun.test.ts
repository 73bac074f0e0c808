// Building with Bun. executable.test.ts runs what is built.
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { environment, isInstalled, isRunning, jird, jirdPath, start, until } from "../support/processes.js";
import { project, scratch } from "../support/scratch.js";

test("without Bun, the error gives the command that installs it", () => {
  const cwd = project({ "main.ts": "" });
  symlinkSync(process.execPath, join(cwd, "node"));
  symlinkSync("/bin/sh", join(cwd, "sh"));

  const { stderr } = jird(["bundle", "main.ts", "--runtime", "bun"], { cwd, env: { PATH: cwd } });
  expect(stderr).toContain("run: npm install --save-dev bun\n");
});

test("a signal ends the program that a build is running, and leaves no folder behind", async () => {
  const bun = '#!/bin/sh\n[ "$1" = --version ] && exec echo 1.3.0\necho $$ >"$HOME/pid"; kill $PPID; exec sleep 50\n';
  const env = { HOME: scratch(), TMPDIR: scratch(), PATH: `${scratch({ bun })}:${environment.PATH}` };
  const build = start(jirdPath, ["bundle", "main.ts", "--runtime", "bun"], { cwd: project({ "main.ts": "" }), env });

  expect(await build.ended).toEqual({ status: "SIGTERM", stdout: "", stderr: "" });
  expect(readdirSync(env.TMPDIR)).toEqual([]);
  await until(() => !isRunning(readFileSync(join(env.HOME, "pid"), "utf8").trim()));
});

describe.runIf(isInstalled("bun"))("--runtime bun", () => {
  // The start of a program stands in for an addon that has no function of Node-API.
  const cwd = project({
    "main.ts": 'import { isSea } from "node:sea"; import "./old.node"; console.log(isSea());',
    "old.node": readFileSync("/bin/sh").subarray(0, 4096),
  });

  test.each([
    [["--config", "dev"], "--config dev cannot go with --runtime bun"],
    [["--node", "node"], "--node cannot go with --runtime bun"],
    [["--target", "linux-s390x"], "the target linux-s390x cannot go with --runtime bun"],
    [[], "it lacks the module node:sea; the addon old.node does not use Node-API"],
  ])("with %j refuses by name what cannot work", (options, message) => {
    expect(jird(["bundle", "main.ts", "--runtime", "bun", ...options], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
