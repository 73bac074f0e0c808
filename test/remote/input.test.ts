import fc from "fast-check";
import * as jird from "jird";
import { describe, expect, test } from "vitest";
import { bindValues } from "../../src/getopt/binding.js";
import { CommandLine } from "../../src/getopt/command-line.js";
import { functionArguments } from "../../src/getopt/function-arguments.js";
import { describeCommand } from "../../src/multicall/called/description.js";
import { keyedLine } from "../../src/multicall/called/keyed-line.js";
import { readInput } from "../../src/remote/input.js";
import { commandText, inputSchema } from "../../src/remote/schema.js";
import { wordsOf } from "../../src/remote/script-words.js";

const { argument, choice, flag, integer, listOf, option, optionalArgument, restArguments } = jird;

const levelOf = (spec) => jird.getopt(spec).root;
const commandOf = (spec) => describeCommand(levelOf(spec), {});
const argumentsOf = (line) => functionArguments(line.level, bindValues(line, {}).values);
const lineOf = (spec, input) => keyedLine(levelOf(spec), readInput(commandOf(spec), input));

function orRefusal(fn) {
  try {
    return fn();
  } catch (error) {
    if (jird.isGetoptError(error)) return "refused";
    throw error;
  }
}

describe("JSON and words give the same arguments, or both are refused", () => {
  const text = fc.oneof(
    fc.constantFrom(
      "--help",
      "-x",
      "@file",
      "--",
      "-",
      "",
      "a,b",
      "a\\",
      "k=v",
      "--name=x",
      "-5",
      "two words\n",
      "é😀",
    ),
    fc.string({ maxLength: 4 }),
  );
  const few = (item) => fc.array(item, { maxLength: 3 });
  const small = fc.integer({ min: -1, max: 11 });
  const each = (name) => (values) => values.flatMap((value) => [name, String(value)]);
  const one = (name) => (value) => [name, String(value)];

  /** For each id: its specifier, the values to try, and how a user types one. */
  const options = {
    name: [option("name"), text, one("--name")],
    short: [option("short", "-s", { default: "x" }), text, one("-s")],
    level: [option("level", { value: integer({ min: 0, max: 10 }), default: "3" }), small, one("--level")],
    ratio: [
      option("ratio", { value: jird.number() }),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      one("--ratio"),
    ],
    mode: [option("mode", { value: choice(["a", "b"]) }), fc.constantFrom("a", "b", "b", "b", "c"), one("--mode")],
    host: [option("host", { requiredIf: { mode: "a" } }), text, one("--host")],
    wait: [option("wait", { value: jird.duration() }), fc.constantFrom("1s", "2m", "1h30m", "soon"), one("--wait")],
    data: [
      option("data", { value: jird.json() }),
      fc.jsonValue({ maxDepth: 2 }),
      (value) => ["--data", JSON.stringify(value)],
    ],
    tag: [option("tag", { multiple: true, maxCount: 2, default: ["t"] }), few(text), each("--tag")],
    ports: [option("ports", { value: listOf(integer({ min: 0 })) }), few(small), one("--ports")],
    point: [option("point", { words: ["x", "y"] }), fc.tuple(text, text), (pair) => ["--point", ...pair]],
    color: [
      option("color", { implicit: "always" }),
      fc.oneof(text, fc.constant(true)),
      (when) => [when === true ? "--color" : `--color=${when}`],
    ],
    cache: [
      flag("cache", { negatable: true, default: true }),
      fc.boolean(),
      (isOn) => [isOn ? "--cache" : "--no-cache"],
    ],
    quiet: [flag("quiet", { conflicts: ["verbose"] }), fc.boolean(), (isOn) => (isOn ? ["--quiet"] : [])],
    verbose: [flag("verbose", "-v", { count: true }), fc.nat(2), (count) => Array(count).fill("-v")],
    copy: [option("copy", { defaultFrom: ({ name }) => name }), text, one("--copy")],
  };

  const optionValues = fc.record(Object.fromEntries(Object.entries(options).map(([id, [, values]]) => [id, values])), {
    requiredKeys: [],
  });
  const someOptions = fc
    .tuple(optionValues, fc.subarray(Object.keys(options)))
    .map(([all, ids]) => Object.fromEntries(Object.entries(all).filter(([id]) => ids.includes(id))));

  test.each([
    [
      "an argument and the rest",
      [argument("first"), restArguments("others")],
      fc.record({ first: text, others: few(text) }),
    ],
    [
      "an optional argument",
      [optionalArgument("first", { default: "d" })],
      fc.record({ first: text }, { requiredKeys: [] }),
    ],
    [
      "a last argument",
      [restArguments("from", { required: true }), argument("to", { last: true })],
      fc.record({ from: few(text), to: text }),
    ],
  ])("with %s", (_, positionals, positionalValues) => {
    const spec = [Object.values(options).map(([specifier]) => specifier), positionals];
    const outcomes = { accepted: 0, refused: 0 };

    fc.assert(
      fc.property(someOptions, positionalValues, (named, placed) => {
        const input = JSON.parse(JSON.stringify({ ...named, ...placed }));
        const words = [
          ...Object.keys(named).flatMap((id) => options[id][2](input[id])),
          "--",
          ...Object.values(placed).flat(),
        ];
        const typed = orRefusal(() => argumentsOf(new CommandLine(levelOf(spec), words)));

        function asForScript() {
          const line = lineOf(spec, input);

          return argumentsOf(new CommandLine(line.level, wordsOf(line.level, line, undefined, {})));
        }

        expect(orRefusal(() => argumentsOf(lineOf(spec, input)))).toEqual(typed);
        expect(orRefusal(asForScript)).toEqual(typed);
        outcomes[typed === "refused" ? "refused" : "accepted"]++;
      }),
      { seed: 18, numRuns: 300 },
    );

    expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(30);
  });
});

