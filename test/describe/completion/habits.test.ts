// Tab in lines that are not plain, and in shells that are set up as people commonly do.
import { dirname } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { bothForms, scriptText } from "../../script/forms.js";
import { run } from "../../support/processes.js";
import { scratch } from "../../support/scratch.js";
import { openShell } from "../../support/terminal.js";
import { habits, habitualShells, searchPaths } from "./tools.js";

const { compiled } = bothForms(scriptText(["command greet", "option mode choices=fast,slow", "flag colour"]));

// fish loads the completion for sudo only if there is such a program. This one is never run.
const PATH = `${scratch({ sudo: "#!/bin/sh\n" })}:${dirname(compiled)}:${searchPaths.everything}`;

const scriptOf = (program, ...args) => run(program, args, { env: { PATH } }).stdout;
const left = "\x02";

describe.each(habitualShells)("in %s", (shell) => {
  // bash-completion 2.11 hands no Tab on after env.
  const prefixes = ["", "nice ", "sudo ", "A=1 ", ...(shell === "bash" ? [] : ["env A=1 "])];
  let terminal: Awaited<ReturnType<typeof openShell>>;

  beforeAll(async () => {
    const HOME = scratch({ script: scriptOf("mytool", "completion", shell) + scriptOf("tool", "--completion", shell) });

    terminal = await openShell(shell, { setup: `${habits[shell]}; source ~/script`, env: { HOME, PATH } });
  });

  describe.each([
    ["a tool", "mytool"],
    ["a compiled script", "tool"],
  ])("%s", (_, name) => {
    test.each(prefixes)("completes in mid-line after %j", async (prefix) => {
      const line = await terminal.lineAfter(`${prefix}${name} greet --mode f --colour${left.repeat(9)}\t`);

      expect(line.replace("  ", " ")).toBe(`${prefix}${name} greet --mode fast --colour`);
    });

    test("completes after a redirection", async () => {
      expect(await terminal.lineAfter(`${name} 2>log gr\t`)).toBe(`${name} 2>log greet `);
    });
  });

  test("no error has been shown", () => {
    expect(terminal.screen()).not.toMatch(/error|not found|_jird|bad |unbound|not set/i);
  });
});

test.runIf(habitualShells.includes("zsh"))("zsh with those options loads a script from fpath", async () => {
  const HOME = scratch({
    _mytool: scriptOf("mytool", "completion", "zsh"),
    _tool: scriptOf("tool", "--completion", "zsh"),
  });
  const setup = `fpath+=(~); autoload -Uz compinit; compinit -u -D; ${habits.zsh}`;
  const terminal = await openShell("zsh", { setup, env: { HOME, PATH } });

  expect(await terminal.lineAfter("mytool gr\t")).toBe("mytool greet ");
  expect(await terminal.lineAfter("tool gr\t")).toBe("tool greet ");
});
