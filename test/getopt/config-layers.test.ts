// Config files in several places, an application's own tables, and where a value came from.
import { chmodSync, chownSync } from "node:fs";
import { join } from "node:path";
import { argument, command, configFile, flag, integer, listOf, option, path, restArguments, valueSource } from "jird";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { run } from "../support/processes.js";
import { project } from "../support/scratch.js";
import { refusal, runCommand, values } from "./parsing.js";
import { enterFolder } from "./saved-files.js";

const search = ["tool/config.toml", "./tool.toml"];
const letters = [..."abcde"].map((id) => option(id));
const isRoot = process.geteuid() === 0;

/** Enters `top/project/sub` of a folder with these files, whose `top` is the home too. */
function enter(files) {
  const folder = enterFolder({ "top/project/sub/.keep": "", ...files });

  process.chdir("top/project/sub");
  return { folder, env: { HOME: join(folder, "top"), XDG_CONFIG_DIRS: join(folder, "etc") } };
}

describe("upward", () => {
  const files = {
    "top/tool.toml": "a = 1\nb = 1",
    "top/project/tool.toml": "a = 2",
    "top/.config/tool/config.toml": "a = 3",
  };
  const spec = (settings) => [configFile({ search: search.toReversed(), ...settings }), letters];

  test("reads the nearest file alone, before the paths that follow it", () => {
    const { env } = enter(files);

    expect(values(spec({ upward: true }), "", { env })).toEqual({ a: "2" });
    expect(values(spec({}), "", { env })).toEqual({ a: "3" });
  });

  test("a parent's file means the same paths from every folder", () => {
    const { folder, env } = enter({
      "top/project/tool.toml": 'out = "dist"\nname = "dist"\nmore = "a,/b"\nall = ["c", "-"]',
    });
    const own = [option("out", { value: path() }), option("name"), option("more", { value: listOf(path()) })];
    const from = (name) => join(folder, "top/project", name);

    expect(values([spec({ upward: true }), own, restArguments("all", { value: path() })], "", { env })).toEqual({
      out: from("dist"),
      name: "dist",
      more: [from("a"), "/b"],
      all: [from("c"), "-"],
    });
  });

  test.skipIf(!isRoot)("passes over a stranger's file in a folder that all may write to", () => {
    const { folder, env } = enter(files);

    chownSync(join(folder, "top/project/tool.toml"), 54321, 54321);
    expect(values(spec({ upward: true }), "", { env }).a).toBe("2");

    chmodSync(join(folder, "top/project"), 0o1777);
    expect(values(spec({ upward: true }), "", { env }).a).toBe("1");
  });
});

describe("merge", () => {
  const spec = [configFile({ search, upward: true, merge: true }), letters];

  test("goes from the system to the user, the project and the named file, whatever the order of search", () => {
    const from = (place, ids) => [...ids].map((id) => `${id} = "${place}"`).join("\n");
    const { env } = enter({
      "etc/tool/config.toml": from("system", "abcde"),
      "top/.config/tool/config.toml": from("user", "bcde"),
      "top/project/tool.toml": from("project", "cde"),
      "top/project/sub/tool.toml": from("here", "de"),
      "top/project/sub/named.toml": from("named", "e"),
    });

    expect(values(spec, "--config named.toml", { env })).toEqual({
      a: "system",
      b: "user",
      c: "project",
      d: "here",
      e: "named",
    });
  });

  test("a conflict between two files goes to the stronger, whose plain key beats a weaker command's table too", () => {
    const { env } = enter({
      "etc/tool/config.toml": "yaml = true\n[go]\na = 1",
      "top/project/tool.toml": "json = true\na = 2",
    });
    const own = [flag("json", { conflicts: ["yaml"] }), flag("yaml"), command("go")];

    expect(values([spec, own], "go", { env })).toEqual({ a: "2", json: true, yaml: false });
  });

  test("an error names the file at fault", () => {
    const { folder, env } = enter({ "etc/tool/config.toml": "zzz = 1", "top/project/tool.toml": "a = 1" });

    expect(refusal(spec, "", { env })).toBe(`config-file: ${folder}/etc/tool/config.toml: unknown key "zzz"`);
  });
});

