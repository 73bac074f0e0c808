import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { completionScript } from "../../../src/describe/completion/scripts.js";
import { environment, isInstalled, run } from "../../support/processes.js";
import { scratch, writeFiles } from "../../support/scratch.js";
import { searchPaths, tools } from "./tools.js";

const mytool = (args, env = {}) => run(join(tools, "mytool.js"), args, { env });
const single = (args, env = {}) => run(join(tools, "single.js"), args, { env });

const filesBelow = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();

test.each(["bash", "zsh", "fish"].filter(isInstalled))("odd names stay text in the script for %s", (shell) => {
  const names = ["it's\n$(touch ran)", "esac", "`touch ran`", "a;touch ran", "é", "a*"];
  const cwd = scratch({ script: completionScript(shell, names, ["node", "--", "/a b/$(touch ran)"]) });

  expect(run(shell, ["-c", "source ./script"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(readdirSync(cwd)).toEqual(["script"]);
});

test.skipIf(!isInstalled("shellcheck"))("the script for bash passes shellcheck", () => {
  const input = mytool(["completion", "bash"]).stdout;

  expect(run("shellcheck", ["--shell=bash", "-"], { input }).stdout).toBe("");
});

describe("the names that a script covers", () => {
  const covered = (PATH) => /^complete .* -- (.*)$/m.exec(mytool(["completion", "bash"], { PATH }).stdout)?.[1];
  const all = "mytool ask copy db deploy greet";

  test("are the tool's and those that it links, as links, as stubs or not yet installed", () => {
    const stubs = scratch();
    mytool(["--install", stubs, "--stubs"]);

    expect(covered(searchPaths.everything)).toBe(all);
    expect(covered(`${stubs}:${environment.PATH}`)).toBe(all);
    expect(covered(environment.PATH)).toBe(all);
  });

  test("leave out one that is another program's", () => {
    expect(covered(`${scratch({ copy: "#!/bin/sh\n" })}:${searchPaths.everything}`)).toBe("mytool ask db deploy greet");
  });
});

describe("--install", () => {
  test("writes only to each shell's folder, and can be repeated", () => {
    const HOME = scratch();
    const names = ["ask", "copy", "db", "deploy", "greet", "mytool"];

    for (const shell of ["bash", "zsh", "fish", "bash"]) {
      expect(mytool(["completion", shell, "--install"], { HOME }).status).toBe(0);
    }

    expect(filesBelow(HOME)).toEqual([
      ...names.map((name) => `.config/fish/completions/${name}.fish`),
      ...names.map((name) => `.local/share/bash-completion/completions/${name}`),
      ".local/share/zsh/site-functions/_mytool",
    ]);
  });

  test.each([
    ["bash", "BASH_COMPLETION_USER_DIR", "completions/single"],
    ["bash", "XDG_DATA_HOME", "bash-completion/completions/single"],
    ["zsh", "XDG_DATA_HOME", "zsh/site-functions/_single"],
    ["fish", "XDG_CONFIG_HOME", "fish/completions/single.fish"],
  ])("for %s follows %s, and says what it wrote", (shell, variable, file) => {
    const folder = scratch();

    expect(single(["--completion", shell, "--install"], { [variable]: folder }).stdout).toBe(`${folder}/${file}\n`);
    expect(readFileSync(join(folder, file), "utf8")).toBe(single(["--completion", shell]).stdout);
  });

  test("says what zsh needs", () => {
    const HOME = scratch();

    expect(mytool(["completion", "zsh", "--install"], { HOME }).stderr).toContain(
      `fpath+=(${HOME}/.local/share/zsh/site-functions)`,
    );
  });

  test("leaves a file that is not its own, writes the others, and gives status 1", () => {
    const HOME = scratch();
    const folder = join(HOME, ".config/fish/completions");
    writeFiles(folder, { "db.fish": "mine\n" });

    const { status, stderr } = mytool(["completion", "fish", "--install"], { HOME });

    expect([status, stderr]).toEqual([1, `mytool: ${folder}/db.fish is not this tool's; left as it is\n`]);
    expect(readFileSync(join(folder, "db.fish"), "utf8")).toBe("mine\n");
    expect(filesBelow(folder)).toHaveLength(6);
  });
});

test.each([
  [mytool, ["completion", "csh"], '<shell> must be one of bash, zsh, fish, powershell, nushell, got "csh"'],
  [mytool, ["completion"], "missing"],
  [single, ["--completion", "csh"], '--completion must be one of bash, zsh, fish, powershell, nushell, got "csh"'],
  [single, ["--completion"], "--completion needs a value"],
  [single, ["--install"], "unknown option --install"],
  [single, ["--completion", "bash", "--instal"], "unknown option --instal"],
])("a wrong request for a script is a usage error: %$", (tool, args, message) => {
  expect(tool(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
