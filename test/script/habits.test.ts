// Scripts in shells that are set up, or used, as people ordinarily do.
import { describe, expect, test } from "vitest";
import { readScript } from "../../src/script/declaration/script.js";
import { printable } from "../../std/printable.js";
import { isInstalled, jird, run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { posixShells } from "../support/shells.js";
import { bothForms, evalLine, scriptText } from "./forms.js";

const { both, plain, compiled } = bothForms(
  scriptText(["option jobs value=integer env=JOBS", "option input value=file must-exist"]),
);

describe.each(posixShells)("in $name", ({ program, args }) => {
  test("no error has anything raw that a terminal would act on", () => {
    const odd = "a\x1b[31m\r\x7f\x9b\u061c\u200f\u202e\u2066é日b";
    const runs = [[compiled, `--${odd}`], [compiled], [plain, "--jobs=1", "--input", odd]];

    for (const words of runs) {
      expect(run(program, [...args, ...words], { env: { JOBS: odd } }).stderr).toContain(printable(odd));
    }
  });

  test("a script that is sourced at a prompt leaves the shell open", () => {
    const input = `set -- --wrong\n. ${plain}\n. ${compiled}\nset -- --help\n. ${compiled}\nfalse\necho "alive $unset_name"\n`;
    const { stdout, stderr } = run(program, [...args, "-i"], {
      input,
      detached: true,
      env: { ZDOTDIR: scratch({ ".zshrc": "" }) },
    });

    expect(stdout).toMatch(/Usage: .*alive \n/s);
    expect(stderr).toContain(program === "zsh" ? "unknown option" : "this script was sourced");
    expect(stdout).not.toMatch(/\bran\n/);
  });
});

test("a sourced script is recognised when $0 is the shell's path", () => {
  const cwd = scratch({ tool: scriptText(["flag a"], "echo ran", { before: "" }) });

  expect(run("/bin/bash", ["-c", '. ./tool; echo "alive $?"'], { cwd })).toEqual({
    status: 0,
    stdout: "alive 2\n",
    stderr: expect.stringContaining("this script was sourced"),
  });
});

test("bash's nocasematch changes nothing, and is still set afterwards", () => {
  const declarations = [
    "flag small -n",
    "flag big -N",
    "option mode choices=fast,slow",
    "command a call=lower",
    "command A call=upper",
  ];
  const before = "shopt -s nocasematch; lower() { echo lower; }; upper() { echo upper; }";
  const forms = bothForms(
    scriptText(declarations, "echo $OPT_SMALL $OPT_BIG; shopt -p nocasematch", { shebang: "#!/bin/bash", before }),
  );

  expect(forms.both(["-N", "A"]).stdout).toBe("upper\nfalse true\nshopt -s nocasematch\n");
  expect(forms.both(["--mode=FAST", "a"]).status).toBe(2);
});

describe.runIf(isInstalled("zsh"))("zsh", () => {
  const inMain = (line) => `#!/usr/bin/env zsh\n#: flag a\nmain() {\n${line}\n}\nmain "$@"\n`;

  test("in a function, a script is told what to write for $0, and that works in both forms", () => {
    const cwd = scratch({ tool: inMain(evalLine) });

    expect(run("./tool", [], { cwd }).stderr).toContain('write "$ZSH_ARGZERO"');
    expect(bothForms(inMain(evalLine.replace("$0", "$ZSH_ARGZERO"))).both(["-h"]).stdout).toMatch(/^Usage: tool /);
  });

  test("its common options change nothing", () => {
    const before =
      "setopt ksh_arrays sh_word_split no_unset extended_glob rc_quotes rc_expand_param null_glob err_exit";
    const declarations = ["option tag -t multiple", "option jobs value=integer", "argument name"];
    const forms = bothForms(
      scriptText(declarations, 'printf "[%s]" "${OPT_TAG[@]}" "$OPT_JOBS" "$@"', {
        shebang: "#!/usr/bin/env zsh",
        before,
      }),
    );

    expect(forms.both(["-tit''s", "-t", "a b", "--jobs=+07", "^x#"]).stdout).toBe("[it''s][a b][7][^x#]");
    expect(forms.both(["--jird-complete=1", "--", "fish", "tool", "--j"]).stdout).toBe("\njird:word\t--jobs\n");
  });
});

test.each([
  ["tool 2>log --j", "--j", "jird:word\t--jobs\n"],
  ["tool < in --jobs $(a b) --i", "--i", "jird:word\t--input\n"],
  ["tool > lo", "lo", "jird:file\n"],
])("Tab passes over redirections and substitutions in %j", (line, word, reply) => {
  expect(both(["--jird-complete=1", "--", "bash", line, word, "9", "80"]).stdout).toBe(`\n${reply}`);
});

test("a compiled script takes --static, and gives its usual script, which needs no Node", () => {
  expect(run(compiled, ["--completion", "zsh", "--static"])).toEqual(run(compiled, ["--completion", "zsh"]));
  expect(run(plain, ["--completion", "zsh", "--static"]).stdout).toContain("# Static, version 1");
});

test.each(["powershell", "nushell"])("both forms give the same script for %s", (shell) => {
  const withoutPath = ({ stdout }) => stdout.replace(/\/[^\s'"]*\/plain\//g, "");

  expect(withoutPath(run(compiled, ["--completion", shell]))).toBe(withoutPath(run(plain, ["--completion", shell])));
});

test("lines that end in CR alone are named as the cause", () => {
  expect(() => readScript("tool", "#!/bin/sh\r#: flag a\r")).toThrow("tool:1: its lines end in CR alone");
});

test("a file with no end, and commands nested too deeply, are refused", () => {
  for (const applet of ["parse-args", "compile-args"]) {
    expect(jird([applet, "/dev/zero"]).stderr).toContain("/dev/zero: larger than the limit of 16 MiB");
  }

  expect(() => readScript("tool", `#: command "${"a ".repeat(32)}a"`)).toThrow("nested 32 deep");
});
