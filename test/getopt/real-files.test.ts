import { readFileSync } from "node:fs";
import { argument, choice, configFile, inputFile, json, option, outputFile, restArguments } from "jird";
import { readAllAsString } from "jird/std/ports";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { commandLineJson } from "../../src/getopt/sources/undeclared.js";
import { bash } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { refusal, runCommand, values } from "./parsing.js";
import { enterFolder } from "./saved-files.js";

const spec = [configFile(), option("data", { value: json() }), option("café2"), option("名前1")];

function withConfig(use, name, content) {
  enterFolder({ [name]: content });
  return use(spec, ["--config", name]);
}

describe("a config file", () => {
  test.each([
    ["a.json", Buffer.from('{"café2":"x"}', "utf16le")],
    ["a.toml", Buffer.from('"café2" = "x"', "utf16le").swap16()],
    ["a.json", '{ café2: "x" }'],
    ["a.json", String.raw`{ caf\u00e92: "x" }`],
  ])("is read as it was saved (%#)", (name, content) => {
    expect(withConfig(values, name, content)).toEqual({ café2: "x" });
  });

  test.each([
    ["a.toml", "data = { most = inf }", "holds the number Infinity"],
    ["a.toml", "data = [nan]", "holds the number NaN"],
    ["a.json", "{ data: [-1e999] }", "holds the number -Infinity"],
    ["a.json", "{ data: [0x20000000000001] }", "too large a number"],
    ["a.json", `{ data: ${"[".repeat(501)}${"]".repeat(501)} }`, "nested too deeply, past the limit of 500"],
    ["a.json", `{ data:\n${"[".repeat(1e6)}`, "a.json:2: nested too deeply"],
    ["a.toml", `\ndata${".a".repeat(1e5)} = 1`, "a.toml:2: nested too deeply"],
    ["a.toml", `[data${".a".repeat(1e5)}]`, "a.toml:1: nested too deeply"],
    ["a.toml", `data${'."a"'.repeat(20_000)} = 1`, "nested too deeply"],
    ["a.toml", `data = ${"[".repeat(1e5)}`, "a.toml:1: nested too deeply"],
  ])("with a value that would be lost is refused (%#)", (name, content, message) => {
    expect(withConfig(refusal, name, content)).toContain(message);
  });

  test.each([
    ["a.toml", "data =\xa01", "unusual space"],
    ["a.json", "{ data: “a” }", "typographic quote"],
    ["a.json", "```json\n{}\n```", "code fence"],
    ["a.toml", "```toml\ndata = 1\n```", "code fence"],
  ])("that was pasted from a page is refused with the cause (%#)", (name, content, message) => {
    expect(withConfig(refusal, name, content)).toContain(message);
  });

  test("may nest up to the limit, and hold dates and large fractions", () => {
    const deep = `${"[".repeat(500)}1${"]".repeat(500)}`;

    expect(JSON.stringify(withConfig(values, "a.json", `{ data: ${deep} }`).data)).toBe(deep);
    expect(withConfig(values, "a.toml", "data = [2024-01-02, 1e300, 0x10, 1_000]").data).toEqual([
      "2024-01-02",
      1e300,
      16,
      1000,
    ]);
  });
});

test("json() refuses a number that it would round", () => {
  expect(refusal(spec, ["--data", '{"id":9007199254740993}'])).toContain("too large to be exact");
});

test("a wrong word for a long choice gets a short error", () => {
  const words = Array.from({ length: 10_000 }, (_, index) => `w${index}`);

  expect(refusal([argument("x", { value: choice(words) })], ["nothing"])).toMatch(
    /one of w0, w1, .{0,50}and 9990 more, got "nothing"$/,
  );
});

test("undeclared options that clash are all kept, and a name nests only so far", () => {
  expect(commandLineJson("--a=1 --a.b=2 --a.b=3 --c.d --c=4 -vv".split(" "))).toBe(
    '{"_":[],"a":["1",{"b":"2"},{"b":"3"}],"c":[{"d":true},"4"],"v":[true,true]}',
  );
  expect(() => commandLineJson([`--a${".a".repeat(50_000)}`])).toThrow("nested too deeply");
});

describe("a typed path", () => {
  const copy = (settings) => [
    argument("from", { value: inputFile() }),
    argument("to", { value: outputFile(settings) }),
  ];
  const transfer = (from, to) => void to.write(readAllAsString(from));

  test.each([{}, { append: true }])("names the same file after a chdir, with %j", async (settings) => {
    const folder = enterFolder({ in: "typed\n", "sub/in": "other\n", "sub/out": "kept\n" });

    await runCommand(
      copy(settings),
      (from, to) => {
        process.chdir("sub");
        transfer(from, to);
      },
      "in out",
    );

    expect(["out", "sub/out"].map((name) => readFileSync(`${folder}/${name}`, "utf8"))).toEqual(["typed\n", "kept\n"]);
  });

  test("is shown as it was typed", async () => {
    enterFolder({ in: Buffer.of(0xe9), "sub/in": "" });

    const { stderr } = await runCommand(
      copy(),
      (from, to) => {
        process.chdir("sub");
        transfer(from, to);
      },
      "./in out",
    );

    expect(stderr).toContain("tool go: ./in: line 1");
  });

  test("may start with a ~ that the shell left alone", async () => {
    const home = scratch({ in: "text\n", words: "a b" });

    vi.stubEnv("HOME", home);
    onTestFinished(() => vi.unstubAllEnvs());
    enterFolder({});
    await runCommand(copy(), transfer, "~/in ~/out");

    expect(readFileSync(`${home}/out`, "utf8")).toBe("text\n");
    expect(values([restArguments("words")], "@~/words", { responseFiles: true }).words).toEqual(["a", "b"]);
  });

  test("that is read may not be appended to, in either order", async () => {
    enterFolder({ log: "a\n" });

    for (const getopt of [copy({ append: true }), copy({ append: true }).reverse()]) {
      expect((await runCommand(getopt, () => {}, "log ./log")).stderr).toContain("the input is also the output");
    }
  });
});

test.each(["*.txt >all.txt", "a.txt >>a.txt", "<a.txt >>a.txt", "hard >>soft", "/dev/stdin <a.txt >>hard"])(
  "jird slice %s is refused before anything is written",
  (words) => {
    const cwd = scratch({ "a.txt": "1\n2\n", "all.txt": "" });
    const result = bash(`ln a.txt hard; ln -s a.txt soft; ulimit -f 100; jird slice ${words}; cat *.txt`, { cwd });

    expect(result).toMatchObject({ stdout: "1\n2\n", stderr: expect.stringContaining("the input is also the output") });
  },
);

test("a device may be both the input and the output", () => {
  expect(bash("jird slice /dev/null - </dev/null >/dev/null")).toMatchObject({ status: 0, stderr: "" });
});
