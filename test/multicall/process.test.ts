import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bash, environment, run } from "../support/processes.js";
import { project, scratch } from "../support/scratch.js";
import { failed, greetTool, printed, toolProject } from "../support/tools.js";

const cwd = toolProject(`
  import { execFileSync } from "node:child_process";
  import { argument, defineEntryPoint, defineMulticallMain, ExitError, integer, outputFile } from "jird";
  import { forceCurrentOutputs, readLine, writeLine } from "jird/std/ports";

  const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
  const count = [argument("count", { value: integer() })];
  function* numbers(count) { for (let number = 0; number < count; number++) yield String(number); }

  defineEntryPoint("count", { getopt: count }, numbers);
  defineEntryPoint("log", { getopt: count }, (count) => { for (const number of numbers(count)) console.log(number); });
  defineEntryPoint("count-then-exit", { getopt: count }, (count) => {
    for (const number of numbers(count)) writeLine(number);
    process.exit(3);
  });
  defineEntryPoint("count-then-throw", { getopt: count }, function* (count) {
    yield* numbers(count);
    throw new ExitError("", 3);
  });
  defineEntryPoint("mix", {}, () => {
    for (const number of numbers(3000)) writeLine(number);
    console.log("console");
    writeLine("port");
    forceCurrentOutputs();
    execFileSync("echo", ["child"], { stdio: "inherit" });
    return "result";
  });
  defineEntryPoint("prompt", {}, function* () { yield "name?"; yield readLine(); });
  defineEntryPoint("stray", {}, async () => { Promise.reject(new Error("nobody waits")); await pause(60_000); });
  defineEntryPoint("stray-late", {}, () => { pause(10).then(() => Promise.reject(new Error("nobody waits"))); });
  defineEntryPoint("timer-throws", {}, () => { setTimeout(() => { throw new Error("too late"); }); });
  defineEntryPoint("stuck", {}, () => new Promise(() => {}));
  defineEntryPoint("fail-with-timer", {}, () => { setInterval(() => {}, 1000); throw new Error("gave up"); });
  defineEntryPoint("serve", {}, () => { setTimeout(() => console.log("still here"), 10); return "returned"; });
  defineEntryPoint("mark", {}, () => { process.exitCode = 4; });
  defineEntryPoint("save", { getopt: [argument("how"), argument("file", { value: outputFile() })] }, async (how, file) => {
    file.write("new\\n".repeat(2_000_000));
    writeLine("written");
    if (how === "wait") await pause(60_000);
    if (how === "read") readLine();
    if (how === "throw") throw new Error("no good");
    if (how === "stray") { Promise.reject(new Error("no good")); await pause(60_000); }
    while (how === "spin");
  });

  defineMulticallMain({ name: "mytool", version: "1.0.0" });`);

const tool = join(cwd, "mytool.js");
const shell = (script) => bash(`set -o pipefail; ${script}`, { cwd });

describe("output", () => {
  test.each(["count", "log", "count-then-exit", "count-then-throw"])("of %s all reaches a slow reader", (name) => {
    expect(shell(`./mytool.js ${name} 100000 | (sleep 0.3; cmp - <(seq 0 99999) && echo same)`).stdout).toBe("same\n");
  });

  test.each(["count", "log"])("of %s ends silently with 141 when its reader leaves", (name) => {
    expect(shell(`./mytool.js ${name} 9999999999 | head -1`)).toEqual({ status: 141, stdout: "0\n", stderr: "" });
  });

  test.each(["count 1", "count 100000", "log 1", "help"])("of %s to a full disk is reported", (line) => {
    expect(shell(`./mytool.js ${line} >/dev/full`)).toEqual(failed(expect.stringMatching(/no space left/)));
  });

  test("keeps its order across ports, console, a child process and the result", () => {
    expect(shell("./mytool.js mix | tail -5")).toEqual(printed("2999\nconsole\nport\nchild\nresult\n"));
  });

  test("of a generator appears before the generator goes on", async () => {
    const child = spawn(tool, ["prompt"], { env: environment });

    expect(String(await once(child.stdout, "data"))).toBe("name?\n");
    child.stdin.end("Ada\n");
    expect(String(await once(child.stdout, "data"))).toBe("Ada\n");
  });
});

