import { rmSync } from "node:fs";
import { join } from "node:path";
import { argument, command, configFile, flag, integer, json, keyValue, listOf, option } from "jird";
import { describe, expect, test } from "vitest";
import { refusal, values } from "./parsing.js";
import { enterFolder, savedForms } from "./saved-files.js";

const spec = [
  configFile(),
  option("jobs", "-j", "--jobs", { value: integer(), env: "JOBS", default: 1 }),
  option("name"),
  flag("dryRun"),
  option("tag", { multiple: true }),
  command("db", { getopt: [option("url"), command("migrate", { getopt: [option("steps", { value: integer() })] })] }),
];

function readWith(reader, name, content, { line = "", own = spec, ...settings } = {}) {
  enterFolder({ [name]: content });
  return reader(own, `--config ${name} ${line}`, settings);
}

const read = (...args) => readWith(values, ...args);
const refuse = (...args) => readWith(refusal, ...args);

describe.each([
  ["a.json", '{\n"jobs": 8,\n"name": "é # // x",\n"dry-run": true,\n"tag": ["a", "b"],\n"db": { "url": "u" }\n}\n'],
  [
    "a.json",
    '// top\n{ /* "x" */\n"jobs": "8", # it\'s\n"name": "é # // x", // \\d\n"dryRun": "yes",\n"tag": ["a", "b",],\n"db": { "url": "u", },\n}\n',
  ],
  ["a.toml", 'jobs = 8\nname = "é # // x"\ndry-run = true\ntag = ["a", "b"]\n[db]\nurl = "u"\n'],
  ["a.toml", "# top\njobs = '8' # it's\nname = 'é # // x'\ndryRun = 1\ntag = [\n'a', # one\n'b',\n]\ndb.url = 'u'\n"],
  [".toolrc", '# top\n{ jobs: 8.0, name: "é # // x", dryRun: true, tag: ["a", "b"], db: { url: "u" } }\n'],
  [".toolrc", '# {\njobs = 0x8\nname = "é # // x"\ndryRun = true\ntag = ["a", "b"]\ndb = { url = "u" }\n'],
])("%s (%#)", (name, text) => {
  test.each(savedForms)("gives the same values with %s", (_, save) => {
    expect(read(name, save(text), { line: "db" })).toEqual({
      jobs: 8,
      name: "é # // x",
      dryRun: true,
      tag: ["a", "b"],
      url: "u",
    });
  });
});

test.each([
  ["a.json", ""],
  ["a.json", "// nothing\n/* yet */\n"],
  ["a.json", '{ "$schema": "s.json", "jobs": null }'],
  ["a.toml", "# nothing\n"],
])("%s with %j sets nothing", (name, text) => {
  expect(read(name, text)).toEqual({ jobs: 1, dryRun: false, tag: [] });
});

test("the file comes after the command line and the environment, and lists do not merge", () => {
  const text = 'jobs = 4\ntag = ["a"]';

  expect(read("a.toml", text, { env: { JOBS: "3" } })).toMatchObject({ jobs: 3, tag: ["a"] });
  expect(read("a.toml", text, { env: { JOBS: "3" }, line: "-j2 --tag b" })).toMatchObject({ jobs: 2, tag: ["b"] });
});

test("a command's table overrides the keys above it, and only for that command", () => {
  const text = '{ "db": { "migrate": { "jobs": 4, "steps": 9 }, "jobs": 3 }, "jobs": 2 }';

  expect(["", "db", "db migrate"].map((line) => read("a.json", text, { line }).jobs)).toEqual([2, 3, 4]);
});

test("in a command's table, a long name that it took from its parent is its own", () => {
  const own = [
    configFile(),
    option("outer", "--dir", { inherited: false }),
    command("x", { getopt: [option("inner", "--dir")] }),
  ];

  expect(read("a.toml", "dir = 'a'\nx.dir = 'b'", { own, line: "x" })).toEqual({ outer: "a", inner: "b" });
});

