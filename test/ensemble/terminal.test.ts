import { expect, test } from "vitest";
import { isInstalled } from "../support/processes.js";
import { openTerminal } from "../support/terminal.js";
import { makeEnsemble } from "./fixtures.js";

test.skipIf(!isInstalled("tmux"))(
  "on a terminal the passphrase is asked for unseen, and the repl prompts",
  async () => {
    const { cwd, env, serve } = await makeEnsemble("unix");
    const server = await serve("w1");
    const script = "jird ensemble admin && jird ensemble repl w1; echo status $?";
    const terminal = openTerminal(["sh", "-c", script], { cwd, env });

    for (const [sign, typed] of [
      ["Passphrase for admin.priv", "sesame\r"],
      ["The same again", "sesame\r"],
      ["Passphrase of admin.priv", "sesame\r"],
      ["w1>", "[greeting,\r"],
      ["...", "1]\r"],
      ["[ 'hello', 1 ]", ".shutdown\r"],
    ]) {
      await terminal.waitFor(sign);
      terminal.type(typed);
    }

    expect(await terminal.waitFor("status 0")).not.toContain("sesame");
    expect((await server.ended).status).toBe(0);
  },
);
