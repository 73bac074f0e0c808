import { argument, command, flag, getopt, getoptParse, integer, option, optionalArgument, restArguments } from "jird";
import { describe, expect, test } from "vitest";
import { parse, refusal, values } from "./parsing.js";

const spec = [flag("all", "-a", "--all"), flag("brief", "-b"), option("out", "-o", "--out"), restArguments("files")];
const omitted = { all: false, brief: false, files: [] };

test.each([
  ["short flags cluster", ["-ab"], { all: true, brief: true }],
  ["a short option takes the rest of its word", ["-ofile"], { out: "file" }],
  ["a short option takes the next word", ["-o", "file"], { out: "file" }],
  ["a cluster may end in an option", ["-aob"], { all: true, out: "b" }],
  ["a cluster's last option takes the next word", ["-ao", "b"], { all: true, out: "b" }],
  ["a long option takes what follows the first =", ["--out=a=b"], { out: "a=b" }],
  ["a long option takes the next word", ["--out", "file"], { out: "file" }],
  ["an empty value after = takes no word", ["--out=", "x"], { out: "", files: ["x"] }],
  ["an empty word is a value", ["-o", ""], { out: "" }],
  ["an option takes a word that looks like an option", ["--out", "--all"], { out: "--all" }],
  ["an option takes --", ["-o", "--", "-a"], { out: "--", all: true }],
  ["a flag never takes the next word", ["--all", "true", "-b", "0"], { all: true, brief: true, files: ["true", "0"] }],
  ["= after a short option is part of the value", ["-o=x"], { out: "=x" }],
  ["a lone dash and an empty word are positionals", ["-", ""], { files: ["-", ""] }],
  ["-- ends the options, once", ["--", "-a", "--", "--out"], { files: ["-a", "--", "--out"] }],
  ["options may follow positionals", ["x", "-a", "y"], { all: true, files: ["x", "y"] }],
  ["the last repeat wins", ["-o1", "--out=2", "-aa"], { out: "2", all: true }],
  ["text is never coerced", ["0000", "1e3", "null", "-o", "007"], { out: "007", files: ["0000", "1e3", "null"] }],
  ["text is never unquoted or trimmed", ['--out="a b"', " 'c'\n"], { out: '"a b"', files: [" 'c'\n"] }],
  ["negative numbers are positionals", ["-5", "-0.5", "-.5", "-1e3"], { files: ["-5", "-0.5", "-.5", "-1e3"] }],
  ["@ is plain text without responseFiles", ["@x"], { files: ["@x"] }],
])("%s", (_, words, expected) => {
  expect(values(spec, Object.freeze(words))).toStrictEqual({ ...omitted, ...expected });
});

test.each([
  ["-z", "unknown-option: unknown option -z"],
  ["-az", "unknown-option: unknown option -z"],
  ["-5x", "unknown-option: unknown option -5"],
  ["--zebra=1", "unknown-option: unknown option --zebra"],
  ["--no-all", "unknown-option: unknown option --no-all; --all has no such form"],
  ["-o", "missing-value: -o needs a value"],
  ["x --out", "missing-value: --out needs a value"],
  ["--all=true", "unexpected-value: --all takes no value"],
  ["--all=", "unexpected-value: --all takes no value"],
  ["-y -z", "unknown-option: unknown option -y"],
])("%s is refused", (line, expected) => {
  expect(refusal(spec, line)).toBe(expected);
});

test("a repeatable option takes one word each time", () => {
  expect(values([option("m", "-m", { multiple: true }), argument("from")], "-m a src")).toEqual({
    m: ["a"],
    from: "src",
  });
});

test("a letter may be any character", () => {
  expect(values([flag("a", "-é"), flag("b", "-🙂"), option("c", "-?")], "-é🙂?x")).toEqual({
    a: true,
    b: true,
    c: "x",
  });
});

test("a declared digit makes every negative number an option", () => {
  const digits = [flag("one", "-1"), restArguments("rest")];

  expect(values(digits, "-1 -- -5")).toEqual({ one: true, rest: ["-5"] });
  expect(refusal(digits, "-5")).toBe("unknown-option: unknown option -5");
});

test("-NUM gives a bare number to an option", () => {
  const head = [option("lines", "-n", "-NUM", { value: integer() }), restArguments("rest")];

  expect(values(head, "-25 -0.5")).toEqual({ lines: 25, rest: ["-0.5"] });
  expect(values(head, "-25 -n -3")).toEqual({ lines: -3, rest: [] });
});

test("permute: false ends the options at the first positional", () => {
  expect(values(spec, "-a x -b --", { permute: false })).toEqual({ ...omitted, all: true, files: ["x", "-b", "--"] });
});

test("dashless reads the first word as letters, whose values follow in order", () => {
  const tar = [flag("x", "-x"), option("file", "-f"), option("folder", "-C"), restArguments("rest")];
  const expected = { x: true, file: "a", folder: "b", rest: ["x"] };

  expect(values(tar, "fxC a b x", { dashless: true })).toEqual(expected);
  expect(values(tar, "-xf a -Cb x", { dashless: true })).toEqual(expected);
  expect(values([command("tar", { dashless: true, getopt: tar })], "tar xfC a b x")).toEqual(expected);
  expect(refusal(tar, "xq", { dashless: true })).toBe("unknown-option: unknown option -q");
});

