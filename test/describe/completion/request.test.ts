import { describe, expect, test } from "vitest";
import { run, start } from "../../support/processes.js";
import { scratch } from "../../support/scratch.js";
import { searchPaths } from "./tools.js";

const env = { PATH: searchPaths.everything };
const tab = (...args) => run("mytool", ["--jird-complete=1", "--", ...args], { env });

// Users keep the scripts that make these requests, so neither side of this table may change.
test.each([
  [["zsh", "mytool", "gr"], "jird:lead\t\njird:word\tgreet\tGreet someone\n"],
  [["zsh", "greet", "--task=db:s"], "jird:lead\t--task=\njird:word\tdb\\:seed\n"],
  [["zsh", "mytool", "copy", "-o"], "jird:lead\t\njird:word\t-o\n"],
  [["zsh", "mytool", "copy", "--into", ""], "jird:lead\t\njird:directory\n"],
  [["fish", "mytool", "greet", "--task=k"], "jird:part\t--task=key=\n"],
  [["fish", "mytool", "copy", ""], "jird:file\n"],
  [["bash", "mytool greet --task=db:s", "s", "9", "80"], "jird:word\tseed\n"],
  [["bash", "mytool greet my", "my", "", ""], "jird:word\tmy\\ note \n"],
])("version 1 of the protocol answers %j", (args, reply) => {
  expect(tab(...args)).toEqual({ status: 0, stdout: `\n${reply}`, stderr: "" });
});

test.each([
  ["a later version", ["--jird-complete=2", "--", "zsh", "mytool", "gr"]],
  ["an unknown shell", ["--jird-complete=1", "--", "csh", "mytool", "gr"]],
  ["no words", ["--jird-complete=1", "--", "bash"]],
])("a request with %s gets no candidates and no error", (_, args) => {
  const { status, stdout, stderr } = run("mytool", args, { env });

  expect([status, stdout.trim(), stderr]).toEqual([0, "", ""]);
});

test("bash-completion's idea of the word, as after sudo, gives the same reply", () => {
  expect(tab("bash", "mytool ask --lingers=", "=", "9", "80").stdout).toBe("\njird:word\tdone\n");
  expect(tab("bash", "mytool greet 'my n", "'my n", "9", "80").stdout).toBe("\njird:word\tmy note'\n");
});

test("in mid-line after sudo, where an older script passes the line's last word, the reply is for the cursor", () => {
  expect(tab("bash", "mytool greet --mode=f", "--colour", "9", "80").stdout).toBe("\njird:word\tfast\n");
});

test("a file whose name holds a control character is not offered", () => {
  const folder = scratch({ "a\njird:file": "", "a\x1b[2J": "", ab: "" });

  expect(tab("fish", "mytool", "copy", `-o${folder}/a`).stdout).toBe(`\njird:word\t-o${folder}/ab\n`);
});

describe("a completer", () => {
  const ask = (name) => start("mytool", ["--jird-complete=1", "--", "fish", "mytool", "ask", `--${name}`, ""], { env });

  // Each takes the seconds that a completer is allowed, so they wait together.
  test.concurrent.each(["waits", "spins"])("that %s for ever is ended, and yields nothing", async (name) => {
    const { stdout, stderr } = await ask(name).ended;

    expect([stdout.trim(), stderr]).toEqual(["", ""]);
  });

  test.concurrent("that blocks on a program leaves that program no hold on the reply", async () => {
    expect((await ask("inherits").ended).stdout.trim()).toBe("");
  });

  test("that throws shows its error only with JIRD_DEBUG=1", () => {
    const args = ["--jird-complete=1", "--", "fish", "mytool", "ask", "--throws", ""];

    expect(run("mytool", args, { env }).stderr).toBe("");
    expect(run("mytool", args, { env: { ...env, JIRD_DEBUG: "1" } }).stderr).toContain("Error: noise");
  });
});
