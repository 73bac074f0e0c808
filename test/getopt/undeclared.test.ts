import { command, flag, option, restArguments, undeclaredOptions } from "jird";
import { expect, test } from "vitest";
import { commandLineJson } from "../../src/getopt/sources/undeclared.js";
import { jird } from "../support/processes.js";
import { parse, refusal, values } from "./parsing.js";

const spec = [flag("verbose", "-v", "--verbose"), undeclaredOptions("extra")];

test.each([
  [[], {}],
  [["--a.b=1", "--a.c", "-v", "--no-d"], { a: { b: "1", c: true }, d: false }],
  [["--tag=a", "--tag=1", "--tag=1"], { tag: ["a", "1", "1"] }],
  [["--a=007", "--b=true", '--c="q"', "--d=", "--e=x=y\n"], { a: "007", b: "true", c: '"q"', d: "", e: "x=y\n" }],
  [["--dry-run", "--_=x"], { "dry-run": true, _: "x" }],
  [["--port", "80", "--offset", "-5", "--file", "-"], { port: "80", offset: "-5", file: "-" }],
])("%j is gathered as text", (words, extra) => {
  expect(values(spec, words).extra).toStrictEqual(extra);
});

test("the next word is no value where it could be something else", () => {
  expect(values([spec, restArguments("rest")], "--a x --b -5")).toMatchObject({
    extra: { a: true, b: true },
    rest: ["x", "-5"],
  });
  expect(values([spec, option("lines", "-NUM")], "--a -5")).toMatchObject({ extra: { a: true }, lines: "5" });
  expect(parse([spec, command("go")], "--a go --b=1")).toMatchObject({
    command: "go",
    values: { extra: { a: true, b: "1" } },
  });
});

test("declared options keep their rules, and an unknown letter is still an error", () => {
  expect(refusal(spec, "--verbose=1")).toMatch(/^unexpected-value/);
  expect(refusal(spec, "-x")).toMatch(/^unknown-option/);
});

test("names that objects inherit are ordinary keys", () => {
  const { extra } = values(spec, "--__proto__.x=1 --constructor.prototype.y=2 --toString");

  expect(JSON.stringify(extra)).toBe('{"__proto__":{"x":"1"},"constructor":{"prototype":{"y":"2"}},"toString":true}');
  expect([extra.x, {}.x, {}.y]).toEqual([undefined, undefined, undefined]);
});

test.each([
  ["build 007 -ab --db.port 5432", { _: ["build", "007"], a: true, b: true, db: { port: "5432" } }],
  ["-n5 -xo=a -k -0.5 -", { _: ["-"], n: "5", x: true, o: "a", k: "-0.5" }],
  ["--a -- --b c", { _: ["--b", "c"], a: true }],
  ["--no-cache x", { _: ["x"], cache: false }],
])("with no spec at all, %s becomes JSON", (line, expected) => {
  expect(JSON.parse(commandLineJson(line.split(" ")))).toEqual(expected);
});

test("jird args-to-json prints that JSON", () => {
  expect(jird(["args-to-json", "--", "a", "--help", "--x.y=1"]).stdout).toBe('{"_":["a"],"help":true,"x":{"y":"1"}}\n');
  expect(jird(["args-to-json", "--", "--_=1"])).toMatchObject({ status: 2, stdout: "" });
});