describe("a bad input is a usage error that names the key", () => {
  const spec = [
    argument("name"),
    option("times", { value: integer({ min: 1 }) }),
    option("tags", { multiple: true }),
    option("point", { words: ["x", "y"] }),
    flag("dryRun", { conflicts: ["times"] }),
    flag("verbose", { count: true }),
    jird.configFile({ tables: { servers: (table) => table } }),
  ];

  test.each([
    [{ name: undefined }, 'missing key "name"'],
    [{ name: null }, 'missing key "name"'],
    [{ "dry-run": true }, 'unknown key "dry-run"; did you mean "dryRun"?'],
    [{ config: "x" }, 'unknown key "config"'],
    [{ servers: "x" }, 'unknown key "servers"'],
    [JSON.parse('{"__proto__":1}'), 'unknown key "__proto__"'],
    [{ name: 1 }, '"name" must be a string, got a number'],
    [{ name: "a\0" }, '"name" cannot hold a NUL character'],
    [{ times: "3" }, '"times" must be an integer, got a string'],
    [{ times: 1.5 }, '"times" must be an integer of at least 1, got "1.5"'],
    [{ tags: "a" }, '"tags" must be an array, got a string'],
    [{ tags: [{}] }, 'each of "tags" must be a string, got an object'],
    [{ point: ["1"] }, '"point" must be an array of 2 values, got an array of 1'],
    [{ dryRun: "no" }, '"dryRun" must be true or false, got a string'],
    [{ verbose: 1e9 }, '"verbose" must be an integer from 0 to 1000, got a number'],
    [{ dryRun: true, times: 1 }, '"times" cannot be used with "dryRun"'],
    [{ name: "x".repeat(5 << 20) }, "the input is over 4 MiB"],
  ])("%#: $1", (input, message) => {
    const json = JSON.parse(JSON.stringify({ name: "Ada", ...input }));

    expect(() => argumentsOf(lineOf(spec, json))).toThrow(expect.objectContaining({ message }));
  });

  test("a value that a script's command line cannot carry", () => {
    const line = lineOf([flag("cache", { default: true })], { cache: false });

    expect(() => wordsOf(line.level, line, undefined, {})).toThrow('"cache" cannot be given like that');
  });
});

test("undeclared options are an object", () => {
  const extra = { a: { b: "1" }, on: true, off: false, list: ["x", "--help"] };

  expect(argumentsOf(lineOf([jird.undeclaredOptions("extra")], { extra }))).toEqual([{ extra }]);
});

test("the schema has help, choices, bounds and defaults, and no secret", () => {
  const command = commandOf([
    argument("name", { help: "who" }),
    restArguments("files", { minCount: 2, maxCount: 5 }),
    option("level", { value: integer({ min: 1, max: 9 }), default: "6" }),
    option("kinds", { value: listOf(choice(["a", "b"])), default: "a,b" }),
    option("wait", { value: jird.duration(), default: 5000 }),
    option("token", { secret: true, default: "hunter2", requires: ["level"] }),
    option("point", { words: ["x", "y"], value: jird.number() }),
    option("trace", { hidden: true }),
    flag("old", { deprecated: "use level" }),
    jird.exactlyOne("old", "wait"),
  ]);

  expect(commandText(command)).toBe("Give exactly one of old or wait.");
  expect(inputSchema(command)).toEqual({
    type: "object",
    additionalProperties: false,
    required: ["name", "files"],
    properties: {
      name: { type: "string", description: "who" },
      files: { type: "array", items: { type: "string" }, minItems: 2, maxItems: 5 },
      level: { type: "integer", minimum: 1, maximum: 9, default: 6 },
      kinds: { type: "array", items: { type: "string", enum: ["a", "b"] }, default: ["a", "b"] },
      wait: { type: "string", description: "Must be a duration with a unit, such as 250ms, 30s or 1h30m." },
      token: { type: "string", writeOnly: true, description: "Needs level." },
      point: { type: "array", items: { type: "number" }, minItems: 2, maxItems: 2, description: "In order: x, y." },
      old: { type: "boolean", deprecated: true, description: "Deprecated: use level" },
    },
  });
});
