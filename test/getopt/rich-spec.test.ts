import {
  argument,
  command,
  flag,
  getopt,
  integer,
  json,
  listOf,
  logOptions,
  option,
  optionalArgument,
  restArguments,
  url,
} from "jird";
import { describe, expect, test } from "vitest";
import { parse, refusal, runCommand, values } from "./parsing.js";

describe("defaultFrom", () => {
  const output = option("output", { env: "OUT", defaultFrom: ({ input }) => `${input}.gz` });

  test("sees the values that are declared after it, and yields to every source", () => {
    const spec = [output, argument("input")];

    expect(values(spec, "a")).toEqual({ input: "a", output: "a.gz" });
    expect(values(spec, "a --output b").output).toBe("b");
    expect(values(spec, "a", { env: { OUT: "c" } }).output).toBe("c");
  });

  test("sees earlier computed defaults, and its text goes through value", () => {
    const spec = [
      option("low", { value: integer(), defaultFrom: () => "2" }),
      flag("even", { defaultFrom: ({ low }) => low % 2 === 0 }),
      restArguments("all", { value: integer(), defaultFrom: ({ low }) => [low, `${low + 1}`] }),
    ];

    expect(values(spec, "")).toEqual({ low: 2, even: true, all: [2, 3] });
    expect(refusal([option("n", { value: integer(), defaultFrom: () => "x" })], "")).toBe(
      'invalid-value: the default of --n must be an integer, got "x"',
    );
  });

  test("is not called when a source gives the value", () => {
    expect(values([optionalArgument("a", { defaultFrom: () => expect.unreachable() })], "x")).toEqual({ a: "x" });
  });

  test("giving undefined leaves it to default, or to required", () => {
    const defaultFrom = () => undefined;

    expect(values([option("a", { defaultFrom, default: "x" }), option("b", { defaultFrom })], "")).toStrictEqual({
      a: "x",
    });
    expect(refusal([option("a", { defaultFrom, required: true })], "")).toBe("missing-option: missing option --a");
    expect(values([option("a", { defaultFrom: () => "x", required: true })], "")).toEqual({ a: "x" });
  });
});

describe("minCount and maxCount", () => {
  const files = restArguments("files", { minCount: 2, maxCount: 3, env: "FILES" });

  test.each([
    ["", "missing-argument: missing argument <files> (or set FILES)"],
    ["a", "too-few-values: <files> needs at least 2 values, got 1"],
    ["a b c d", "too-many-values: <files> takes at most 3 values, got 4"],
  ])("refuse %j", (line, message) => expect(refusal([files], line)).toBe(message));

  test("take both ends of the range", () => {
    expect([values([files], "a b").files, values([files], "a b c").files]).toEqual([
      ["a", "b"],
      ["a", "b", "c"],
    ]);
  });

  test("name the source, and count occurrences, not words", () => {
    const point = option("point", { words: ["x", "y"], multiple: true, maxCount: 1 });

    expect(refusal([files], "", { env: { FILES: "a" } })).toBe("too-few-values: FILES needs at least 2 values, got 1");
    expect(values([point], "--point 1 2").point).toEqual([["1", "2"]]);
    expect(refusal([point], "--point 1 2 --point 3 4")).toBe("too-many-values: --point takes at most 1 value, got 2");
  });

  test("do not count the last argument", () => {
    expect(values([files, argument("to", { last: true })], "a b c d")).toEqual({ files: ["a", "b", "c"], to: "d" });
  });
});

describe("words", () => {
  const point = option("point", "-p", "--point", { words: ["x", "y"], value: integer(), env: "POINT" });
  const spec = [point, flag("all", "-a"), restArguments("rest")];

  test.each(["--point 1 -2 z", "--point=1 -2 z", "z -ap1 -2", "-p a b z -p 1 -2"])("reads %s", (line) => {
    expect(values(spec, line)).toMatchObject({ point: [1, -2], rest: ["z"] });
  });

  test("says what is missing or wrong", () => {
    expect(refusal(spec, "-p 1")).toBe("missing-value: -p needs 2 values: <x> <y>");
    expect(refusal(spec, "-p 1 -a")).toBe('invalid-value: --point must be an integer, got "-a"');
  });

  test("a variable holds the words", () => {
    expect(values(spec, "", { env: { POINT: " 1\t2" } }).point).toEqual([1, 2]);
    expect(refusal(spec, "", { env: { POINT: "1" } })).toBe('invalid-value: POINT must be 2 words, got "1"');
  });

  test("a default has the value's shape", () => {
    const settings = { words: ["x", "y"], value: integer() };

    expect(values([option("a", { ...settings, default: ["1", 2] })], "").a).toEqual([1, 2]);
    expect(values([option("a", { ...settings, multiple: true, default: [["1", 2]] })], "").a).toEqual([[1, 2]]);
    expect(() => values([option("a", { ...settings, default: "1 2" })], "")).toThrow("needs an array of 2 values");
  });
});

test("an attached value never takes the next word", () => {
  const spec = [option("define", "-D", "--define", { attached: true, multiple: true })];

  expect(values(spec, "-Da --define=b --define=").define).toEqual(["a", "b", ""]);
  expect(refusal(spec, "-D a")).toBe("missing-value: -D needs its value attached, as in -D<define>");
  expect(refusal(spec, "--define a")).toBe("missing-value: --define needs its value attached, as in --define=<define>");
});