describe("tables", () => {
  const targets = z.record(
    z.string(),
    z.object({ host: z.string(), port: z.number().default(22), tags: z.array(z.string()).optional() }),
  );
  const spec = (tables) => [configFile({ search, merge: true, tables }), option("jobs", { value: integer() })];
  const here = "top/project/sub/tool.toml";

  test("merge key by key before they are checked, and defaultFrom sees them", () => {
    const { env } = enter({
      "etc/tool/config.toml": '[targets.live]\nhost = "a"\ntags = ["x"]\n[targets.test]\nhost = "b"',
      [here]: 'jobs = 2\n[targets.live]\nport = 2222\ntags = ["y"]',
    });
    const host = option("host", { defaultFrom: ({ targets, target }) => targets[target].host });

    expect(values([spec({ targets }), argument("target"), host], "test", { env })).toEqual({
      jobs: 2,
      target: "test",
      host: "b",
      targets: { live: { host: "a", port: 2222, tags: ["y"] }, test: { host: "b", port: 22 } },
    });
  });

  test.each([targets, v.record(v.string(), v.object({ host: v.string() }))])(
    "an error names the key and its file (%#)",
    (schema) => {
      const { folder, env } = enter({
        "etc/tool/config.toml": "[targets.live]\nhost = 1",
        [here]: "[targets.live]\nport = 1",
      });

      expect(refusal(spec({ targets: schema }), "", { env })).toContain(
        `${folder}/etc/tool/config.toml: targets.live.host: Invalid`,
      );
    },
  );

  test("where a function refuses a merged table, each file that had a part in it is named", () => {
    const { folder, env } = enter({ "etc/tool/config.toml": "own.a = 1", [here]: "own.b = 1" });
    const refuse = () => {
      throw new Error("a is wrong");
    };

    expect(refusal(spec({ own: refuse }), "", { env })).toBe(
      `config-file: ./tool.toml or ${folder}/etc/tool/config.toml: own: a is wrong`,
    );
  });

  test("one that no file has is undefined, empty or an error, as its schema allows", () => {
    const { env } = enter({});
    const needed = z.object({ host: z.string() });

    expect(values(spec({ targets, other: needed.optional() }), "", { env })).toStrictEqual({ targets: {} });
    expect(refusal(spec({ needed }), "", { env })).toMatch(
      /^config-file: no config file has the table "needed": needed.host: /,
    );
  });

  test("a function gets plain data, and refuses by throwing", () => {
    const { env } = enter({ [here]: "[own]\nday = 2024-01-02\n__proto__.a = 1.50" });
    const refuse = () => {
      throw new Error("needs a host");
    };

    expect(Object.entries(values(spec({ own: (data) => data }), "", { env }).own)).toEqual([
      ["day", "2024-01-02"],
      ["__proto__", { a: 1.5 }],
    ]);
    expect(refusal(spec({ own: refuse }), "", { env })).toBe("config-file: ./tool.toml: own: needs a host");
  });

  test.each([
    ["[own]\nid = 9007199254740993", '"own" in ./tool.toml holds too large a number'],
    [`own${".a".repeat(600)} = 1`, "nested too deeply"],
    ["[onw]", 'unknown key "onw"; did you mean own?'],
    ["[go.own]", 'unknown key "go.own"'],
  ])("a bad file is refused (%#)", (text, message) => {
    const { env } = enter({ [here]: text });

    expect(refusal([spec({ own: (data) => data }), command("go")], "go", { env })).toContain(message);
  });

  test.each([
    [() => spec({ own: "text" }), 'the table "own" needs a Standard Schema or a function'],
    [() => spec([targets]), "tables must be an object"],
    [() => spec({ jobs: targets }), '"jobs" is declared twice'],
    [() => [spec({ go: targets }), command("go")], '"go" names both a config table and a command'],
    [() => spec({ own: async () => 1 }), 'the table "own" is asynchronous'],
    [() => [configFile({ search: "./a" })], "search must be an array"],
    [() => [configFile({ search: ["a"], upward: true })], 'upward needs a search path that starts with "."'],
  ])("an author's mistake is named (%#)", (make, message) => expect(() => values(make(), "")).toThrow(message));
});

