import { symlinkSync } from "node:fs";
import { argument, command, flag, integer, option, restArguments } from "jird";
import { expect, test } from "vitest";
import { parse, refusal, values } from "./parsing.js";
import { enterFolder, savedForms } from "./saved-files.js";

const spec = [flag("all", "-a"), option("jobs", "-j", { value: integer() }), option("name"), restArguments("rest")];
const settings = { responseFiles: true };

/** Files `0` to `count`, each of which but the last holds what `content` makes of the next one's name. */
const chain = (count, content) =>
  Object.fromEntries(
    Array.from({ length: count + 1 }, (_, index) => [index, index < count ? content(`@${index + 1}`) : "end"]),
  );

test.each(savedForms)("a file of shell words gives the same values with %s", (_, save) => {
  enterFolder({ args: save(`# it's a comment\n-a -j 8 # another\n--name "é b"\n'' a#b $HOME * c\\ d\n`) });

  expect(values(spec, "@args", settings)).toEqual({
    all: true,
    jobs: 8,
    name: "é b",
    rest: ["", "a#b", "$HOME", "*", "c d"],
  });
});

test("the words stand where the file is named, at any depth and more than once", () => {
  enterFolder({ outer: "b @inner @empty -j2 @inner --name", inner: "c", empty: "" });
  const words = Object.freeze(["-j1", "a", "@outer", "n", "d", "@inner"]);

  expect(values(spec, words, settings)).toEqual({
    all: false,
    jobs: 2,
    name: "n",
    rest: ["a", "b", "c", "c", "d", "c"],
  });
});

test("a file may name the command", () => {
  enterFolder({ args: "build -a" });

  expect(parse([command("build", { getopt: spec })], "@args", settings)).toMatchObject({
    command: "build",
    values: { all: true },
  });
});

test("@ is text as an option's value, after --, in a passthrough and alone", () => {
  const exec = [argument("program"), restArguments("rest", { passthrough: true })];

  expect(values(spec, "--name @a @ -- @b", settings)).toMatchObject({ name: "@a", rest: ["@", "@b"] });
  expect(values(exec, "cc @a", settings)).toEqual({ program: "cc", rest: ["@a"] });
});

test("300,000 words arrive", () => {
  enterFolder({ args: "word\n".repeat(300_000) });

  expect(values(spec, "@args", settings).rest.length).toBe(300_000);
});

test.each([
  ["-a\n--nmae x", "unknown-option: args:2: unknown option --nmae; did you mean --name?"],
  ["@empty\n\n-j soon", 'invalid-value: args:3: -j must be an integer, got "soon"'],
  ["-a\n'open\n\n", "response-file: response file args:2: unclosed ' quote"],
  ["a\\", "response-file: response file args:1: nothing follows the backslash"],
  ["\n@absent", "response-file: args:2: response file absent: no such file or directory"],
  [Buffer.of(10, 0xe9), "response-file: response file args: line 2 is not valid UTF-8; save the file as UTF-8"],
  ["a\0b", "response-file: response file args: holds a NUL character; save the file as UTF-8"],
])("an error names the file and the line (%#)", (args, message) => {
  enterFolder({ args, empty: "" });

  expect(refusal(spec, "x @args", settings)).toBe(message);
});

test("an error in a typed word names no file", () => {
  enterFolder({ args: "a b" });

  expect(refusal(spec, "@args -z", settings)).toBe("unknown-option: unknown option -z");
});

test.each([
  ["includes itself", { 0: "@./0" }],
  ["includes itself", { 0: "@1", 1: "@0" }],
  ["nested past the limit of 16 files", chain(16, (next) => next)],
  ["past the limit of 1000 files", chain(15, (next) => `${next} ${next} ${next}`)],
  ["past the limit of 2000000 words", { 0: "@1 ".repeat(500), 1: "a ".repeat(100_000) }],
  ["past the limit of 64 MiB", { 0: "@1 ".repeat(500), 1: "#".repeat(2 ** 22) }],
  ["larger than the limit of 16 MiB", { 0: "@/dev/zero" }],
])("the refusal says: %s", (message, files) => {
  enterFolder(files);

  expect(refusal(spec, "@0", settings)).toMatch(new RegExp(`^response-file: .*: ${message}`));
});

test("sixteen files may nest", () => {
  enterFolder(chain(15, (next) => next));

  expect(values(spec, "@0", settings).rest).toEqual(["end"]);
});

test("a file that includes itself through a link is refused", () => {
  enterFolder({ args: "@link" });
  symlinkSync("args", "link");

  expect(refusal(spec, "@args", settings)).toContain("includes itself");
});