test("200,000 positionals arrive", () => {
  const files = Array.from({ length: 200_000 }, (_, index) => `file${index}`);

  expect(values(spec, files).files.join()).toBe(files.join());
});

test("a parser keeps nothing from one parse to the next", () => {
  const parser = getopt([option("tag", { multiple: true, default: ["a"] }), restArguments("rest")]);

  for (const list of Object.values(getoptParse(parser, []).values)) list.push("x");
  getoptParse(parser, ["--tag=b", "--", "c"]);

  expect(getoptParse(parser, []).values).toEqual({ tag: ["a"], rest: [] });
});

describe("positionals", () => {
  const copy = [argument("from"), optionalArgument("targetFolder")];

  test("fill in order, and an omitted one is absent", () => {
    expect(values([...copy, restArguments("rest")], "a b c d")).toEqual({
      from: "a",
      targetFolder: "b",
      rest: ["c", "d"],
    });
    expect(values(copy, "a")).toStrictEqual({ from: "a" });
  });

  test("too few or too many are refused", () => {
    expect(refusal(copy, "")).toBe("missing-argument: missing argument <from>");
    expect(refusal(copy, "a b c")).toBe('unexpected-argument: unexpected argument "c"');
  });
});

describe("abbreviations", () => {
  const names = [
    flag("verbose", { negatable: true }),
    flag("verb"),
    flag("version"),
    option("color", "--color", "--colour"),
  ];
  const settings = { abbreviations: true };

  test("are off by default", () => {
    expect(refusal(names, "--verbo")).toMatch(/^unknown-option/);
  });

  test.each([
    ["a unique prefix", "--verbo", { verbose: true }],
    ["a whole name that starts another", "--verb", { verb: true, verbose: false }],
    ["a prefix of two names of one option", "--col=red", { color: "red" }],
    ["a prefix of a negation", "--verbose --no-v", { verbose: false }],
  ])("accept %s", (_, line, expected) => {
    expect(values(names, line, settings)).toMatchObject(expected);
  });

  test("an ambiguous one lists what it could be", () => {
    expect(refusal(names, "--ver", settings)).toBe(
      "ambiguous-option: --ver is ambiguous: it could be --verbose, --verb or --version",
    );
  });

  test("never apply to commands", () => {
    expect(refusal([command("build")], "bui", settings)).toMatch(/^unknown-command/);
  });
});

describe("commands", () => {
  const migrate = command("migrate", { aliases: ["m"], getopt: [flag("dryRun", "-n"), optionalArgument("to")] });
  const tool = [
    option("env", "-e", "--env"),
    command("build"),
    command("db", { getopt: [flag("quiet", "-q"), migrate] }),
  ];

  test("nest, and an alias gives the id", () => {
    expect(parse(tool, "db m 7")).toStrictEqual({
      command: "db migrate",
      values: { quiet: false, dryRun: false, to: "7" },
    });
  });

  test.each(["-ex db -q migrate -n", "db -ex migrate -qn", "db migrate -nqe x"])(
    "take a parent's options in %s",
    (line) => {
      expect(values(tool, line)).toEqual({ env: "x", quiet: true, dryRun: true });
    },
  );

  test("an option's value is never the command", () => {
    expect(parse(tool, "--env db build")).toEqual({ command: "build", values: { env: "db" } });
  });

  test("may be left out", () => {
    expect(parse(tool, "")).toStrictEqual({ command: undefined, values: {} });
    expect(parse(tool, "db").command).toBe("db");
  });

  test("a command's option is unknown before it and in its siblings", () => {
    expect(refusal(tool, "-q db")).toMatch(/^unknown-option/);
    expect(refusal(tool, "build -q")).toMatch(/^unknown-option/);
  });

  test("-- before a command ends its options too", () => {
    expect(values(tool, "-- db migrate -n")).toMatchObject({ dryRun: false, to: "-n" });
  });

  test("inherit permute, unless they set it", () => {
    const nested = [command("a", { getopt: spec }), command("b", { getopt: spec, permute: true })];

    expect(values(nested, "a -b x -a", { permute: false })).toMatchObject({ brief: true, files: ["x", "-a"] });
    expect(values(nested, "b x -a", { permute: false })).toMatchObject({ all: true, files: ["x"] });
  });
});

describe("names that objects inherit", () => {
  test.each(["constructor", "__proto__", "toString"])("%s is an ordinary unknown name", (name) => {
    expect(refusal([command("build")], name)).toBe(`unknown-command: unknown command "${name}"`);
    expect(refusal(spec, `--${name}.x=1`)).toBe(`unknown-option: unknown option --${name}.x`);
  });

  test.each(["constructor", "__proto__", "toString"])("%s is an ordinary id", (name) => {
    expect(Object.entries(values([option(name, "-x")], "-x1"))).toEqual([[name, "1"]]);
    expect(values([option(name, "-x")], "")[name]).toBeUndefined();
    expect(parse([command(name)], name).command).toBe(name);
  });
});

test("long runs of positionals keep their order around options and --", () => {
  const run = (name, length) => Array.from({ length }, (_, index) => (index % 9 === 8 ? "" : `${name}${index}`));
  const [first, second, third] = [run("a", 40), run("b", 20), run("-c", 90)];
  const words = [...first, "-o", "x", "-", ...second, "-a", "--", ...third];

  expect(values(spec, words)).toStrictEqual({
    all: true,
    brief: false,
    out: "x",
    files: [...first, "-", ...second, ...third],
  });
});
