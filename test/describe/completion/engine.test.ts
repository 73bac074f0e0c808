import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  argument,
  choice,
  command,
  configFile,
  createMulticall,
  exactlyOne,
  flag,
  integer,
  lazy,
  listOf,
  option,
  outputFile,
  path,
  restArguments,
  undeclaredOptions,
} from "jird";
import { completeTool } from "jird/testing";
import { afterEach, describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { run } from "../../support/processes.js";
import { scratch } from "../../support/scratch.js";

const handler = () => expect.unreachable("a Tab ran a handler");

/** What Tab offers at the end of `line`, which follows the name of a command with this spec. */
function offers(getopt, line, { env = {}, dashless = false, ...settings } = {}) {
  const multicall = createMulticall({ name: "tool", ...settings });

  multicall.defineEntryPoint("run", { getopt, dashless }, handler);
  return completeTool(["run", ...line.split(" ")], { multicall, env });
}

const colours = { value: choice(["red", "rose", "blue"]) };

afterEach(() => void vi.useRealTimers());

describe("commands", () => {
  function makeTool() {
    const multicall = createMulticall({ name: "tool", layers: { engine: "2" } });

    multicall.defineGlobalOptions([flag("verbose")]);
    multicall.defineEntryPoint("remove", { aliases: ["rm"], getopt: [flag("force")] }, handler);
    multicall.defineEntryPoint("report", { hidden: true, getopt: [flag("full")] }, handler);
    multicall.defineEntryPoint("db user add", { getopt: [argument("role", colours)] }, handler);
    multicall.defineEntryPoint("later", { getopt: [flag("soon")] }, lazy(handler));
    return multicall;
  }

  test.each([
    ["names and aliases, but none that is hidden", "r", ["remove", "rm"]],
    ["at any depth", "db user ", ["add"]],
    ["after a global option", "--verbose db u", ["user"]],
    ["a global option after them", "db user add --v", ["--verbose"]],
    ["the options of an alias", "rm --f", ["--force"]],
    ["the options of a hidden one that was typed", "report --f", ["--full"]],
    ["the options of a lazy one, which is not loaded", "later --s", ["--soon"]],
    ["nothing after an unknown one", "nonsense --", []],
    ["nothing for a name that objects inherit", "constructor ", []],
    ["the topics of help", "help db ", ["user"]],
    ["no topics below an unknown one", "help nonsense ", []],
    ["the commands of meta", "meta --man re", ["remove"]],
    ["no second format for meta", "meta --json --m", []],
    ["the layers of version", "version -l ", ["tool", "engine", "jird", "node"]],
    ["the shells of completion", "completion ", ["bash", "zsh", "fish", "powershell", "nushell"]],
  ])("offers %s", async (_, line, expected) => {
    expect(await completeTool(line.split(" "), { multicall: makeTool() })).toEqual(expected);
  });

  test("a link starts at its command, and has --version", async () => {
    const through = { multicall: makeTool(), argv0: "/bin/db" };

    expect(await completeTool([""], through)).toEqual(["user"]);
    expect(await completeTool(["--vers"], through)).toEqual(["--version"]);
  });

  test("the default command's words are offered until another command is named", async () => {
    const multicall = makeTool();

    multicall.defineEntryPoint("paint", { getopt: [restArguments("with", colours), option("base", colours)] }, handler);
    multicall.setDefaultEntryPoint("paint");

    expect(await completeTool(["r"], { multicall })).toEqual(["remove", "rm", "red", "rose"]);
    expect(await completeTool(["red", "b"], { multicall })).toEqual(["blue"]);
    expect(await completeTool(["--base", "b"], { multicall })).toEqual(["blue"]);
    expect(await completeTool(["--base=b"], { multicall })).toEqual(["--base=blue"]);
    expect(await completeTool(["remove", "--b"], { multicall })).toEqual([]);
  });

  test("those in a handler's own spec are offered too", async () => {
    expect(await offers([command("up"), command("down")], "u")).toEqual(["up"]);
  });
});

describe("options", () => {
  const spec = [
    flag("all", "-a", "--all"),
    flag("cache", { negatable: true }),
    flag("verbose", "-v", { count: true }),
    flag("internal", { hidden: true }),
    flag("json", { conflicts: ["all"] }),
    option("tag", { multiple: true }),
    option("lines", "-NUM", "-n"),
  ];

  test("all that are not hidden are offered, each in every spelling", async () => {
    const own = ["-a", "--all", "--cache", "--no-cache", "-v", "--json", "--tag", "-n"];

    expect(await offers(spec, "-")).toEqual(["-h", "--help", ...own]);
  });

  test("one that was used is left out, unless it may be repeated", async () => {
    expect(await offers(spec, "-hv --no-cache --tag x -5 -")).toEqual(["-a", "--all", "-v", "--json", "--tag"]);
  });

  test("a conflict leaves out either side", async () => {
    expect(await offers(spec, "-a --j")).toEqual([]);
    expect(await offers(spec, "--json --a")).toEqual([]);
    expect(await offers([flag("up"), flag("down"), exactlyOne("up", "down")], "--up --")).toEqual(["--help"]);
  });

  test("a conflict between an option and a positional leaves out either", async () => {
    const rivals = [flag("all"), restArguments("names", { ...colours, conflicts: ["all"] })];

    expect(await offers(rivals, "red --a")).toEqual([]);
    expect(await offers(rivals, "--all r")).toEqual([]);
  });

  test("none is offered once options have ended", async () => {
    const rest = restArguments("words", colours);

    expect(await offers([spec, rest], "-- -")).toEqual([]);
    expect(await offers([spec, rest], "red -", { permute: false })).toEqual([]);
    expect(await offers([spec, argument("image"), restArguments("command", { passthrough: true })], "x --a")).toEqual(
      [],
    );
  });

  test("they are offered without a dash where nothing else may stand", async () => {
    expect(await offers([flag("all"), argument("name")], "x ")).toEqual(["-h", "--help", "--all"]);
    expect(await offers([flag("all"), restArguments("names", colours)], "r", { dashless: true })).toEqual([]);
  });

  test("a mistake earlier in the line does not stop them", async () => {
    expect(await offers(spec, "--nonsense --ca")).toEqual(["--cache"]);
  });
});

describe("values", () => {
  const spec = [flag("verbose", "-v"), option("colour", "-c", "--colour", colours)];

  test.each([
    ["--colour r", ["red", "rose"]],
    ["--colour=r", ["--colour=red", "--colour=rose"]],
    ["-vcb", ["-vcblue"]],
    ["-vc b", ["blue"]],
    ["-c", ["-c"]],
    ["--colour -", []],
    ["-xcb", []],
    ["--col=b", []],
  ])("after %s come %j", async (line, expected) => {
    expect(await offers(spec, line)).toEqual(expected);
  });

  test("an abbreviation leads to its option's", async () => {
    expect(await offers(spec, "--col=b", { abbreviations: true })).toEqual(["--col=blue"]);
  });

  test("an optional one is offered only within the word", async () => {
    const optional = [option("paint", { ...colours, implicit: "red" }), argument("size", { complete: ["big"] })];

    expect(await offers(optional, "--paint=b")).toEqual(["--paint=blue"]);
    expect(await offers(optional, "--paint b")).toEqual(["big"]);
  });

  test("each positional has its own, and a choice that would be read as an option waits for --", async () => {
    const two = [argument("first", colours), argument("second", { value: choice(["-1", "-x", "y"]) })];

    expect(await offers(two, "red ")).toEqual(["-1", "y"]);
    expect(await offers(two, "red -1")).toEqual(["-1"]);
    expect(await offers(two, "red -- -")).toEqual(["-1", "-x"]);
  });

  test("a list offers the items that it lacks, with commas escaped", async () => {
    const list = [option("with", { value: listOf(choice(["a", "b", "c,d"])) })];

    expect(await offers(list, "--with=a,")).toEqual(["--with=a,b", "--with=a,c\\,d"]);
    expect(await offers(list, "--with c\\,d,")).toEqual(["c\\,d,a", "c\\,d,b"]);
  });

  test("a schema's enum gives choices", async () => {
    expect(await offers([argument("size", { value: z.enum(["big", "small"]) })], "s")).toEqual(["small"]);
  });

  test("paths and untyped text are files, and numbers, secrets and undeclared options are not", async () => {
    const folder = scratch({ "a.txt": "", "b/c.txt": "", ".hidden": "" });
    const files = (settings) => offers([option("x", settings)], `--x ${folder}/`);

    expect(await files({})).toEqual([`${folder}/a.txt`, `${folder}/b/`]);
    expect(await files({ value: path({ kind: "directory" }) })).toEqual([`${folder}/b/`]);
    expect(await files({ value: integer() })).toEqual([]);
    expect(await files({ secret: true })).toEqual([]);
    expect(await offers([option("x", { ...colours, secret: true })], "--x ")).toEqual([]);
    expect(await offers([undeclaredOptions("extra")], `--any=${folder}/`)).toEqual([]);
  });

  test("a response file counts as its words; one that is missing, broken or a pipe is passed over", async () => {
    const folder = scratch({ good: "--colour", broken: "'" });
    const after = (file, line) => offers(spec, `@${folder}/${file} ${line}`, { responseFiles: true });
    run("mkfifo", [join(folder, "pipe")]);

    expect(await after("good", "b")).toEqual(["blue"]);
    for (const file of ["missing", "broken", "pipe"]) expect(await after(file, "-cb")).toEqual(["-cblue"]);
  });
});

describe("an author's completer", () => {
  test("gets the prefix, and converted values from every source, less those that are wrong", async () => {
    const complete = vi.fn(() => []);
    const folder = scratch({ "tool.json": '{ "filed": "4" }' });
    const number = (id, settings?) => option(id, { value: integer(), ...settings });

    const spec = [
      [number("typed"), number("set", { env: "SET" }), number("filed"), number("preset", { default: "7" })],
      [number("wrong"), number("absent", { required: true }), flag("loud"), configFile(), option("x", { complete })],
    ];
    await offers(spec, `--config ${folder}/tool.json --typed 1 --wrong soon --x=ab`, { env: { SET: "2" } });

    expect(complete).toHaveBeenCalledOnce();
    expect(complete.mock.calls.flat()).toEqual([
      { prefix: "ab", values: { typed: 1, set: 2, filed: 4, preset: 7, loud: false } },
    ]);
  });

  test("may be async and give any iterable, which is filtered and freed of repeats", async () => {
    const complete = async () => new Set(["ab", { value: "ab", help: "again" }, { value: "ac" }, "b"]);

    expect(await offers([argument("x", { complete })], "a")).toEqual(["ab", "ac"]);
  });

  test("makes no other value function run, and no output file appear", async () => {
    const file = join(scratch(), "out");
    const spec = [
      option("costly", { value: handler }),
      option("output", { value: outputFile() }),
      argument("x", { complete: ({ values }) => [typeof values.output] }),
    ];

    expect(await offers(spec, `--costly 1 --output ${file} `)).toEqual(["object"]);
    expect(existsSync(file)).toBe(false);
  });

  test.each([
    ["throws", () => JSON.parse("")],
    ["rejects", async () => JSON.parse("")],
    ["gives nothing", () => undefined],
  ])("that %s yields no candidates", async (_, complete) => {
    expect(await offers([argument("x", { complete })], "")).toEqual([]);
  });

  test("has two seconds", async () => {
    const taking = (delay) => () => new Promise<string[]>((resolve) => setTimeout(resolve, delay, ["late"]));
    vi.useFakeTimers();

    const results = [1990, 2010].map((delay) => offers([argument("x", { complete: taking(delay) })], ""));
    await vi.advanceTimersByTimeAsync(2020);

    expect(await Promise.all(results)).toEqual([["late"], []]);
  });
});
