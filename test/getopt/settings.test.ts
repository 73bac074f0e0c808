import { argument, choice, command, duration, flag, integer, option, optionalArgument, restArguments } from "jird";
import { describe, expect, test } from "vitest";
import { parse, refusal, runCommand, values } from "./parsing.js";

test.each([
  ["dryRun", "--dry-run"],
  ["dry_run", "--dry-run"],
  ["maxHTTPSize", "--max-http-size"],
  ["ipv6Only", "--ipv6-only"],
])("with no names, %s is %s", (id, name) => {
  expect(values([flag(id)], name)).toEqual({ [id]: true });
});

test("an omitted flag is false, and an omitted option is absent", () => {
  expect(values([flag("a"), option("b")], "")).toStrictEqual({ a: false });
});

describe("default", () => {
  test("a string goes through value, and anything else is used as it is", () => {
    const spec = [
      option("wait", { value: duration(), default: "2s" }),
      option("jobs", { value: integer({ min: 1 }), default: 0 }),
      option("none", { default: null }),
      option("ports", { value: integer(), multiple: true, default: ["80", 443] }),
      optionalArgument("count", { value: integer(), default: "3" }),
      restArguments("paths", { default: ["."] }),
    ];

    expect(values(spec, "")).toEqual({ wait: 2000, jobs: 0, none: null, ports: [80, 443], count: 3, paths: ["."] });
  });

  test("a given value replaces it, even an empty one", () => {
    const spec = [option("name", { default: "x" }), option("tag", { multiple: true, default: ["a"] })];

    expect(values(spec, "--name= --tag b")).toEqual({ name: "", tag: ["b"] });
  });

  test("a bad one is named as the default, and only when it is needed", () => {
    const spec = [option("jobs", { value: integer(), default: "many" })];

    expect(refusal(spec, "")).toBe('invalid-value: the default of --jobs must be an integer, got "many"');
    expect(values(spec, "--jobs 2")).toEqual({ jobs: 2 });
  });
});

test.each([
  [option("name", "-n", "--name", { required: true }), "missing-option: missing option --name", "--name="],
  [option("tag", "-t", { required: true, multiple: true }), "missing-option: missing option -t", "-ta"],
  [flag("yes", { required: true }), "missing-option: missing option --yes", "--yes"],
  [restArguments("inputFiles", { required: true }), "missing-argument: missing argument <input-files>", "a"],
  [argument("from", { placeholder: "source" }), "missing-argument: missing argument <source>", "a"],
])("what is required must be given (%#)", (specifier, message, line) => {
  expect(refusal([specifier], "")).toBe(message);
  expect(refusal([specifier], line)).toMatch(/^accepted/);
});

test("multiple gathers one value for each occurrence", () => {
  const spec = [option("port", "-p", "--port", { multiple: true, value: integer() })];

  expect(values(spec, "-p1 --port 2 --port=1")).toEqual({ port: [1, 2, 1] });
  expect(values(spec, "")).toEqual({ port: [] });
  expect(refusal(spec, "-p1 -p2,3")).toBe('invalid-value: --port must be an integer, got "2,3"');
});

test.each([
  ["", 0],
  ["-vvv", 3],
  ["-v --verbose", 2],
  ["-vv --no-verbose -v", 1],
])("count makes %j into %i", (line, verbose) => {
  expect(values([flag("verbose", "-v", "--verbose", { count: true, negatable: true })], line)).toEqual({ verbose });
});

test.each([
  ["", true],
  ["--no-color", false],
  ["--no-color --color", true],
  ["--color --no-color", false],
])("negatable makes %j into %s", (line, color) => {
  expect(values([flag("color", { negatable: true, default: true })], line)).toEqual({ color });
});

test("the negation of --no-x is --x", () => {
  expect(values([flag("noCache", { negatable: true })], "--no-cache --cache")).toEqual({ noCache: false });
});

describe("implicit", () => {
  const when = { value: choice(["always", "never", "auto"]), implicit: "always", default: "auto" };
  const spec = [option("color", "-c", "--color", when), restArguments("rest")];

  test.each([
    ["", "auto", []],
    ["--color never", "always", ["never"]],
    ["-c never", "always", ["never"]],
    ["--color=never", "never", []],
    ["-cnever", "never", []],
  ])("makes %j into %s", (line, color, rest) => {
    expect(values(spec, line)).toEqual({ color, rest });
  });

  test("does not stand in for an empty value", () => {
    expect(refusal(spec, "--color=")).toMatch(/^invalid-value/);
  });

  test("is read like a default", () => {
    const levels = [option("a", { value: integer(), implicit: "6", multiple: true }), option("b", { implicit: true })];

    expect(values(levels, "--a --a=1 --b")).toEqual({ a: [6, 1], b: true });
  });
});

describe("passthrough", () => {
  const own = [flag("verbose", "-v", "--verbose"), option("user", "-u")];
  const rest = restArguments("rest", { passthrough: true });

  test("takes every word once the positionals before it are filled", () => {
    const spec = [own, argument("image"), rest];

    expect(values(spec, "-u me IMAGE -v -- --x")).toEqual({
      verbose: false,
      user: "me",
      image: "IMAGE",
      rest: ["-v", "--", "--x"],
    });
    expect(refusal(spec, "-x IMAGE")).toBe("unknown-option: unknown option -x");
  });

  test.each([
    ["-v ls -v", true, ["ls", "-v"]],
    ["-v --other -v", true, ["--other", "-v"]],
    ["-vx -v", false, ["-vx", "-v"]],
    ["-vux y", true, ["y"]],
    ["-- -v --", false, ["-v", "--"]],
  ])("with none before it, starts at the first word of %j that is no declared option", (line, verbose, words) => {
    expect(values([own, rest], line)).toMatchObject({ verbose, rest: words });
  });
});

test("inherited: false keeps an option before the command, and frees its name", () => {
  const spec = [
    option("folder", "-C", { inherited: false }),
    command("commit", { getopt: [option("reuse", "-C")] }),
    command("log"),
  ];

  expect(values(spec, "-C here commit -C HEAD")).toEqual({ folder: "here", reuse: "HEAD" });
  expect(refusal(spec, "log -C here")).toMatch(/^unknown-option/);
});

test("what is hidden still works", () => {
  expect(parse([command("x", { hidden: true, getopt: [flag("y", { hidden: true })] })], "x --y").values).toEqual({
    y: true,
  });
});

describe("deprecated", () => {
  const spec = [
    flag("old", { deprecated: "use --new", env: "OLD" }),
    command("rm", { deprecated: true }),
    command("ls"),
  ];

  test("adds warnings only when it is used", () => {
    expect(parse(spec, "ls")).not.toHaveProperty("warnings");
    expect(parse(spec, "rm --old").warnings).toEqual([
      "the command rm is deprecated",
      "--old is deprecated: use --new",
    ]);
    expect(parse(spec, "ls", { env: { OLD: "1" } }).warnings).toEqual(["OLD is deprecated: use --new"]);
  });

  test("a tool warns and goes on", async () => {
    expect(await runCommand([spec[0]], () => "done", "--old")).toEqual({
      status: 0,
      stdout: "done\n",
      stderr: "tool go: warning: --old is deprecated: use --new\n",
    });
  });
});
