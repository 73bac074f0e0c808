import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bash, environment, isInstalled } from "../../support/processes.js";
import { project } from "../../support/scratch.js";

const hasTerminal = isInstalled("script");

/** Enough quick writes for standard output to start buffering. */
const flood = 'for (let i = 0; i < 20000; i++) ports.writeLine("flood");';

function toolFolder(source) {
  return project({ "tool.js": `import * as ports from "jird/std/ports";\n${source}` });
}

function withTool(source, command = "node tool.js") {
  return bash(`set -o pipefail; ${command}`, { cwd: toolFolder(source) });
}

/** Starts a tool whose input stays open, and gives its lines one at a time, without those of `flood`. */
function converse(source) {
  const child = spawn("node", ["tool.js"], { cwd: toolFolder(source), env: environment, timeout: 60_000 });
  const exit = once(child, "exit").then(([status, signal]) => status ?? signal);
  const chunks = child.stdout.setEncoding("utf8")[Symbol.asyncIterator]();
  let heard = "";

  async function hear(text) {
    while (!heard.includes(text)) {
      const { done, value } = await chunks.next();
      if (done) throw new Error(`the tool ended without saying ${text}`);

      heard += value;
    }
  }

  return { child, exit, hear };
}

describe.each(["for", "for await"])("standard input, read with %s,", (loop) => {
  const echo = `${loop} (const line of ports.currentInputPort.get()) ports.writeln(line);`;
  const slowly = String.raw`{ printf 'a\n\303'; sleep 0.4; printf '\251\n'; }`;

  test.each([
    ["a file", echo, String.raw`printf 'a\né\n' > in; node tool.js < in`],
    ["a pipe that splits a character", echo, `${slowly} | node tool.js`],
    ["a slow non-blocking pipe", `process.stdin; ${echo}`, `${slowly} | node tool.js`],
    [
      "a FIFO given by name",
      `ports.currentInputPort.set(ports.openInputFile(process.argv[2])); ${echo}`,
      `node tool.js <(${slowly})`,
    ],
  ])("can be %s", (_, source, command) => {
    expect(withTool(source, command)).toEqual({ status: 0, stdout: '"a"\n"é"\n', stderr: "" });
  });

  test("can be closed", () => {
    expect(withTool(echo, "node tool.js <&-")).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  test.runIf(hasTerminal)("can be a terminal", () => {
    const { status, stdout } = withTool(echo, `${slowly} | script -qec 'node tool.js' /dev/null`);

    expect({ status, lines: stdout.match(/".*"/g) }).toEqual({ status: 0, lines: ['"a"', '"é"'] });
  });

  test("delivers a large pipe whole", () => {
    const copy = `${loop} (const line of ports.currentInputPort.get()) ports.writeLine(line);`;

    expect(withTool(copy, "seq 300000 | node tool.js | cmp - <(seq 300000)").status).toBe(0);
  });

  test("is waited for after buffered output is written, and Ctrl-C ends the wait", async () => {
    const { child, exit, hear } = converse(`${flood} ports.writeString("name? "); ${echo}`);

    await hear("name? ");
    child.stdin.write("\n");
    await hear('""');
    child.kill("SIGINT");
    expect(await exit).toBe("SIGINT");
  });
});

describe("waiting for standard input", () => {
  test("lets timers run, and the process exit meanwhile", async () => {
    const { exit } = converse("setTimeout(process.exit, 50, 7); for await (const _ of ports.currentInputPort.get());");

    expect(await exit).toBe(7);
  });

  test("can be left for synchronous reads, and does not keep the process alive", async () => {
    const { child, exit, hear } = converse(`
      for await (const line of ports.currentInputPort.get()) { ports.writeLine(line); break; }
      ports.writeLine(ports.readLine() + ports.readLine());`);

    child.stdin.write("one\ntwo\n");
    await hear("one");
    child.stdin.write("three\n");
    await hear("twothree");
    expect(await exit).toBe(0);
  });

  test("can be avoided by asking whether it is ready", async () => {
    const { child, exit, hear } = converse(`
      ports.writeln([ports.isPipePort(ports.currentInputPort.get()), ports.isU8Ready()]);
      while (!ports.isU8Ready());
      ports.writeln(["half", ports.isCharReady()]);
      while (!ports.isCharReady());
      ports.writeln(ports.readChar());`);

    await hear("[true,false]");
    child.stdin.write(Buffer.of(0xc3));
    await hear('["half",false]');
    child.stdin.write(Buffer.of(0xa9));
    await hear('"é"');
    expect(await exit).toBe(0);
  });
});

describe("standard output", () => {
  test("a short run loads none of Node's streams", () => {
    const source = `ports.writeln(ports.currentOutputPort.get().terminalColumns ?? "none");
      ports.writeln(process.moduleLoadList.filter((name) => /^NativeModule (tty|net)$/.test(name)));`;

    expect(withTool(source).stdout).toBe('"none"\n[]\n');
  });

  test.runIf(hasTerminal)("knows the width of its terminal", () => {
    const source = "ports.writeln(ports.currentOutputPort.get().terminalColumns);";

    expect(withTool(source, "script -qec 'stty cols 57 rows 9; node tool.js' /dev/null").stdout).toBe("57\r\n");
  });

  test("a slow producer's line appears while the program is busy", async () => {
    const { child, exit, hear } = converse(`${flood}
      for (const until = Date.now() + 20; Date.now() < until; );
      ports.writeLine("at once"); for (;;);`);

    await hear("at once");
    child.kill();
    expect(await exit).toBe("SIGTERM");
  });

  test("a fast producer's last line appears when the program waits", async () => {
    const { child, exit, hear } = converse(`${flood} ports.writeLine("last"); setInterval(() => {}, 1000);`);

    await hear("last");
    child.kill();
    expect(await exit).toBe("SIGTERM");
  });

  test("ports, console and both streams keep the order written", () => {
    const source = `import { execSync } from "node:child_process";
      ${flood} ports.writeLine("1"); console.log("2");
      ${flood} ports.writeLine("3"); console.error("4");
      ${flood} ports.writeLine("5"); ports.writeLine("6", ports.currentErrorPort.get());
      ${flood} ports.writeLine("7"); process.stdout.write("380a", "hex");
      ${flood} ports.writeLine("9"); ports.forceCurrentOutputs(); execSync("echo 10", { stdio: "inherit" });
      process.on("exit", () => { ${flood} ports.writeLine("11"); });`;

    expect(withTool(source, "node tool.js 2>&1 | grep -v flood | xargs").stdout).toBe("1 2 3 4 5 6 7 8 9 10 11\n");
  });

  test.each([
    ["after the port", 'ports.writeString("a");', "process.exit(0);"],
    ["whose stream existed before the port", 'process.stdout.write(""); ports.writeString("a");', "process.exit(0);"],
    ["that was still queued when the port was first used", 'process.stdout.write("a");', ""],
  ])("a large console.log %s reaches a slow reader in order", (_, before, after) => {
    const source = `${before} console.log("b".repeat(1e6)); ports.writeLine("c".repeat(1e6)); console.log("d"); ${after}`;
    const { stdout } = withTool(source, "node tool.js | { sleep 0.5; cat; }");

    expect([stdout.length, stdout.replaceAll(/b+/g, "b").replaceAll(/c+/g, "c")]).toEqual([2_000_005, "ab\nc\nd\n"]);
  });

  test.each([
    ["a port", 'for (;;) ports.writeLine("y");'],
    ["console.log", 'ports.writeLine("y"); for (;;) console.log("y");'],
    ["an async loop", `ports.writeLine("y"); for (;;) { ${flood} await new Promise(setImmediate); }`],
  ])("a closed pipe ends %s silently with 141", (_, source) => {
    expect(withTool(source, "node tool.js | head -1")).toEqual({ status: 141, stdout: "y\n", stderr: "" });
  });

  test.runIf(existsSync("/dev/full"))("a failed write is an error that names standard output", () => {
    const source = `import { callWithExitOnError } from "jird/std/errors"; callWithExitOnError(() => ports.newline());`;

    expect(withTool(source, "node tool.js > /dev/full")).toMatchObject({
      status: 2,
      stderr: "standard output: no space left on device\n",
    });
  });

  test.each(["", "process.exit(0);"])("a failure of the last flush, with %j, is reported", (ending) => {
    // With the clock stopped, the last write is sure to be buffered. It is the one that passes the limit.
    const source = `Date.now = () => 0; for (let i = 0; i < 2000; i++) ports.newline(); ${ending}`;

    expect(withTool(source, "ulimit -f 1; node tool.js > out")).toMatchObject({
      status: 2,
      stderr: "standard output: file too large\n",
    });
  });
});

test.each([
  "ports.readLine()",
  "ports.currentOutputPort.get().terminalColumns",
  "ports.isPipePort(ports.currentInputPort.get())",
  'ports.writeFileString("/dev/stdout", "")',
])("after %s on a pipe, Node still follows a linked module to its real place", (use) => {
  const source = `import { createRequire } from "node:module";
    ${use};
    console.log(createRequire(import.meta.url).resolve("./link.cjs"));`;

  expect(withTool(source, "touch real.cjs; ln -s real.cjs link.cjs; echo | node tool.js | cat").stdout).toContain(
    "/real.cjs",
  );
});