describe("a value", () => {
  const text = (settings) => ({ own: [configFile(), option("x", settings)] });

  test.each(["1.10", "12345678901234567890123", "1e3", "-0.50", "0xFF00ff"])(
    "%s arrives as it was written",
    (written) => {
      expect(read("a.json", `{ "x": ${written} }`, text())).toEqual({ x: written });
      expect(read("a.toml", `x = ${written}`, text())).toEqual({ x: written });
      expect(read("a.toml", `x = [\n${written}, # 1\n]`, text({ multiple: true }))).toEqual({ x: [written] });
    },
  );

  test.each(["2024-05-27", "07:32:00", "2024-05-27T07:32:00Z", "2024-05-27 07:32:00.5+02:00"])(
    "%s stays as it is in TOML",
    (written) => {
      expect(read("a.toml", `x = ${written}`, text())).toEqual({ x: written });
    },
  );

  test("in a string or a key is not taken for a number", () => {
    const toml = `[x]\n1.10 = 1_000\n"a".2 = """ 1 "" \\""" 2""""\n3 = ''' 1.0 '' '''\n[x."b".1]\n[x.c. 1. d]`;

    expect(read("a.toml", toml, text({ value: json() })).x).toEqual({
      1: { 10: 1000 },
      a: { 2: ' 1 "" """ 2"' },
      3: " 1.0 '' ",
      b: { 1: {} },
      c: { 1: { d: {} } },
    });
    expect(read("a.json", String.raw`{ x: "1.0 \" 2 \\ ${"\u2028"}" }`, text())).toEqual({ x: '1.0 " 2 \\ \u2028' });
  });

  test.each([
    [{ value: listOf() }, '["a,b", 1.0]', ["a,b", "1.0"]],
    [{ value: listOf(integer()) }, '"1,2"', [1, 2]],
    [{ value: listOf(integer()) }, "[1e3, 2]", [1000, 2]],
    [{ value: keyValue(), multiple: true }, '{ "a": 1.10 }', [["a", "1.10"]]],
    [{ value: json() }, '{ "a": [1.5, null] }', { a: [1.5, null] }],
    [{ multiple: true }, '"a"', ["a"]],
    [{ multiple: true, default: ["a"] }, "[]", []],
    [{ implicit: "always" }, "true", "always"],
  ])("may take the form that suits its option (%#)", (settings, written, x) => {
    expect(read("a.json", `{ "x": ${written} }`, text(settings))).toEqual({ x });
  });

  test.each([
    [{ value: integer() }, '"soon"', 'invalid-value: "x" in a.json must be an integer, got "soon"'],
    [
      { value: integer() },
      "9007199254740993",
      'invalid-value: "x" in a.json must be an integer, got "9007199254740993"',
    ],
    [
      { value: json() },
      "[9007199254740993]",
      'config-file: "x" in a.json holds too large a number to read exactly; put it in quotes',
    ],
    [{}, '["a"]', 'config-file: "x" in a.json must be a single value'],
    [{}, `${"[".repeat(50_000)}${"]".repeat(50_000)}`, 'config-file: "x" in a.json must be a single value'],
    [{ multiple: true, required: true }, "[]", "missing-option: missing option --x"],
  ])("that is wrong is named with its key and file (%#)", (settings, written, message) => {
    expect(refuse("a.json", `{ "x": ${written} }`, text(settings))).toBe(message);
  });

  test("can fill a positional", () => {
    expect(read("a.toml", "host = 'h'", { own: [configFile(), argument("host")] })).toEqual({ host: "h" });
  });
});

