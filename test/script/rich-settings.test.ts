import { describe, expect, test } from "vitest";
import { compile } from "../../src/script/compile/compile-args.js";
import { readScript } from "../../src/script/declaration/script.js";
import { run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { posixShells } from "../support/shells.js";
import { bothForms, scriptText } from "./forms.js";

describe("in both forms", () => {
  const functions = String.raw`set -eu
hosts() { printf '%s\n' "$OPT_REGION-1	the first" "$OPT_REGION 2" other; echo noise >&2; }
bucket() { [ "$OPT_REGION" != mars ] || return 1; [ "$OPT_REGION" = moon ] || echo "$OPT_REGION-store"; }`;

  const { both, compiled } = bothForms(
    scriptText(
      [
        "option region default=eu",
        "option host complete-call=hosts required-if=region=us,region=asia",
        "option tag -t multiple max-count=2",
        "option define -D --define attached",
        "optional-argument bucket default-call=bucket default=spare",
        "rest-arguments files",
      ],
      'echo "$OPT_BUCKET $OPT_DEFINE [$*]"',
      { before: functions },
    ),
  );

  test.each([
    [[], "eu-store  [eu-store]\n"],
    [["--region=moon", "-Dx"], "spare x [spare]\n"],
    [["--region=mars", "-t1", "-t2", "mine", "a"], "mine  [mine a]\n"],
  ])("%j has a default from a function only where none is given", (args, stdout) => {
    expect(both(args)).toMatchObject({ status: 0, stdout });
  });

  test.each([
    [["--region=asia"], "--host is required when --region is us or asia"],
    [["-t1", "-t2", "-t3"], "-t takes at most 2 values, got 3"],
    [["--define", "x"], "--define needs its value attached"],
    [["--region=mars"], "bucket failed to give a default; give <bucket>"],
  ])("%j is refused", (args, message) => {
    const said = expect.stringContaining(message);

    expect(both(args)).toEqual({ status: 2, stdout: "", stderr: said, compiledStderr: said });
  });

  test("a function gives Tab its candidates, and sees the values so far", () => {
    const request = ["--jird-complete=1", "--", "fish", "tool", "--region", "us", "--host=u"];
    const stdout = "\njird:word\t--host=us-1\tthe first\njird:word\t--host=us 2\n";

    expect(both(request)).toEqual({ status: 0, stdout, stderr: "", compiledStderr: "" });
    for (const { program, args } of posixShells)
      expect(run(program, [...args, compiled, ...request]).stdout, program).toBe(stdout);
  });
});

test("parse-args takes several words, an argument before a command, and words after --", () => {
  const declarations = [
    "argument project before-command",
    "command build",
    "option size words=width,height value=integer default=8,06",
    "rest-arguments targets min-count=1",
    "rest-arguments flags after-dashes",
  ];
  const body = 'echo "$OPT_PROJECT|${OPT_SIZE[*]}|${OPT_TARGETS[*]}|${OPT_FLAGS[*]}|$*"';
  const cwd = scratch({ tool: scriptText(declarations, body, { shebang: "#!/bin/bash" }) });

  expect(run("./tool", ["web", "build", "a", "--", "-O"], { cwd }).stdout).toBe("web|8 6|a|-O|a -O\n");
  expect(run("./tool", ["web", "build", "--size", "1", "2", "a"], { cwd }).stdout).toBe("web|1 2|a||a\n");
  expect(run("./tool", ["build"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("missing command"),
  });
});

test.each([
  [["option a words=x,y"], "words"],
  [["argument a before-command", "command b"], "before-command"],
  [["rest-arguments a after-dashes"], "after-dashes"],
  [["option a required-if=b=1", "option b multiple"], "required-if on the list b"],
])("compile-args refuses %j by name", (declarations, name) => {
  expect(() => compile("tool", Buffer.from(scriptText(declarations)))).toThrow(`tool:2: ${name} cannot be compiled`);
});

test.each([
  ["option a max-count=2", "min-count and max-count need multiple"],
  ["rest-arguments a min-count=3 max-count=2", 'max-count must be an integer of at least 3, got "2"'],
  ["option a required-if=b", "each item of required-if must be an id and a value"],
  ["option a required-if=b=1", 'unknown id "b"'],
  ["option a default-call='rm x'", "default-call must be the name of a shell function"],
  ["option a default-call=f multiple", "default-call cannot be used with multiple"],
  ["option a words=x,y default=1", "default must be 2 values"],
])("%j is a mistake", (line, message) => {
  expect(() => readScript("tool", `#: ${line}`)).toThrow(`tool:1: ${message}`);
});
