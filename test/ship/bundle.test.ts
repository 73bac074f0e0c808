import { copyFileSync, existsSync, readdirSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bash, jird, run } from "../support/processes.js";
import { project, scratch } from "../support/scratch.js";
import { greetTool, printed } from "../support/tools.js";
import { bundled, bundleIn, watchingCodeCache } from "./tools.js";

const echo = { "main.ts": "console.log(JSON.stringify(process.argv.slice(2) satisfies string[]));" };

const echoTool = bundled(echo);

describe("a bundle", () => {
  const seven = bundled({
    "main.ts": 'console.log((await import("./lazy.js")).default);',
    "lazy.ts": "export default 7;",
  });

  test("runs under any name, below any package.json", () => {
    for (const manifest of ['{ "type": "module" }', '{ "type": "commonjs" }', "not JSON"]) {
      const folder = scratch({ "package.json": manifest });

      for (const name of ["tool", "tool.mjs", "tool-1.2", "tool.json", "-it's $a tool.ts"]) {
        copyFileSync(seven, join(folder, name));
        expect(run(join(folder, name)), `${name} below ${manifest}`).toEqual(printed("7\n"));
      }
    }
  });

  test("can be given to Node, as CommonJS or as an ES module", () => {
    for (const name of [`${seven}.cjs`, `${seven}.mjs`]) {
      copyFileSync(seven, name);
      expect(run("node", [name])).toEqual(printed("7\n"));
    }
  });

  test("gets the options that Node would take for itself", () => {
    const args = ["--env-file", "absent", "--", "-e", "", "--inspect"];

    expect(run(echoTool, args)).toEqual(printed(`${JSON.stringify(args)}\n`));
  });

  test("knows its own path, and can start itself as a child or a worker", () => {
    const tool = bundled({
      "main.ts": `
        import { fork } from "node:child_process";
        import { isMainThread, Worker } from "node:worker_threads";
        if (process.send) console.log("child");
        else if (!isMainThread) console.log("worker");
        else {
          console.log(import.meta.url, __dirname, process.argv[1], process.execArgv, typeof globalThis.require);
          fork(import.meta.filename).on("exit", () => new Worker(import.meta.filename));
        }`,
    });
    const folder = scratch({ "package.json": "{}" });
    renameSync(tool, join(folder, "tool"));
    symlinkSync("tool", join(folder, "link"));

    expect(bash("./link", { cwd: folder })).toEqual(
      printed(`file://${folder}/tool ${folder} ${folder}/link [] undefined\nchild\nworker\n`),
    );
  });

  test("goes on working when its file is replaced while it runs", () => {
    const tool = bundled({
      "main.ts": `
        import { renameSync } from "node:fs";
        renameSync(process.argv[2], process.argv[1]);
        await import("./lazy.js");`,
      "lazy.ts": 'console.log("old");',
    });
    copyFileSync(echoTool, `${tool}.new`);

    expect(run(tool, [`${tool}.new`])).toEqual(printed("old\n"));
  });

  test("is the same bytes each time", () => {
    const folder = project({
      "main.ts": 'await import("./a.js"); await import("jird/shell");',
      "a.ts": "",
      "assets/b": "b",
    });
    const first = readFileSync(bundleIn(folder));

    expect(readFileSync(bundleIn(folder)).equals(first)).toBe(true);
  });
});

describe("a bundle's code cache", () => {
  // The text would end the comment that holds the cache.
  const tool = bundled({ "main.ts": 'console.log("*/ é */");' });

  test("is taken by the Node that made it", () => {
    expect(run(tool, [], { env: watchingCodeCache() })).toEqual({ ...printed("*/ é */\n"), stderr: "cache taken\n" });
  });

  test("is kept from another build of Node", () => {
    const env = watchingCodeCache('process.versions.other = "1";');

    expect(run(tool, [], { env })).toEqual({ ...printed("*/ é */\n"), stderr: "no cache\n" });
  });

  test("is passed over silently under other flags for V8", () => {
    expect(run(tool, [], { env: { NODE_OPTIONS: "--max-old-space-size=99" } })).toEqual(printed("*/ é */\n"));
  });

  test("stays a comment when the file is given to Node", () => {
    copyFileSync(tool, `${tool}.cjs`);

    expect(run("node", [`${tool}.cjs`])).toEqual(printed("*/ é */\n"));
  });
});

const endings = [
  ["process.exitCode = 7;", { status: 7 }],
  ["await new Promise(() => {});", { status: 13 }],
  ['await 0; throw new Error("late");', { status: 1, stderr: expect.stringContaining("Error: late") }],
  ['process.once("beforeExit", () => setTimeout(console.log, 1, "more"));', printed("more\n")],
  [
    'process.once("beforeExit", () => setTimeout(() => { throw new Error("late"); }));',
    { status: 1, stderr: expect.stringContaining("Error: late") },
  ],
  ['process.stdout.write("x".repeat(1e6));', printed("x".repeat(1e6))],
];

describe("a bundle ends as under Node", () => {
  const branches = endings.map(([source]) => `if (process.argv[2] === ${JSON.stringify(source)}) { ${source} }`);
  const tool = bundled({ "main.ts": branches.join("\n") });

  test.each(endings)("after %s", (source, outcome) => {
    expect(run(tool, [source])).toMatchObject(outcome);
  });
});

