import {
  argument,
  choice,
  command,
  createMulticall,
  currentProgram,
  currentProgramString,
  flag,
  lazy,
  option,
  optionalArgument,
  restArguments,
} from "jird";
import { describe, expect, test, vi } from "vitest";
import { failed, printed, runnerFor } from "../support/tools.js";

const echo = (...args) => `${currentProgramString()} ${JSON.stringify(args)}`;

function makeTool() {
  const tool = createMulticall({ name: "mytool", version: "1.0.0" });

  tool.defineEntryPoint(
    "greet",
    {
      aliases: ["hi"],
      getopt: [argument("name"), restArguments("others"), option("mood", { value: choice(["happy", "sad"]) })],
    },
    echo,
  );
  tool.defineGroup("db", { help: "The database" });
  tool.defineEntryPoint("db migrate", { getopt: [optionalArgument("step")] }, echo);
  tool.defineEntryPoint("db user add", { getopt: 1 }, echo);
  tool.defineEntryPoint("raw", {}, echo);
  tool.defineEntryPoint("secret", { hidden: true, getopt: [] }, echo);
  return tool;
}

const run = runnerFor(makeTool());

describe("the first argument", () => {
  test.each([
    ["greet Ada Bo Cy --mood sad", 'mytool greet ["Ada",["Bo","Cy"],{"mood":"sad"}]'],
    ["hi Ada", 'mytool greet ["Ada",[],{}]'],
    ["db migrate 3", 'mytool db migrate ["3",{}]'],
    ["db user add ada", 'mytool db user add ["ada",{}]'],
    ["secret", "mytool secret [{}]"],
  ])("%s calls its handler", async (line, output) => {
    expect(await run(line)).toEqual(printed(`${output}\n`));
  });

  test("an entry point with no getopt gets every word, --help and -- included", async () => {
    expect(await run("raw --help -- -x")).toEqual(printed('mytool raw [["--help","--","-x"],{}]\n'));
  });

  test("no arguments show the help, and a group alone shows its own", async () => {
    expect(await run("")).toEqual(await run("help"));
    expect(await run("db")).toEqual(await run("help db"));
    expect((await run("db user")).stdout).toContain("Usage: mytool db user [options] <command>");
  });

  test.each(["constructor", "__proto__", "toString"])("%s is an ordinary unknown name", async (name) => {
    expect(await run(name)).toEqual(failed(`mytool: unknown command "${name}"\nTry 'mytool --help'.\n`));
    expect(await run("greet Ada", { argv0: name })).toMatchObject({ status: 0 });
  });

  test.each([
    ["gret Ada", /^mytool: unknown command "gret".*greet/s],
    ["db migrat", /^mytool db: unknown command "migrat".*migrate/s],
    ["greet Ada --mod sad", /^mytool greet: unknown option --mod.*--mood/s],
    ["greet Ada --mood hapy", /^mytool greet: --mood must be one of happy, sad, got "hapy".*happy/s],
  ])("the typo in %s gets a suggestion", async (line, message) => {
    expect(await run(line)).toEqual(failed(expect.stringMatching(message)));
  });

  test("a hidden command is never suggested", async () => {
    expect((await run("secrt")).stderr).not.toContain("secret");
  });
});

describe("the invoked name", () => {
  test.each(["greet", "/usr/bin/greet", "-greet", "./greet.js", "greet.mjs", "greet.cjs", "greet.ts", "greet.exe"])(
    "%s names the command",
    async (argv0) => {
      expect(await run("Ada", { argv0 })).toEqual(printed('greet ["Ada",[],{}]\n'));
    },
  );

  test("an alias and a group are names too", async () => {
    expect(await run("Ada", { argv0: "hi" })).toEqual(printed('hi ["Ada",[],{}]\n'));
    expect(await run("migrate", { argv0: "db" })).toEqual(printed("db migrate [null,{}]\n"));
  });

  test("through a link, a command's name is only an argument", async () => {
    expect(await run("help", { argv0: "greet" })).toEqual(printed('greet ["help",[],{}]\n'));
  });

  test("through a link, errors and help use the link's name, and --version works", async () => {
    expect((await run("", { argv0: "greet" })).stderr).toBe("greet: missing argument <name>\nTry 'greet --help'.\n");
    expect((await run("-h", { argv0: "greet" })).stdout).toContain("Usage: greet [options] <name> [others]...");
    expect(await run("--version", { argv0: "greet" })).toEqual(printed("mytool 1.0.0\n"));
  });

  test("a link has no link options", async () => {
    expect((await run("Ada --list", { argv0: "greet" })).stderr).toContain("unknown option --list");
  });
});

