import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { environment, isInstalled, run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { posixShells } from "../support/shells.js";
import { openShell } from "../support/terminal.js";
import { bothForms, scriptText } from "./forms.js";

const { folder, plain, compiled, both } = bothForms(
  scriptText(
    [
      'flag verbose -v --verbose help="it\'s loud: $(touch ran)"',
      "flag quiet conflicts=verbose",
      "flag internal hidden",
      "command restore aliases=undo help='Put back'",
      'option mode -m --mode "choices=full,my way,it\'s,db:one"',
      "option into value=directory",
      "flag colour negatable",
      "argument archive",
      "optional-argument speed complete=fast,slow",
      "command 'db migrate'",
      "command secret hidden",
    ],
    'touch "$HOME/ran"',
  ),
  { "work/my notes.txt": "", "work/pictures/a": "", "work/pie": "" },
);

for (const path of [plain, compiled]) symlinkSync("tool", join(dirname(path), "undo"));

const bodyHasRun = () => existsSync(join(environment.HOME, "ran")) || existsSync(join(folder, "work/ran"));

test.each([
  [["tool", ""]],
  [["tool", "-"]],
  [["tool", "-v", "db", "migrate", ""]],
  [["tool", "restore", "--mode", ""]],
  [["undo", "--mode=d"]],
  [["undo", "--no"]],
  [["undo", "--into", ""]],
  [["undo", "a", ""]],
  [["undo", "--", "a", "b", "-"]],
  [["tool", "wrong", ""]],
  [["tool", "help", "r"]],
])("both forms offer zsh and fish the same for %j, in every shell", (words) => {
  const offers = ({ stdout }) =>
    stdout
      .split("\n")
      .filter((line) => /^jird:(?!lead\t$)/.test(line))
      .sort();

  for (const shell of ["zsh", "fish"]) {
    const request = ["--jird-complete=1", "--", shell, ...words];
    const expected = offers(run(plain, request));

    for (const { program, args } of posixShells) {
      expect(offers(run(program, [...args, compiled, ...request])), program).toEqual(expected);
    }
  }

  expect(bodyHasRun()).toBe(false);
});

test.each([
  ["tool rest", "rest", "jird:word\trestore \n"],
  ["undo my\\ n", "my\\ n", "jird:word\tmy\\ notes.txt \n"],
  ["undo --into=pi", "pi", "jird:part\tpictures/\n"],
])("bash 3, which cannot find paths or add a space itself, gets both for %j", (line, word, reply) => {
  const request = ["--jird-complete=1", "--", "bash", line, word, "", ""];

  expect(both(request, { cwd: join(folder, "work") }).stdout).toBe(`\n${reply}`);
});

test("a request from a later release gets no answer, and does not run the body", () => {
  expect(both(["--jird-complete=2", "--", "zsh", "tool", "undo", "a"])).toMatchObject({ status: 0, stdout: "" });
  expect(bodyHasRun()).toBe(false);
});

test("--completion needs a shell that it knows", () => {
  expect(both(["--completion", "csh"])).toMatchObject({ status: 2, stdout: "" });
});

test("--install saves the script", () => {
  const HOME = scratch();
  const file = join(HOME, ".config/fish/completions/tool.fish");

  expect(run(plain, ["--completion", "fish", "--install"], { env: { HOME } }).stdout).toBe(`${file}\n`);
  expect(readFileSync(file, "utf8")).toBe(both(["--completion=fish"]).stdout);
});

const setups = {
  bash: 'eval "$(tool --completion bash)"',
  zsh: 'autoload -Uz compinit; compinit -u -D; eval "$(tool --completion zsh)"',
  fish: "tool --completion fish | source",
};

describe.runIf(isInstalled("tmux")).each([
  ["with parse-args", plain, environment.PATH],
  ["compiled, with no jird", compiled, "/usr/bin:/bin"],
])("%s", (_, path, searchPath) => {
  test.each(Object.keys(setups).filter(isInstalled))("Tab works in %s, and never runs the body", async (name) => {
    const env = { PATH: `${dirname(path)}:${searchPath}` };
    const shell = await openShell(name, { setup: setups[name], env, cwd: join(folder, "work") });

    expect(await shell.lineAfter("tool res\t")).toBe("tool restore ");
    expect(await shell.lineAfter("tool restore --verb\t")).toBe("tool restore --verbose ");
    expect(await shell.lineAfter("undo --mode=f\t")).toBe("undo --mode=full ");
    expect(await shell.lineAfter("undo -m my\t")).toBe("undo -m my\\ way ");
    expect(await shell.lineAfter("undo -m 'my\t")).toBe("undo -m 'my way' ");
    expect(await shell.lineAfter("undo -m db:\t")).toBe("undo -m db:one ");
    expect(await shell.lineAfter("undo --into pi\t")).toBe("undo --into pictures/");
    expect(await shell.lineAfter("undo my\\ n\t")).toBe("undo my\\ notes.txt ");
    expect(await shell.lineAfter("undo 'a b' s\t")).toBe("undo 'a b' slow ");

    shell.close();
    expect(bodyHasRun()).toBe(false);
  });
});
