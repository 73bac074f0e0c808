import { argument, flag, getopt, path, restArguments } from "jird";
import { expect, test } from "vitest";
import { echo, realTool } from "./command-lines.js";

const { multicall, argumentsOf, errorOf, outputOf } = realTool("cp");
const sources = restArguments("sources", { required: true, value: path({ mustExist: true }) });
const target = argument("target", { last: true });

multicall.defineEntryPoint("cp", { getopt: [flag("recursive", "-r"), sources, target] }, echo);
multicall.defineEntryPoint(
  "ln",
  { getopt: [argument("first"), restArguments("others", { default: ["."] }), target] },
  echo,
);

test.each([
  ["cp LICENSE absent", [["LICENSE"], "absent", { recursive: false }]],
  ["cp src std -r -- -x", [["src", "std"], "-x", { recursive: true }]],
  ["ln a b", ["a", ["."], "b", {}]],
])("%s", async (line, args) => {
  expect(await argumentsOf(line)).toEqual(args);
});

test.each([
  ["cp -r", "cp: missing argument <sources>"],
  ["cp LICENSE", "cp: missing argument <target>"],
  ["ln a", "ln: missing argument <target>"],
])("%s is refused", async (line, message) => {
  expect(await errorOf(line)).toBe(message);
});

test("help shows the target last", async () => {
  expect(await outputOf("cp --help")).toContain("Usage: cp [options] <sources>... <target>");
});

test("last is needed after the rest, and allowed nowhere else", () => {
  expect(() => getopt([sources, argument("target")])).toThrow("with last: true");
  expect(() => getopt([target])).toThrow("only an argument after rest arguments");
  expect(() => getopt([sources, target, argument("more", { last: true })])).toThrow(
    'follows the last argument "target"',
  );
});
