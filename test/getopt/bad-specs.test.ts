import {
  argument,
  command,
  configFile,
  exactlyOne,
  flag,
  getopt,
  option,
  optionalArgument,
  restArguments,
  undeclaredOptions,
} from "jird";
import { expect, test } from "vitest";
import { parse } from "./parsing.js";

test.each([
  [[flag("a"), option("a", "-x")], '"a" is declared twice'],
  [[flag("a", "-x"), flag("b", "-x")], '"b" reuses the name -x of "a"'],
  [[flag("cache", { negatable: true }), flag("noCache")], '"noCache" reuses the name --no-cache of "cache"'],
  [[flag("", "-x")], '"" is no id'],
  ...["x", "-xy", "--", "--a=b", "-a, --all", "-NUM"].map((name) => [
    [flag("a", name)],
    `"a" cannot be called "${name}"`,
  ]),
  [[flag("a", "-a", { negatable: true })], '"a" is negatable, which needs a long name'],
  [[option("a", { value: "integer" })], '"a" has a value that is no function or Standard Schema'],
  [[optionalArgument("a"), argument("b")], '"b" is a required argument after the optional "a"'],
  [[restArguments("a"), optionalArgument("b")], '"b" follows the rest arguments "a"'],
  [[command("a"), argument("b")], '"b" is an argument beside the command "a"'],
  [[restArguments("a"), command("b")], '"b" is a command beside the argument "a"'],
  [[command("a"), command("b", { aliases: ["a"] })], '"b" reuses the command name a'],
  [[command("a b")], '"a b" cannot be called "a b"'],
  [[flag("a", { conflicts: ["b"] })], '"a" refers to "b", which is not declared'],
  [[flag("a", { requires: ["b"] })], '"a" refers to "b", which is not declared'],
  [[flag("a"), exactlyOne("a", "b")], '"b" is named by exactlyOne but not declared'],
  [[exactlyOne()], '"exactlyOne" names no ids'],
  [[configFile(), configFile("-c")], '"config" is a second config file'],
  [[undeclaredOptions("a"), undeclaredOptions("b")], '"b" is a second undeclaredOptions'],
])("a bad spec throws with the id (%#)", (spec, message) => {
  expect(() => getopt(spec)).toThrow(TypeError);
  expect(() => getopt(spec)).toThrow(`bad spec: ${message}`);
});

test("a command's bad spec throws when that command is used, and spares the others", () => {
  const spec = [command("good"), command("db", { getopt: [command("bad", { getopt: [flag("a"), flag("a")] })] })];

  expect(parse(spec, "good").command).toBe("good");
  expect(() => parse(spec, "db bad")).toThrow('bad spec for db bad: "a" is declared twice');
});

test("a command may not reuse a name that it inherits", () => {
  expect(() => parse([flag("a", "-x"), command("go", { getopt: [flag("b", "-x")] })], "go")).toThrow(
    '"b" reuses the name -x of "a"; give "a" the setting inherited: false to allow that',
  );
});

test("a command may never reuse a parent's id, since both values share one object", () => {
  expect(() => parse([flag("a", { inherited: false }), command("go", { getopt: [flag("a")] })], "go")).toThrow(
    '"a" is declared twice',
  );
});

test("siblings may share names and ids", () => {
  expect(
    parse([command("x", { getopt: [flag("a")] }), command("y", { getopt: [option("a")] })], "y --a 1").values,
  ).toEqual({ a: "1" });
});