test.each([
  ["a.json", '{\n"jobs": 1\n"name": "x" }', "a.json:3: invalid JSON at column 1"],
  ["a.json", '{\n"name": "x\n}', "a.json:2: invalid JSON at the end of the line"],
  ["a.json", '{\n"jobs": 1,', "a.json:2: the JSON ends too early"],
  ["a.json", "/* open", "a.json:1: the JSON ends too early"],
  ["a.json", '{\n"name": "C:\\Users" }', "a.json:2: a backslash in a JSON string must be doubled"],
  ["a.json", "[1]", "a.json: must hold an object with a key for each option"],
  ["a.toml", "jobs = 1\r\n\r\nname = x", "a.toml:3: invalid TOML: "],
  ["a.yaml", "jobs: 1", "a.yaml: a config file must be JSON or TOML, not YAML"],
  [
    "a.toml",
    Buffer.from("\nname = '\xe9'", "latin1"),
    "config file a.toml: line 2 is not valid UTF-8; save the file as UTF-8",
  ],
  ["a.toml", "jobs = 1\0", "config file a.toml: holds a NUL character; save the file as UTF-8"],
  ["a.toml", "jbos = 1", 'a.toml: unknown key "jbos"; did you mean jobs?'],
  ["a.toml", "dry_run = true", 'a.toml: unknown key "dry_run"; did you mean dry-run?'],
  ["a.toml", "[db]\nulr = 1", 'a.toml: unknown key "db.ulr"; did you mean url?'],
  ["a.toml", "steps = 1", 'a.toml: unknown key "steps"; did you mean db.migrate.steps?'],
  ["a.json", '{ "__proto__": { "jobs": 2 } }', 'a.json: unknown key "__proto__"'],
  ["a.toml", "constructor = 1", 'a.toml: unknown key "constructor"'],
  ["a.toml", "db = 1", `a.toml: "db" is a command, so it must be a table of that command's options`],
  ["a.toml", "dryRun = true\ndry-run = false", 'a.toml: "dryRun" and "dry-run" set the same option'],
])("a wrong %s is refused with its cause (%#)", (name, content, message) => {
  expect(refuse(name, content)).toContain(`config-file: ${message}`);
});

test.each([
  ["absent", "absent: no such file or directory"],
  [".", ".: is a directory"],
  ["/dev/zero", "/dev/zero: larger than the limit of 16 MiB"],
])("the named file %s is refused", (name, message) => {
  expect(refusal(spec, ["--config", name])).toBe(`config-file: config file ${message}`);
});

describe("search", () => {
  const search = ["./local.toml", ".toolrc", "tool/config.toml", "~/home.toml"];
  const own = [configFile("-c", { search, env: "TOOL_CONFIG" }), option("name")];
  const filesAt = (paths) => Object.fromEntries(paths.map((path) => [path, `name = "${path}"`]));

  test("takes the first file that exists, with the system's folders last", () => {
    const paths = [
      "local.toml",
      ".toolrc",
      "h/.config/tool/config.toml",
      "h/home.toml",
      "s1/tool/config.toml",
      "s2/tool/config.toml",
    ];
    const folder = enterFolder(filesAt([...paths, "tool/config.toml"]));
    const env = { HOME: join(folder, "h"), XDG_CONFIG_DIRS: `.:${folder}/s1:${folder}/s2` };

    for (const path of paths) {
      expect(values(own, "", { env })).toEqual({ name: path });
      rmSync(path);
    }

    expect(values(own, "", { env })).toEqual({});
  });

  test("heeds XDG_CONFIG_HOME if it is absolute", () => {
    const HOME = enterFolder(filesAt([".config/tool/config.toml", "x/tool/config.toml"]));

    expect(values(own, "", { env: { HOME, XDG_CONFIG_HOME: join(HOME, "x") } }).name).toBe("x/tool/config.toml");
    expect(values(own, "", { env: { HOME, XDG_CONFIG_HOME: "x" } }).name).toBe(".config/tool/config.toml");
  });

  test("gives way to the variable, and that to the option", () => {
    enterFolder(filesAt(["local.toml", "variable", "option"]));

    expect(values(own, "", { env: { TOOL_CONFIG: "variable" } }).name).toBe("variable");
    expect(values(own, "-c option", { env: { TOOL_CONFIG: "variable" } }).name).toBe("option");
  });
});
