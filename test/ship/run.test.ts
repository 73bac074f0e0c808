import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, rmSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bash, environment, jird, jirdPath, run } from "../support/processes.js";
import { project, scratch, writeFiles } from "../support/scratch.js";
import { printed } from "../support/tools.js";

const runMain = (source, args = [], settings = {}) =>
  jird(["run", "main.ts", ...args], { cwd: project({ "main.ts": source }), ...settings });

describe("the tool gets", () => {
  test("every argument after the file", () => {
    const args = ["--", "--help", "-h", "--version", "--env-file", "absent", "", "@file"];
    const source = "enum Start { Arguments = 2 } console.log(JSON.stringify(process.argv.slice(Start.Arguments)));";

    expect(runMain(source, args)).toEqual(printed(`${JSON.stringify(args)}\n`));
    expect(runMain(source, args.slice(1))).toEqual(printed(`${JSON.stringify(args.slice(1))}\n`));
  });

  test("the standard streams", () => {
    const source = 'for await (const chunk of process.stdin) process.stdout.write(chunk); console.error("done");';

    expect(runMain(source, [], { input: "text" })).toEqual({ status: 0, stdout: "text", stderr: "done\n" });
  });

  test("signals", async () => {
    const cwd = project({
      "main.ts": `
        process.on("SIGUSR2", () => console.log("caught"));
        setTimeout(() => {}, 60_000);
        console.log("ready");`,
    });
    const child = spawn(jirdPath, ["run", "main.ts"], { cwd, env: environment });

    await once(child.stdout, "data");
    child.kill("SIGUSR2");
    expect(String(await once(child.stdout, "data"))).toBe("caught\n");

    child.kill("SIGTERM");
    expect(await once(child, "exit")).toEqual([null, "SIGTERM"]);
  });

  test("the place of each source file, and its installed packages", () => {
    const cwd = project({
      "main.ts": 'import "./lib/inner.js"; import { place } from "placed"; console.log(import.meta.url, place);',
      "lib/inner.ts": 'console.log(import.meta.dirname, __filename, import.meta.resolve("./a")); // no newline',
      "node_modules/placed/package.json": "{}",
      "node_modules/placed/index.js": "exports.place = __dirname;",
    });

    expect(jird(["run", "main.ts"], { cwd })).toEqual(
      printed(`${cwd}/lib ${cwd}/lib/inner.ts file://${cwd}/lib/a\nfile://${cwd}/main.ts ${cwd}/node_modules/placed\n`),
    );
  });
});

test.each([
  ["process.exitCode = 7;", 7],
  ["process.exit(9);", 9],
  ['throw new Error("no");', 1],
  ['setTimeout(() => { throw new Error("no"); });', 1],
])("the status of %s is as under Node", (source, status) => {
  expect(runMain(source).status).toBe(status);
});

test("a stack trace points into the source", () => {
  const cwd = project({
    "main.ts": 'import { fail } from "./fail.js";\n\nfail();',
    "fail.ts": 'interface Unused {}\n\nexport function fail(): never {\n  throw new Error("no");\n}',
  });
  const { stderr } = jird(["run", "main.ts"], { cwd });

  expect(stderr).toContain(`at fail (${cwd}/fail.ts:4:9)`);
  expect(stderr).toContain(`${cwd}/main.ts:3:1`);
});

test("a compile error shows the file and line, and nothing runs", () => {
  expect(runMain('console.log("ran");\nimport "./absent.js";')).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining('jird run: main.ts:2:8: Could not resolve "./absent.js"'),
  });
});

test("a missing file is named", () => {
  expect(jird(["run", "absent.ts"])).toMatchObject({
    status: 2,
    stderr: "jird run: absent.ts: no such file or folder\n",
  });
});

test("the translation is kept until a source changes, even to one of the same size and date", () => {
  const cwd = project({ "main.ts": 'import "./word.js";', "word.ts": 'console.log("one");' });
  const env = { XDG_CACHE_HOME: scratch() };
  const cache = join(env.XDG_CACHE_HOME, "jird/run");
  const cachedFiles = () => readdirSync(cache, { recursive: true }).map((name) => statSync(join(cache, name)).ctimeMs);

  utimesSync(join(cwd, "word.ts"), 1, 1);
  expect(jird(["run", "main.ts"], { cwd, env })).toEqual(printed("one\n"));

  const before = cachedFiles();
  writeFiles(cwd, { "output.txt": "" });
  expect(jird(["run", "main.ts"], { cwd, env })).toEqual(printed("one\n"));
  expect(cachedFiles()).toEqual(before);

  writeFiles(cwd, { "word.ts": 'console.log("two");' });
  utimesSync(join(cwd, "word.ts"), 1, 1);
  expect(jird(["run", "main.ts"], { cwd, env })).toEqual(printed("two\n"));
  expect(cachedFiles()).toHaveLength(before.length);

  rmSync(
    join(
      cache,
      readdirSync(cache, { recursive: true }).find((name) => name.includes("word.ts")),
    ),
  );
  expect(jird(["run", "main.ts"], { cwd, env })).toEqual(printed("two\n"));
});

