import {
  argument,
  callWithGetoptParse,
  callWithProcessedCommandLine,
  command,
  flag,
  GetoptError,
  getopt,
  getoptParse,
  getoptParseToFunctionArguments,
  isGetopt,
  isGetoptError,
  isGetoptObject,
  option,
  optionalArgument,
  restArguments,
  toGetoptSpec,
} from "jird";
import { expect, test } from "vitest";

const spec = [
  flag("loud"),
  argument("a"),
  option("out"),
  optionalArgument("b"),
  option("n", { default: 1 }),
  restArguments("rest"),
];
const parser = getopt(spec);
const gather = (...args) => args;

test("a call gets the positionals, the rest as one array, then the options, and the values stay as they were", () => {
  const values = Object.freeze(getoptParse(parser, ["1", "2", "3", "4", "--out=o"]).values);
  const expected = ["1", "2", ["3", "4"], { loud: false, out: "o", n: 1 }];

  expect(getoptParseToFunctionArguments(parser, values)).toStrictEqual(expected);
  expect(callWithGetoptParse(parser, values, gather)).toStrictEqual(expected);
});

test("an omitted positional keeps its place, and an omitted option has no key", () => {
  expect(callWithProcessedCommandLine(parser, ["1"], gather)).toStrictEqual([
    "1",
    undefined,
    [],
    { loud: false, n: 1 },
  ]);
});

test.each([
  ["nested specifiers", [[[argument("a")]], [flag("b")]], ["x"], ["x", { b: false }]],
  ["no specifiers", [], [], [{}]],
  ["a number", 2, ["x", "y"], ["x", "y", {}]],
  ["undefined", undefined, ["--help", "-x", "--"], [["--help", "-x", "--"], {}]],
  ["an object", { processCommandLine: (args, fn) => fn(args.length) }, ["x", "y"], [2]],
])("the processor may be %s", (_, processor, words, expected) => {
  expect(callWithProcessedCommandLine(processor, words, gather)).toStrictEqual(expected);
});

test("a wrong command line throws before the call", () => {
  expect(() => callWithProcessedCommandLine(2, ["x"], expect.unreachable)).toThrow(GetoptError);
});

test("200,000 words do not overflow the stack", () => {
  expect(callWithProcessedCommandLine([restArguments("all")], Array(200_000).fill("x"), (all) => all.length)).toBe(
    200_000,
  );
});

test("toGetoptSpec flattens arrays, and makes arguments of a number or undefined", () => {
  expect(toGetoptSpec([[spec[0], [spec[1]]], [], spec[2]])).toEqual(spec.slice(0, 3));
  expect(toGetoptSpec(2).map(({ kind }) => kind)).toEqual(["argument", "argument"]);
  expect(toGetoptSpec(0)).toEqual([]);
  expect(toGetoptSpec()).toEqual([restArguments("rest", { passthrough: true })]);
});

test.each([[-1], [1.5], ["a"], [null], [{}], [[flag("a"), undefined]], [["-a"]]])(
  "toGetoptSpec refuses %j",
  (given) => {
    expect(() => toGetoptSpec(given)).toThrow(/must be/);
  },
);

test("each predicate knows only its own kind", () => {
  const error = new GetoptError("invalid-value", "wrong");
  const things = [parser, spec[0], command("a"), error, new Error("other"), spec, null, undefined, "flag"];

  expect(things.filter(isGetopt)).toEqual([parser]);
  expect(things.filter(isGetoptObject)).toEqual([spec[0], command("a")]);
  expect(things.filter(isGetoptError)).toEqual([error]);
});

test("specifiers and parsers are frozen", () => {
  expect([parser, command("a"), ...spec].every(Object.isFrozen)).toBe(true);
});
