import { symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { bash, environment, run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { posixShells } from "../support/shells.js";
import { openTerminal } from "../support/terminal.js";
import { bothForms, evalLine, scriptText } from "./forms.js";

const show = `printf '[%s]'`;

describe("a script with options and arguments", () => {
  const { both, plain } = bothForms(
    scriptText(
      [
        "version 1.2.0",
        "flag verbose -v count",
        "flag colour negatable default=true env=COLOUR",
        "option level -l --level value=integer default=6 env=LEVEL conflicts=fast",
        "flag fast",
        "option path",
        "option env-file",
        "option when implicit=always",
        "argument source",
        "optional-argument target default=.",
      ],
      `${show} "$OPT_VERBOSE" "$OPT_COLOUR" "$OPT_LEVEL" "$OPT_PATH" "$OPT_ENV_FILE" "$OPT_WHEN" "$@"`,
    ),
  );

  test("what is omitted has its default, or is empty, whatever the environment held", () => {
    expect(both(["a"], { env: { OPT_PATH: "x", _jird_OPT_PATH: "x" } }).stdout).toBe("[0][true][6][][][][a][.]");
  });

  test("options may follow positionals, --env-file among them, and an integer loses its zeros", () => {
    const args = ["-5", "-vvl010", "--env-file", "x", "--no-colour", "--path=p", "--when", "--", "--b"];

    expect(both(args).stdout).toBe("[2][false][10][p][x][always][-5][--b]");
  });

  test("a variable gives what the command line does not, unless it conflicts with it", () => {
    const env = { LEVEL: "3", COLOUR: "No" };

    expect(both(["a"], { env }).stdout).toContain("[false][3]");
    expect(both(["a", "--fast"], { env }).stdout).toContain("[false][6]");
  });

  test("help and the version outrank problems, and the body does not run", () => {
    expect(both(["--wrong", "-h"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Usage: tool .*\)\n$/s),
    });
    expect(both(["--version"])).toMatchObject({ status: 0, stdout: "tool 1.2.0\n" });
  });

  test.each([
    [[], "missing argument <source>"],
    [["a", "b", "c"], 'unexpected argument "c"'],
    [["a", "-l"], "-l needs a value"],
    [["a", "--fast=1"], "--fast takes no value"],
    [["a", "-lx"], '--level must be an integer, got "x"'],
    [["a", "-l1", "--fast"], "--level cannot be used with --fast"],
  ])("%j is a usage error, and the body does not run", (args, message) => {
    const stderr = `tool: ${message}\nTry 'tool --help'.\n`;

    expect(both(args)).toEqual({ status: 2, stdout: "", stderr, compiledStderr: stderr });
  });

  test("the body does not run when jird is missing", () => {
    const text = scriptText(["flag a"], "echo ran", { before: "" });
    const folder = scratch({ tool: text });

    for (const { program, args } of posixShells) {
      const { status, stdout } = run(program, [...args, "-c", `PATH=/nowhere; . ./tool`], { cwd: folder });

      expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    }
  });

  test("help fits a terminal, and is coloured only there", async () => {
    const terminal = openTerminal(["sh", "-c", `"$0" --help; "$0" --help | grep -c "$(printf '\\033')"`, plain], {
      columns: 40,
    });

    const screen = await terminal.waitFor(/^0$/m);

    expect(terminal.screen({ colours: true })).toContain("\x1b[36m");
    expect(screen.split("\n").filter((line) => line.length > 40 && !line.startsWith("Pane is dead"))).toEqual([]);
  });

  test("a script is found when bash took it from PATH, past a folder of its name", () => {
    const env = { PATH: `${scratch({ "tool/file": "" })}:${dirname(plain)}:${environment.PATH}` };

    expect(run("bash", ["tool", "a"], { env }).stdout).toContain("[a]");
  });
});

describe("in each shell", () => {
  const hostile = String.raw`'a b' $'a\nb\n' "it's" '"' '*' '$(touch ran)' '${"`touch ran`"}' '' '\' $'\xe9\x27\xff\x01\x81'`;
  const shellsWithArrays = posixShells.filter(({ program }) => program !== "dash" && program !== "busybox");

  /** What both forms print, as hexadecimal, beside what printf makes of `expected`. */
  function compare({ program, args }, folder, words, expected) {
    const start = (form) => `V=$'\\xfe$(touch ran)' ${[program, ...args].join(" ")} ${form}/tool ${words}`;
    const script = [start("plain"), start("compiled"), `${show} ${expected}`].map((line) => `${line} | od -An -tx1 -v`);
    const [plain, compiled, wanted, ran] = bash(`${script.join("; echo =; ")}; echo =; ls`, {
      cwd: folder,
    }).stdout.split("=");

    expect([plain.trim(), compiled.trim()]).toEqual([wanted.trim(), wanted.trim()]);
    expect(ran).not.toContain("ran");
  }

  const declarations = [
    "option out -o --out help='$(touch ran)'",
    "option many -m --many multiple implicit='$(touch ran)'",
    "option inherited env=V",
    "option fallback default='`touch ran`'",
    `flag v -v "-'" '-"' -} -*`,
    "rest-arguments words",
  ];
  const words = String.raw`-v\'\"}\*o$'\xe9 x' --many=$'\xe8\x27' -m -m"it's" ${hostile}`;
  const expected = String.raw`$'\xe9 x' $'\xfe$(touch ran)' '${"`touch ran`"}' ${hostile} $'\xe8\x27' '$(touch ran)' "it's"`;
  const singles = `${show} "$OPT_OUT" "$OPT_INHERITED" "$OPT_FALLBACK" "$@"`;

  const body = `${singles}; eval "set -- $OPT_MANY"; ${show} "$@"`;
  const portable = bothForms(scriptText(declarations, body, { before: "set -eu; IFS=e" }));

  test.each(posixShells)("$name gets every byte of an argument, a variable or a default, and runs none", (shell) => {
    compare(shell, portable.folder, words, expected);
  });

  test.each(shellsWithArrays)("$name gets a list as an array, under its own shebang", (shell) => {
    const body = `${singles} "\${OPT_MANY[@]}" "\${#OPT_NONE[@]}" "\${#OPT_WORDS[@]}"`;
    const shebang = `#!/usr/bin/env ${shell.program}`;
    const { folder } = bothForms(scriptText(["option none multiple", ...declarations], body, { shebang }));

    compare(shell, folder, words, `${expected} 0 10`);
  });

  const commands = ["command early call=early", "command late call=uname"];
  const calling = bothForms(scriptText(commands, "", { before: "early() { return 7; }" }));

  test.each(posixShells)(
    "$name ends with a function's status, and no program stands in for one that is not defined yet",
    ({ program, args }) => {
      for (const path of [calling.plain, calling.compiled]) {
        expect(run(program, [...args, path, "early"]).status).toBe(7);
        expect(run(program, [...args, path, "late"])).toMatchObject({
          status: 2,
          stdout: "",
          stderr: expect.stringContaining("tool late: the function uname is not defined; define it above"),
        });
      }
    },
  );
});

describe("a script with commands", () => {
  const { both, plain, compiled } = bothForms(
    scriptText(
      [
        "name kit",
        "version 2",
        "prefix my-kit",
        "flag verbose -v",
        'command restore call=do_restore aliases=undo help="Put back"',
        "flag force -f",
        "rest-arguments files",
        'command "db migrate"',
        "option steps default=1",
      ],
      `${show} "$MY_KIT_COMMAND" "$MY_KIT_VERBOSE" "$MY_KIT_FORCE" "$MY_KIT_STEPS"`,
      { before: `set -eu; do_restore() { ${show} called "$@"; }` },
    ),
  );

  test("the function gets the positionals, and the script's own options may follow the command", () => {
    expect(both(["undo", "a", "-vf", "b"]).stdout).toBe("[called][a][b][restore][true][true][]");
  });

  test("commands nest, and the variables of the others count as omitted", () => {
    expect(both(["db", "migrate"], { env: { MY_KIT_FORCE: "true" } }).stdout).toBe("[db migrate][false][false][1]");
  });

  test.each([
    [[], "Usage: kit [options] <command>"],
    [["db"], "Usage: kit db [options] <command>"],
    [["help", "db", "migrate"], "Usage: kit db migrate [options]\n"],
  ])("%j prints help", (args, usage) => {
    const { status, stdout } = both(args);

    expect([status, stdout.slice(0, usage.length), stdout.includes("[false]")]).toEqual([0, usage, false]);
  });

  test("an unknown command outranks --help", () => {
    expect(both(["--help", "restor"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("did you mean restore?"),
    });
    expect(both(["help", "nothing"]).status).toBe(2);
  });

  test("a link runs the command that it is named after", () => {
    for (const path of [plain, compiled]) {
      const link = join(dirname(path), "undo");
      symlinkSync("tool", link);

      expect(run(link, ["db"]).stdout).toBe("[called][db][restore][false][false][]");
      expect(run(link, ["-h"]).stdout).toContain("Usage: undo [options] [files]...");
      expect(run(link, ["--version"]).stdout).toBe("kit 2\n");
      expect(bash(`"${link}" $'\\xe9' | od -An -tx1 -j9 -N1`).stdout).toBe(" e9\n");
    }
  });
});

test("a path is checked by its own bytes", () => {
  const { folder } = bothForms(scriptText(["argument input value=file must-exist"]));
  writeFileSync(Buffer.from(`${folder}/\xe9`, "latin1"), "");

  const script = String.raw`for form in plain compiled; do for name in $'\xe9' $'\xe8' .; do $form/tool "$name"; done; done`;
  const { stdout, stderr } = bash(script, { cwd: folder });

  expect(stdout).toBe("ran\nran\n");
  expect(stderr.match(/^tool: <input> must be an existing file, got "."$/gm)).toHaveLength(4);
});

test("a number is held to its bounds by all of its digits", () => {
  const { both } = bothForms(scriptText(["rest-arguments shares value=number min=-0.5 max=1"], 'echo "$@"'));

  expect(both(["-.5", "1.000", "100e-2", "1e-999"]).stdout).toBe("-.5 1.000 100e-2 1e-999\n");
  expect(both(["1.000000000000000000001"]).status).toBe(2);
  expect(both(["-0.500000000000000000001"]).status).toBe(2);
});

test("no error shows a secret", () => {
  const { both } = bothForms(scriptText(["option token secret choices=hunter2", "option jobs value=integer"]));

  for (const args of [["--token=hunter"], ["--token", "hunter2", "hunter"], ["--jobs", "--token=hunter2"]]) {
    const { status, stderr, compiledStderr } = both(args);

    expect(status).toBe(2);
    expect(stderr + compiledStderr).not.toContain("hunter");
  }
});

test("parse-args has a config file, and the types that cannot be compiled", () => {
  const declarations = ["config-file search=./tool.toml", "option wait value=duration", "option size value=byte-size"];
  const text = scriptText([...declarations, "option site value=url"], `${show} "$OPT_WAIT" "$OPT_SIZE" "$OPT_SITE"`);
  const folder = scratch({ tool: text, "tool.toml": 'wait = "1m"\nsize = "1K"' });

  expect(run("./tool", ["--size=2K", "--site=a:b"], { cwd: folder }).stdout).toBe("[60000][2048][a:b]");
});

test("a script that parse-args cannot read is told why", () => {
  const { status, stderr } = run("sh", [], { input: `#: flag a\n${evalLine}\necho ran` });

  expect(status).toBe(2);
  expect(stderr).toContain("cannot find the script sh; parse the arguments before any cd, and use compile-args");
});