test("packages are loaded in their place among the sources, and a lazy module's only with it", () => {
  const cwd = project({
    "main.ts": 'import "./setup.js"; import "early"; console.log("main"); await import("./lazy.js");',
    "setup.ts": 'console.log("setup");',
    "lazy.ts": 'import "late"; import "./setup.js";',
    "node_modules/early/index.js": 'console.log("early");',
    "node_modules/late/index.js": 'console.log("late");',
  });

  expect(jird(["run", "main.ts"], { cwd })).toEqual(printed("setup\nearly\nmain\nlate\n"));
});

test("cycles, JSON, CommonJS, path aliases and imports by pattern work", () => {
  const cwd = project({
    "package.json": "{}",
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
    "main.ts": `
      import data from "./data.json";
      import { old } from "./old.js";
      import { seen, next } from "@/state";
      export const one = () => 1;
      await import(\`./steps/\${process.argv[2]}.ts\`);
      console.log(data, old, next(), seen, require("./three.ts").three);`,
    "data.json": "[0]",
    "three.ts": "export const three: number = 3;",
    "old.js": 'exports.old = "old";',
    "lib/state.ts": 'import { one } from "../main.js"; export const seen = []; export const next = () => one() + 1;',
    "steps/a.ts": 'import { seen } from "@/state"; seen.push(import.meta.filename.slice(-10));',
  });

  expect(jird(["run", "main.ts", "a"], { cwd })).toEqual(printed("[ 0 ] old 2 [ 'steps/a.ts' ] 3\n"));
});

test("a new file that an import now finds first is noticed", () => {
  const cwd = project({ "main.ts": 'import "./word";', "word/index.js": 'console.log("old");' });
  expect(jird(["run", "main.ts"], { cwd })).toEqual(printed("old\n"));

  writeFiles(cwd, { "word.ts": 'console.log("new");' });
  expect(jird(["run", "main.ts"], { cwd })).toEqual(printed("new\n"));
});

test("a module is run although its package claims to have no side effects", () => {
  const cwd = project({
    "package.json": '{ "sideEffects": false }',
    "main.ts": 'import "./commands.js";',
    "commands.ts": 'console.log("defined"); export {};',
  });

  expect(jird(["run", "main.ts"], { cwd })).toEqual(printed("defined\n"));
});

describe("a multicall tool", () => {
  const source = `#!/usr/bin/env -S jird run
    import { defineEntryPoint, defineMulticallMain } from "jird";

    defineEntryPoint("greet", {}, (names: string[]) => \`hello \${names}\`);
    defineEntryPoint("envvar", {}, () => "the tool's own");
    defineMulticallMain({ name: "mytool", version: "1.0.0" });`;

  const cwd = project({ "tool.ts": source, unnamed: source });

  test("has its own commands, and none of jird's", () => {
    expect(bash("./tool.ts meta && ./tool.ts version", { cwd })).toEqual(
      printed("completion envvar greet help meta version\nmytool 1.0.0\n"),
    );
  });

  test("needs no extension", () => {
    expect(bash("./unnamed greet Ada", { cwd })).toEqual(printed("hello Ada\n"));
  });

  test("dispatches by the name of a link to its source", () => {
    const link = join(scratch(), "greet");
    symlinkSync(join(cwd, "tool.ts"), link);

    expect(run(link, ["Ada"])).toEqual(printed("hello Ada\n"));
  });

  test("installs stubs that work, also under the name of one of jird's applets", () => {
    const stubs = scratch();

    expect(jird(["run", "tool.ts", "--install", stubs, "--stubs"], { cwd }).status).toBe(0);
    expect(run(join(stubs, "greet"), ["Ada"])).toEqual(printed("hello Ada\n"));
    expect(run(join(stubs, "envvar"))).toEqual(printed("the tool's own\n"));
  });
});
