// Static scripts at a real prompt. The tool is behind a launcher that counts its starts.
import { existsSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { environment, run } from "../../support/processes.js";
import { scratch } from "../../support/scratch.js";
import { openShell } from "../../support/terminal.js";
import { habits, habitualShells, tools, workFolder } from "./tools.js";

const left = "\x02";

describe.each(habitualShells)("in %s", (shell) => {
  const HOME = scratch({ "bin/mytool": `#!/bin/sh\n: >"$HOME/started"\nexec ${tools}/mytool.js "$@"\n` });
  const env = { HOME, PATH: `${HOME}/bin:${environment.PATH}` };
  let terminal: Awaited<ReturnType<typeof openShell>>;

  async function tab(keys) {
    rmSync(join(HOME, "started"), { force: true });

    return { line: await terminal.lineAfter(keys), started: existsSync(join(HOME, "started")) };
  }

  beforeAll(async () => {
    writeFileSync(join(HOME, "script"), run("mytool", ["completion", shell, "--static"], { env }).stdout);
    terminal = await openShell(shell, { setup: `${habits[shell]}; source ~/script`, cwd: workFolder, env });
  });

  test.each([
    ["mytool gr\t--mo\tf\t", "mytool greet --mode fast "],
    ["mytool db m\t--d\t", "mytool db migrate --dry-run "],
    ["greet -mf\t--task=d\ts\t", "greet -mfast --task=db:seed "],
    ["greet --tags=red,g\t", "greet --tags=red,green "],
    ["greet it\t", "greet it\\'s "],
    ["greet 'my n\t", "greet 'my note' "],
    ["greet \\$\t", "greet \\$\\(touch\\ ran\\) "],
    ["greet 日\t", "greet 日本語 "],
    ["mytool copy my\\ n\t--into=fo\t", "mytool copy my\\ notes.txt --into=folder/"],
    ["mytool 2> log gr\t", "mytool 2> log greet "],
    ["A=1 mytool gr\t", "A=1 mytool greet "],
  ])("%j needs no tool", async (keys, line) => {
    expect(await tab(keys)).toEqual({ line, started: false });
  });

  test("Tab works in mid-line after another command", async () => {
    const { line, started } = await tab(`nice mytool greet --mode s --colour${left.repeat(9)}\t`);

    expect([line.replace("  ", " "), started]).toEqual(["nice mytool greet --mode slow --colour", false]);
  });

  test("a complete function is left to the tool", async () => {
    expect(await tab("mytool ask --word hi --echo \t")).toEqual({
      line: "mytool ask --word hi --echo hi ",
      started: true,
    });
  });

  test("descriptions stay text, and no error is shown", async () => {
    expect(terminal.screen()).not.toMatch(/error|not found|_jird|bad |unbound|not set/i);

    await terminal.clear();
    terminal.type(shell === "bash" ? "greet --\t\t" : "greet --\t");

    expect(await terminal.waitFor("paint the words")).toContain("it's: $(touch ran) `touch ran` a\\b");
    expect(existsSync(join(workFolder, "ran"))).toBe(false);
    await terminal.clear();
  });

  test("a tool that is newer than the script is asked", async () => {
    const later = new Date(Date.now() + 60_000);
    utimesSync(join(HOME, "bin/mytool"), later, later);

    expect(await tab("mytool gr\t")).toEqual({ line: "mytool greet ", started: true });
  });

  test("so is one whose script was written again after the shell had read it", async () => {
    const later = new Date(Date.now() + 120_000);

    writeFileSync(join(HOME, "script"), readFileSync(join(HOME, "script"), "utf8").replace("version 1: ", "$&0"));
    utimesSync(join(HOME, "script"), later, later);

    expect(await tab("mytool gr\t")).toEqual({ line: "mytool greet ", started: true });
  });
});

test("a static script is for the name that the tool was installed under", () => {
  const folder = scratch();
  run("ln", ["-s", join(tools, "single.js"), join(folder, "levels")]);

  expect(run(join(folder, "levels"), ["--completion", "bash", "--static"]).stdout).toMatch(
    /^complete .* -- levels single$/m,
  );
});

test("--static is refused for a shell that has no such script", () => {
  const { status, stderr } = run(join(tools, "mytool.js"), ["completion", "nushell", "--static"]);

  expect([status, stderr]).toEqual([2, expect.stringContaining("--static is for bash, zsh and fish")]);
});
