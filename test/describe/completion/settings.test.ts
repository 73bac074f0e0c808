// Completion in shells that are set up in other ways than by sourcing the script.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { isInstalled, run } from "../../support/processes.js";
import { scratch } from "../../support/scratch.js";
import { openShell } from "../../support/terminal.js";
import { bashCompletion, habitualShells, searchPaths, tools, workFolder } from "./tools.js";

const shells = ["bash", "zsh", "fish"].filter((shell) => isInstalled("tmux") && isInstalled(shell));

function open(shell, setup, env = {}) {
  return openShell(shell, { setup, cwd: workFolder, env: { PATH: searchPaths.everything, ...env } });
}

describe.each(shells)("%s", (shell) => {
  test.runIf(habitualShells.includes(shell))("loads what --install wrote, for a link too", async () => {
    const env = { HOME: scratch(), PATH: searchPaths.everything };
    const setup = {
      bash: `source ${bashCompletion}`,
      zsh: "fpath+=(~/.local/share/zsh/site-functions); autoload -Uz compinit; compinit -u",
      fish: "",
    };

    expect(run("mytool", ["completion", shell, "--install"], { env }).status).toBe(0);
    expect(run("single", ["--completion", shell, "--install"], { env }).status).toBe(0);

    const terminal = await open(shell, setup[shell], env);
    expect(await terminal.lineAfter("greet --mo\tf\t")).toBe("greet --mode fast ");
    expect(await terminal.lineAfter("mytool gr\t--task db:m\t")).toBe("mytool greet --task db:migrate ");
    expect(await terminal.lineAfter("single --level=h\t")).toBe("single --level=high ");
    expect(await terminal.lineAfter("time mytool greet --mode=f\t")).toBe("time mytool greet --mode=fast ");
    expect(await terminal.lineAfter("exec mytool greet --task k\t")).toBe("exec mytool greet --task key=");
  });

  test("completes a link when the tool's own name is not in PATH", async () => {
    const script = `${join(tools, "mytool.js")} completion ${shell}`;
    const setup = shell === "fish" ? `${script} | source` : `source <(${script})`;
    const terminal = await open(shell, setup, { PATH: searchPaths.onlyLinks });

    expect(await terminal.lineAfter("greet --mo\t")).toBe("greet --mode ");
  });

  test("is silent once the tool has been removed", async () => {
    const script = run("single", ["--completion", shell], { env: { PATH: searchPaths.everything } }).stdout;
    const terminal = await open(shell, `source ${scratch({ script })}/script`, { PATH: searchPaths.onlyLinks });

    expect(await terminal.lineAfter("single --le\t")).toBe("single --le");
    expect(terminal.screen().trim()).toMatch(/^\$[^\n]*$/);
  });
});

describe.skipIf(!shells.includes("bash"))("bash's own settings", () => {
  const sourced = "source <(mytool completion bash)";

  test("COMP_WORDBREAKS is left alone, and may be anything", async () => {
    const terminal = await open("bash", `set -u; COMP_WORDBREAKS=' '; ${sourced}`);

    expect(await terminal.lineAfter("mytool greet --task=db:m\t")).toBe("mytool greet --task=db:migrate ");
    expect(await terminal.lineAfter("mytool copy --output=for\t")).toBe("mytool copy --output=form.txt ");

    terminal.type('echo "[$COMP_WORDBREAKS]"\r');
    await terminal.waitFor(/^\[ \]$/m);
  });

  test("readline's settings for files hold", async () => {
    const terminal = await open("bash", `bind 'set completion-ignore-case on'; ${sourced}`);

    expect(await terminal.lineAfter("mytool copy FOR\t")).toBe("mytool copy form.txt ");
  });

  test("menu-complete and show-all-if-ambiguous insert no description", async () => {
    const terminal = await open(
      "bash",
      `bind 'set show-all-if-ambiguous on'; bind '"\\C-o": menu-complete'; ${sourced}`,
    );

    expect(await terminal.lineAfter("mytool greet --ta\t")).toBe("mytool greet --ta");
    expect(await terminal.lineAfter("mytool greet --\x0f")).toBe("mytool greet --colour");
  });

  test("a ! within double quotes is kept from history expansion", async () => {
    const terminal = await open("bash", sourced);

    terminal.type('mytool greet "wo\t\x01printf "<%s>" \r');
    await terminal.waitFor("<mytool><greet><wow!>");
  });
});