describe("--config", () => {
  const folder = project({
    "main.ts":
      'const longLocalName = process.argv[2];\nif (longLocalName) await import("./lazy.js");\nthrow new Error(longLocalName);',
    "lazy.ts": 'type Unused = string;\n\nthrow new Error("lazy");',
  });

  const toolOf = (config) => join(folder, "out", config);

  for (const config of ["release", "debug", "dev"]) renameSync(bundleIn(folder, "--config", config), toolOf(config));

  test.each(["dev", "debug"])("%s gives stack traces in the source", (config) => {
    const tool = toolOf(config);

    expect(run(tool).stderr).toContain(`${folder}/main.ts:3:7`);
    expect(run(tool, ["lazy"]).stderr).toContain(`${folder}/lazy.ts:3:7`);
  });

  test.each([
    ["release", { isMinified: true, hasSourceMap: false }],
    ["debug", { isMinified: true, hasSourceMap: true }],
    ["dev", { isMinified: false, hasSourceMap: true }],
  ])("%s gives %j", (config, expected) => {
    const file = readFileSync(toolOf(config), "latin1");
    const text = file + Buffer.from(file.slice(file.lastIndexOf("\n//") + 3), "base64");

    expect({ isMinified: !text.includes("longLocalName"), hasSourceMap: text.includes("sourceMappingURL") }).toEqual(
      expected,
    );
  });
});

describe("a folder", () => {
  const sources = { "a.ts": 'console.log("a");', "b.ts": 'console.log("b");' };

  test.each([
    [{ source: "a.ts", bin: "b.ts" }, "a"],
    [{ bin: "b.ts", main: "a.ts" }, "b"],
    [{ bin: { other: "a.ts", tool: "b.ts" } }, "b"],
    [{ main: "a.ts" }, "a"],
  ])("takes its entry from %j, and is written to dist under its name", (fields, output) => {
    const folder = project({
      ...sources,
      "package.json": `\ufeff${JSON.stringify({ name: "@scope/tool", ...fields })}`,
    });

    expect(jird(["bundle", "."], { cwd: folder })).toEqual(printed("dist/tool\n"));
    expect(run(join(folder, "dist/tool"))).toEqual(printed(`${output}\n`));
  });

  test.each([
    ["{}", /package.json names no entry; add "source"/],
    ['{ "bin": "absent.js" }', /names the entry absent.js, which is not a file/],
    ['{ "bin": { "x": "a.ts", "y": "b.ts" } }', /several files in "bin" \(a.ts, b.ts\)/],
    ["{", /package.json is not valid JSON/],
  ])("with the package.json %s is explained", (manifest, message) => {
    const result = jird(["bundle", "."], { cwd: project({ ...sources, "package.json": manifest }) });

    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

describe("a failure", () => {
  test("to compile shows the file and line, and leaves the previous output whole", () => {
    const folder = project({
      "main.ts": 'import "./src/broken.js";',
      "src/broken.ts": '\nconst é = "é" +;',
      "out/tool": readFileSync(echoTool),
    });
    const tool = join(folder, "out/tool");

    expect(jird(["bundle", "main.ts", "-o", tool], { cwd: folder })).toEqual({
      status: 2,
      stdout: "",
      stderr: `jird bundle: src/broken.ts:2:16: Unexpected ";"\n  const é = "é" +;\n  ${" ".repeat(15)}^\n`,
    });
    expect(run(tool, ["kept"])).toEqual(printed('["kept"]\n'));
    expect(readdirSync(join(folder, "out"))).toEqual(["tool"]);
  });

  test.each([
    ["main.ts", "it is one of the tool's sources"],
    ["assets", "give the name of a regular file"],
    ["new/", "give the name of a regular file"],
    ["assets/tool", "it is in the assets folder"],
  ])("follows from the output %s, which is left alone", (output, reason) => {
    const folder = project({ ...echo, "assets/a": "" });
    const result = jird(["bundle", "main.ts", "-o", output], { cwd: folder });

    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(`${output}: ${reason}`) });
    expect(readFileSync(join(folder, "main.ts"), "utf8")).toBe(echo["main.ts"]);
    expect(existsSync(join(folder, "assets/tool"))).toBe(false);
  });
});

test("the project's esbuild is preferred to the one beside jird", () => {
  const folder = project({
    ...echo,
    "node_modules/esbuild/index.js": 'exports.build = () => { throw new Error("the project\'s esbuild"); };',
  });

  expect(jird(["bundle", "main.ts"], { cwd: folder }).stderr).toContain("the project's esbuild");
});

test("a lone script can import jird with nothing installed", () => {
  const folder = scratch({ "main.ts": 'import { toEnvvar } from "jird/shell"; console.log(toEnvvar("a-b"));' });

  expect(run(bundleIn(folder))).toEqual(printed("A_B\n"));
  expect(jird(["run", "main.ts"], { cwd: folder })).toEqual(printed("A_B\n"));
});

test("a ~ after = is the home folder, for the output and for its links", () => {
  const cwd = project({ "main.ts": greetTool });
  const env = { HOME: scratch() };

  expect(jird(["bundle", "main.ts", "--output=~/lib/tool"], { cwd, env })).toEqual(printed(""));
  expect(run(join(env.HOME, "lib/tool"), ["--install=~/bin"], { cwd, env })).toEqual(printed(""));
  expect(run(join(env.HOME, "bin/greet"), ["Ada"])).toEqual(printed("hello Ada\n"));
});