describe("the process", () => {
  test.each([
    ["stray", "nobody waits"],
    ["stray-late", "nobody waits"],
    ["timer-throws", "too late"],
    ["stuck", "the command waits for a promise that nothing is left to settle"],
    ["fail-with-timer", "gave up"],
  ])("ends with a clean error and status 2: %s", (name, message) => {
    expect(run(tool, [name])).toEqual(failed(`mytool ${name}: ${message}\n`));
  });

  test("lives on for a handler's timers, and keeps its exitCode", () => {
    expect(run(tool, ["serve"])).toEqual(printed("returned\nstill here\n"));
    expect(run(tool, ["mark"])).toEqual(failed("", 4));
  });

  test("does not take its version from the current folder", () => {
    const elsewhere = scratch({ "package.json": '{ "name": "other", "version": "9.9.9" }' });

    expect(run(tool, ["version", "-a"], { cwd: elsewhere }).stdout).toMatch(/^mytool 1\.0\.0\njird 0\.[\d.]+\nnode/);
  });
});

describe("an output file", () => {
  const contents = (folder) => readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));

  test.each(["wait", "read", "spin"])("stays whole when Ctrl-C ends a handler that does %s", async (how) => {
    const folder = scratch({ out: "old" });
    const child = spawn(tool, ["save", how, "out"], { cwd: folder, env: environment });

    await once(child.stdout, "data");
    child.kill("SIGINT");

    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect(contents(folder)).toEqual(["old"]);
  });

  test.each(["throw", "stray"])("stays whole after an error: %s", (how) => {
    const folder = scratch({ out: "old" });

    expect(run(tool, ["save", how, "out"], { cwd: folder }).status).toBe(2);
    expect(contents(folder)).toEqual(["old"]);
  });

  test("is replaced when the command succeeds", () => {
    const folder = scratch({ out: "old" });

    expect(run(tool, ["save", "well", "out"], { cwd: folder })).toEqual(printed("written\n"));
    expect(contents(folder).map(({ length }) => length)).toEqual([8_000_000]);
  });
});

describe("defineMain", () => {
  const folder = toolProject(`
    import { defineMain, flag, restArguments } from "jird";
    defineMain({ name: "say", version: "2.0", getopt: [flag("up", "-u"), restArguments("words")] }, (words, { up }) =>
      words.map((word) => (up ? shout(word) : word)),
    );
    const shout = (word) => word.toUpperCase();`);
  const say = (...args) => run(join(folder, "mytool.js"), args);

  test("runs after the rest of its module, and has no commands", () => {
    expect(say("help", "-u", "version")).toEqual(printed("HELP\nVERSION\n"));
    expect(say()).toEqual(printed(""));
  });

  test("has --help and --version, and no link options", () => {
    expect(say("--help").stdout).toContain("Usage: say [options] [words]...");
    expect(say("--version")).toEqual(printed("say 2.0\n"));
    expect(say("--list")).toEqual(failed("say: unknown option --list\nTry 'say --help'.\n"));
  });
});

describe("start-up", () => {
  test("a plain call loads two of jird's files, no dependency, and none of Node's streams", () => {
    const folder = toolProject(greetTool);
    const report = `process.on("exit", () => process.getBuiltinModule("fs").writeFileSync(2, process.moduleLoadList.join("\\n")))`;
    writeFileSync(join(folder, "report.cjs"), report);

    const env = { NODE_V8_COVERAGE: join(folder, "coverage") };
    const { stdout, stderr } = run("node", ["-r", "./report.cjs", "mytool.js", "greet", "Ada"], { cwd: folder, env });
    const [coverage] = readdirSync(env.NODE_V8_COVERAGE);
    const urls = JSON.parse(readFileSync(join(env.NODE_V8_COVERAGE, coverage), "utf8")).result.map(({ url }) => url);

    expect(stdout).toBe("hello Ada\n");
    expect(urls.filter((url) => url.startsWith("file:") && !url.includes(folder))).toHaveLength(2);
    expect(stderr).toContain("NativeModule fs");
    expect(stderr).not.toMatch(/NativeModule (net|tty)$/m);
  });

  test("importing has no side effect", () => {
    const check = `
      const state = () => JSON.stringify([process.eventNames(), Reflect.ownKeys(globalThis).length, String(Object.getOwnPropertyDescriptor(process, "stdout").get)]);
      const before = state();
      for (const path of ["", "/shell", "/std", "/testing", "/resources"]) await import("jird" + path);
      console.log(before === state());`;

    expect(run("node", ["check.js"], { cwd: project({ "check.js": check }) })).toEqual(printed("true\n"));
  });
});