test.each([
  ["point = [1, 2]\nline = [[1, 2], [3, 4]]", 'accepted: {"values":{"point":[1,2],"line":[[1,2],[3,4]]}}'],
  ['point = "1 2"\nline = [1, 2]', 'accepted: {"values":{"point":[1,2],"line":[[1,2]]}}'],
  ["point = [1]", 'config-file: "point" in a.toml must be an array of 2 values'],
  ["line = [[1, 2, 3], [4]]", 'config-file: "line" in a.toml must be an array of 2 values, or an array of those'],
])("an option of several words reads %j", (text, outcome) => {
  const settings = { words: ["x", "y"], value: integer() };

  enterFolder({ "a.toml": text });
  expect(
    refusal(
      [configFile(), option("point", settings), option("line", { ...settings, multiple: true })],
      "--config a.toml",
    ),
  ).toBe(outcome);
});

test("in a file, a path's ~ is the home folder, and other text stays as it is", () => {
  const { env } = enter({ "top/a.toml": 'one = "~/a"\nmany = "~/b,c"\ntext = "~/d"' });
  const spec = [
    configFile(),
    option("one", { value: path() }),
    option("many", { value: listOf(path()) }),
    option("text"),
  ];

  expect(values(spec, "--config=~/a.toml", { env })).toEqual({
    one: `${env.HOME}/a`,
    many: [`${env.HOME}/b`, "c"],
    text: "~/d",
  });
});

test("--config=~/file is below the home folder", () => {
  const { env } = enter({ "top/a.toml": "a = 1" });

  expect(values([configFile(), letters], "--config=~/a.toml", { env })).toEqual({ a: "1" });
});

test.skipIf(!isRoot)("a user with no home is spared the places below one", () => {
  const cwd = project({
    "tool.toml": "a = 1",
    "tool.mjs": `import { configFile, defineMain, option } from "jird";
      process.setuid(54321);
      const config = configFile({ search: ["~/.tool.toml", "tool/config.toml", "./tool.toml"], merge: true });
      defineMain({ name: "tool", getopt: [config, option("a")] }, ({ a }) => a);`,
  });

  chmodSync(cwd, 0o755);
  expect(run("env", ["-u", "HOME", process.execPath, "tool.mjs"], { cwd })).toMatchObject({
    stdout: "1\n",
    stderr: "",
  });
});

describe("valueSource", () => {
  const spec = [configFile({ tables: { own: (data) => data } }), option("jobs", { env: "JOBS", default: "1" })];

  test("tells each of several runs at once about its own values", async () => {
    const calls = [["--jobs 2"], ["", { JOBS: "2" }], ["--config a.toml"], [""]];
    let release = () => {};
    let waiting = calls.length;
    const allStarted = new Promise((resolve) => {
      release = resolve;
    });

    async function handler() {
      if (--waiting === 0) release();
      await allStarted;
      return JSON.stringify([valueSource("jobs"), valueSource("own").kind]);
    }

    enterFolder({ "a.toml": "jobs = 2\n[own]" });
    const runs = await Promise.all(calls.map(([line, env]) => runCommand(spec, handler, line, { env })));

    expect(runs.map(({ stdout }) => JSON.parse(stdout))).toEqual([
      [{ kind: "command-line" }, "default"],
      [{ kind: "env", variable: "JOBS" }, "default"],
      [{ kind: "config", path: "a.toml", key: "jobs" }, "config"],
      [{ kind: "default" }, "default"],
    ]);
  });

  test("refuses an unknown id, and a call outside a command", async () => {
    expect((await runCommand(spec, () => valueSource("jbos"), "")).stderr).toContain('has no id "jbos"');
    expect(() => valueSource("jobs")).toThrow("only while a command runs");
  });
});