describe("requiredIf", () => {
  const spec = [
    option("host", { env: "HOST", requiredIf: { mode: ["ssh", "ftp"], local: false } }),
    option("mode", { default: "ssh" }),
    flag("local"),
  ];

  test("demands the option when every condition holds, by a default too", () => {
    const message = "missing-requirement: --host is required when --mode is ssh or ftp and --local is off";

    expect([refusal(spec, ""), refusal(spec, "--mode ftp")]).toEqual([message, message]);
    expect(values(spec, "--local").host).toBeUndefined();
    expect(values(spec, "--mode file").host).toBeUndefined();
    expect(values(spec, "", { env: { HOST: "h" } }).host).toBe("h");
  });

  test("looks at converted values, in lists and in parents too", () => {
    const go = command("go", { getopt: [optionalArgument("key", { requiredIf: { port: 443 } })] });
    const nested = [option("port", { value: integer(), multiple: true }), go];

    expect(refusal(nested, "--port 80 --port 0443 go")).toBe(
      "missing-requirement: <key> is required when --port has 443",
    );
    expect(values(nested, "--port 80 go")).toEqual({ port: [80] });
  });
});

describe("beforeCommand", () => {
  const build = command("build", { getopt: [argument("target")] });
  const spec = [flag("all", "-a"), argument("project", { beforeCommand: true }), build];

  test("takes the first word, whatever it is called, and does not end the options", () => {
    expect(parse(spec, "build -a build x", { permute: false })).toEqual({
      command: "build",
      values: { all: true, project: "build", target: "x" },
    });
  });

  test("says what is missing", () => {
    expect(refusal(spec, "")).toBe("missing-argument: missing argument <project>");
    expect(refusal(spec, "site biuld")).toBe('unknown-command: unknown command "biuld"; did you mean build?');
  });

  test("reaches a handler among the options", async () => {
    const own = [argument("project", { beforeCommand: true }), argument("file")];

    expect((await runCommand(own, (...args) => JSON.stringify(args), "a b")).stdout).toBe('["b",{"project":"a"}]\n');
  });
});

describe("afterDashes", () => {
  const words = restArguments("words", { afterDashes: true });
  const spec = [flag("all", "-a"), restArguments("files"), words];
  const many = Array.from({ length: 40 }, (_, index) => `w${index}`);

  test.each([true, false])("divides the words at the first --, with permute: %s", (permute) => {
    expect(values(spec, "-a x -- -a -- y", { permute })).toEqual({ all: true, files: ["x"], words: ["-a", "--", "y"] });
    expect(values(spec, [...many, "--", ...many], { permute })).toEqual({ all: false, files: many, words: many });
  });

  test("takes no word before --", () => {
    expect(refusal([words], "x")).toBe('unexpected-argument: unexpected argument "x"; <words> must come after --');
    expect(refusal([restArguments("words", { afterDashes: true, required: true })], "--")).toBe(
      "missing-argument: missing argument <words> after --",
    );
  });

  test("a -- before the command's name is not the command's", () => {
    expect(values([command("go", { getopt: spec })], "-- go x -- y")).toMatchObject({ files: ["x"], words: ["y"] });
  });
});

test.each([
  ["a list", { value: listOf(), default: ["x"] }, (value) => value.push("y")],
  ["a list of the author's", { value: (text) => text.split(":"), default: [] }, (value) => value.push("y")],
  ["lists within a list", { value: listOf(), multiple: true, default: [["x"]] }, (value) => value[0].push("y")],
  ["JSON", { value: json(), default: { a: [{}] } }, (value) => Object.assign(value.a[0], { b: 1 })],
  ["a URL", { value: url(), default: new URL("http://a/") }, (value) => value.searchParams.set("b", "1")],
  ["an implicit list", { value: listOf(), implicit: ["x"] }, (value) => value.push("y")],
])("changing %s leaves the next parse as it was", (_, settings, change) => {
  const next = () => values([option("a", settings)], settings.implicit ? "--a" : "").a;
  const before = JSON.stringify(next());

  change(next());
  expect(JSON.stringify(next())).toBe(before);
});

test("a default of the author's own type keeps its identity", () => {
  const levels = { info: { rank: 1 } };

  expect(values([option("a", { value: (name) => levels[name], default: levels.info })], "").a).toBe(levels.info);
});

test.each([
  [[option("a", { defaultFrom: "b" })], '"a" has a defaultFrom that is no function'],
  [[option("a", { requiredIf: ["b"] })], '"a" has a requiredIf that is not like'],
  [[option("a", { requiredIf: { b: 1 } })], '"a" refers to "b", which is not declared'],
  [[logOptions(), option("a", { requiredIf: { quiet: true } })], '"a" is requiredIf "quiet", which has no place'],
  [[option("a", { maxCount: 2 })], '"a" has a minCount or maxCount, which needs multiple'],
  ...[{ minCount: 3, maxCount: 2 }, { maxCount: 0 }, { minCount: 1.5 }, { minCount: -1 }].map((counts) => [
    [restArguments("a", counts)],
    '"a" needs whole numbers',
  ]),
  [[option("a", { words: 2 })], '"a" has words that are not two or more names'],
  [
    [option("a", { words: ["x", "y"], implicit: "z" })],
    '"a" takes several words, which cannot be attached or implicit',
  ],
  [[flag("a", { attached: true })], '"a" has words or attached, which only an option can have'],
  [[optionalArgument("a", { beforeCommand: true })], '"a" is beforeCommand, which only an argument can be'],
  [[argument("a", { afterDashes: true })], '"a" is afterDashes, which only rest arguments can be'],
  [[restArguments("a", { afterDashes: true }), argument("b")], '"b" follows "a", which takes the words after --'],
  [[restArguments("a", { passthrough: true }), restArguments("b", { afterDashes: true })], '"b" is afterDashes, but'],
  [[restArguments("a", { afterDashes: true }), command("b")], '"b" is a command beside the argument "a"'],
])("a bad spec throws with the id (%#)", (spec, message) => {
  expect(() => getopt(spec)).toThrow(`bad spec: ${message}`);
});