describe("a default entry point", () => {
  const tool = makeTool();
  const run = runnerFor(tool);
  tool.setDefaultEntryPoint("greet");

  test.each([
    ["Ada Bo", '["Ada",["Bo"],{}]'],
    ["--mood sad Ada", '["Ada",[],{"mood":"sad"}]'],
  ])("gets all of %s", async (line, args) => {
    expect(await run(line)).toEqual(printed(`mytool greet ${args}\n`));
  });

  test("runs when there are no arguments", async () => {
    expect((await run("")).stderr).toContain("mytool greet: missing argument <name>");
  });

  test("leaves other commands, --help and --version alone", async () => {
    expect((await run("db migrate")).stdout).toContain("mytool db migrate");
    expect((await run("--help")).stdout).toContain("Usage: mytool [options] <command>");
    expect(await run("--version")).toEqual(printed("mytool 1.0.0\n"));
    expect(tool.multicallDefault).toBe("greet");
  });

  test("that does not exist is named", async () => {
    const other = makeTool();
    other.setDefaultEntryPoint("absent");

    expect(await runnerFor(other)("x")).toEqual(failed('mytool: the default entry point "absent" is not defined\n'));
  });
});

test("a command may have a handler and subcommands", async () => {
  const tool = createMulticall({ name: "git" });
  tool.defineEntryPoint("remote", { getopt: [flag("verbose", "-v")] }, echo);
  tool.defineEntryPoint("remote add", { getopt: [argument("name")] }, echo);
  tool.defineEntryPoint("remote-ext", { getopt: [] }, echo);
  const run = runnerFor(tool);

  expect(await run("remote -v")).toEqual(printed('git remote [{"verbose":true}]\n'));
  expect(await run("remote add -v up")).toEqual(printed('git remote add ["up",{"verbose":true}]\n'));
  expect(await run("remote-ext")).toEqual(printed("git remote-ext [{}]\n"));
});

test("a handler whose own spec has commands gets the values and the command", async () => {
  const tool = createMulticall({ name: "git" });
  const getopt = [flag("quiet", "-q"), command("drop", { getopt: [command("one", { getopt: [argument("entry")] })] })];
  tool.defineEntryPoint("stash", { getopt }, echo);
  const run = runnerFor(tool);

  expect(await run("stash drop one 3")).toEqual(
    printed('git stash drop one [{"quiet":false,"entry":"3"},"drop one"]\n'),
  );
  expect(await run("stash -q")).toEqual(printed('git stash [{"quiet":true}]\n'));
});

describe("global options", () => {
  const tool = createMulticall({ name: "mytool" });
  const globals = tool.defineGlobalOptions([flag("verbose", "-v", { count: true }), option("zone", { default: "eu" })]);
  const run = runnerFor(tool);

  tool.defineEntryPoint("show", { getopt: [flag("own")] }, async (options) => {
    await new Promise((resolve) => setTimeout(resolve, 5));
    return { options, globals: globals.get(), program: currentProgram.get() };
  });

  test("stand before or after the command, and stay out of its options", async () => {
    expect(JSON.parse((await run("-v show -v --own")).stdout)).toEqual({
      options: { own: true },
      globals: { verbose: 2, zone: "eu" },
      program: ["show", "mytool"],
    });
  });

  test("do not leak between runs that overlap", async () => {
    const runs = await Promise.all(["us", "jp"].map((zone) => run(`--zone ${zone}`, { argv0: "show" })));

    expect(runs.map(({ stdout }) => JSON.parse(stdout).globals.zone)).toEqual(["us", "jp"]);
  });

  test("hold their defaults outside a run", () => {
    expect(globals.get()).toEqual({ verbose: 0, zone: "eu" });
  });

  test("that are required do not stand in the way of a built-in", async () => {
    const strict = createMulticall({ name: "mytool", version: "2" });
    strict.defineGlobalOptions([option("token", { required: true })]);

    expect(await runnerFor(strict)("version")).toEqual(printed("mytool 2\n"));
  });
});

describe("a lazy entry point", () => {
  test("loads its module only when it is called", async () => {
    const load = vi.fn(async () => ({ default: echo }));
    const tool = createMulticall({ name: "mytool" });
    tool.defineEntryPoint("deploy", { getopt: [argument("target")] }, lazy(load));
    const run = runnerFor(tool);

    for (const line of ["help", "deploy --help", "deploy", "meta"]) await run(line);
    expect(load).not.toHaveBeenCalled();
    expect(await run("deploy prod")).toEqual(printed('mytool deploy ["prod",{}]\n'));
  });

  test("says when its module has no default function", async () => {
    await expect(lazy(async () => ({}))()).rejects.toThrow("must export its function as the default");
  });
});

test("a bad spec fails when its command is used, and spares the others", async () => {
  const tool = makeTool();
  tool.defineEntryPoint("broken", { getopt: [flag("a", "-x"), flag("b", "-x")] }, echo);
  const run = runnerFor(tool);

  expect((await run("greet Ada")).status).toBe(0);
  expect(await run("broken")).toEqual(failed(expect.stringContaining('bad spec for broken: "b" reuses the name -x')));
});
