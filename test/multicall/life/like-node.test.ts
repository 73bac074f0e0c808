// A tool among the things that any program does: other libraries, other readers, a full disk.
import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bash, isInstalled } from "../../support/processes.js";
import { project, repository } from "../../support/scratch.js";
import { failed, greetTool, printed, toolProject } from "../../support/tools.js";
import { ways } from "../../support/ways.js";

function folderWith(handler, files = {}) {
  return project({
    "tool.js": `
      import { spawnSync } from "node:child_process";
      import net from "node:net";
      import { defineMain } from "jird";
      import * as ports from "jird/std/ports";
      defineMain({ name: "tool", getopt: [] }, ${handler});`,
    ...files,
  });
}

const outcomeOf = (handler, command = "node tool.js", files = {}) => bash(command, { cwd: folderWith(handler, files) });

test.each(["Node", "a bundle"])("under %s, Node's own clean-up happens", (way) => {
  const cwd = folderWith(`() => {
    net.createServer().listen("tool.sock").unref();
    process.on("exit", async () => { await null; console.log("cleaned up"); });
  }`);

  expect(bash(ways[way](cwd, "tool.js").join(" "), { cwd })).toEqual(printed("cleaned up\n"));
  expect(existsSync(join(cwd, "tool.sock"))).toBe(false);
});

test("a listener for unhandledRejection takes over", () => {
  const handler = '() => { process.on("unhandledRejection", () => console.log("mine")); Promise.reject(new Error()); }';

  expect(outcomeOf(handler)).toEqual(printed("mine\n"));
});

test.each([
  ['() => setTimeout(() => console.log("tick"), 10)', "tick\n"],
  ['() => net.createServer().listen(0, "127.0.0.1", function () { console.log("up"); this.close(); })', "up\n"],
  ['() => process.on("exit", () => {})', ""],
])("what %s returns is not printed", (handler, stdout) => {
  expect(outcomeOf(handler)).toEqual(printed(stdout));
});

test("a plugin's own copy of jird takes part in the run", () => {
  const cwd = folderWith('async () => (await import("./plugin/index.js")).default()', {
    "plugin/index.js": `
      import { ExitError, onCleanup } from "jird";
      class Refusal extends ExitError { name = "Refusal"; }
      export default () => {
        onCleanup(async () => { await new Promise(setImmediate); console.log("cleaned"); });
        throw new Refusal("no", 7);
      };`,
  });

  for (const name of ["package.json", "dist"]) {
    cpSync(join(repository, name), join(cwd, "plugin/node_modules/jird", name), { recursive: true });
  }

  expect(bash("node tool.js", { cwd })).toEqual({ status: 7, stdout: "cleaned\n", stderr: "tool: no\n" });
});

describe.runIf(existsSync("/proc/self/fdinfo"))("the rest of a redirected file is left", () => {
  test("to a child, after which reading goes on where the child stopped", () => {
    const handler = `() => {
      console.log("got", ports.readLine());
      ports.forceCurrentOutputs();
      spawnSync("sh", ["-c", "read line; echo child $line"], { stdio: "inherit" });
      return ports.readAllAsLines();
    }`;

    expect(outcomeOf(handler, "seq 4 >in; node tool.js <in")).toEqual(printed("got 1\nchild 2\n3\n4\n"));
  });

  test.each([1, 30_000, 50_000])("to the next command, after %i lines", (count) => {
    const handler = `() => Array.from({ length: ${count} }, () => ports.readLine())`;
    const command = "seq 0 50000 >in; { read; node tool.js; cat; } <in | cmp - <(seq 50000)";

    expect(outcomeOf(handler, command)).toEqual(printed(""));
  });
});

test.each(["on", "once"])("a port that is first opened in an exit listener (%s) is written", (add) => {
  const handler = `() => { process.${add}("exit", () => ports.openOutputFile("late").write("kept")); }`;

  expect(outcomeOf(handler, "node tool.js; cat late")).toEqual(printed("kept"));
});

test("jird run works in a deleted folder", () => {
  const command = "tool=$PWD/tool.js; mkdir gone; cd gone; rmdir ../gone; jird run $tool";

  expect(outcomeOf('() => "ran"', command)).toMatchObject({ status: 0, stdout: "ran\n" });
});

describe("on a full disk", () => {
  test.each([3, 50_000])("a file of %i bytes in a read-only folder stays whole", (size) => {
    const handler = `() => {
      if (process.getuid() === 0) process.setuid(54321);
      ports.writeFileString("locked/out", "x".repeat(100_000));
    }`;
    const command = `chmod 755 .; chmod 666 locked/out; chmod 555 locked; (ulimit -f 8; node tool.js); chmod 755 locked; cat locked/out`;
    const old = "o".repeat(size);

    expect(outcomeOf(handler, command, { "locked/out": old })).toEqual({
      status: 0,
      stdout: old,
      stderr: "tool: locked/out: file too large\n",
    });
  });

  test.each([
    ["./mytool.js --install made --stubs", "made/greet: file too large"],
    ["jird new made", "made/package.json: file too large"],
  ])("%s leaves no file, and works when there is room", (command, message) => {
    const cwd = toolProject(greetTool);

    expect(bash(`ulimit -f 0; ${command}`, { cwd })).toEqual(failed(expect.stringContaining(message)));
    expect(existsSync(join(cwd, "made")) ? readdirSync(join(cwd, "made")) : []).toEqual([]);
    expect(bash(command, { cwd }).status).toBe(0);
  });
});

test.runIf(isInstalled("ls")).each(["", "--stubs"])("--install %s names a program that it hides", (option) => {
  const cwd = toolProject(`${greetTool} defineEntryPoint("ls", {}, () => {});`);
  const install = (path) => bash(`PATH=${path} ./mytool.js --install bin ${option}`, { cwd });

  expect(install("$PWD/bin:$PATH")).toEqual(
    failed(expect.stringMatching(/^mytool: warning: bin\/ls hides \S+\/ls\n$/), 0),
  );
  expect(install("$PATH:$PWD/bin")).toEqual(printed(""));
});

describe("with no main", () => {
  const cwd = project({
    "tool.js":
      'import { defineEntryPoint } from "jird"; export const greet = defineEntryPoint("greet", {}, () => "hello");',
    "user.js": 'import { greet } from "./tool.js"; console.log(greet());',
  });

  test.each(["node tool.js greet", "node tool.js --help", "jird run tool.js greet"])("%s gives a hint", (command) => {
    expect(bash(command, { cwd })).toEqual(failed(expect.stringContaining("defineMulticallMain"), 0));
  });

  test.each(["node user.js", "node user.js greet"])("%s, which only calls the function, gives none", (command) => {
    expect(bash(command, { cwd })).toEqual(printed("hello\n"));
  });
});
