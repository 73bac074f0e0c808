import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { toJavaScript } from "../support/compiler.js";
import { bash, isInstalled, run } from "../support/processes.js";
import { project } from "../support/scratch.js";
import { failed, greetTool, printed, toolProject } from "../support/tools.js";

const portsTool = `
  import { argument, defineEntryPoint, defineMulticallMain, outputFile } from "jird";
  import { readAllAsLines, writeLine } from "jird/std/ports";

  function forever(write: (line: string) => unknown) { for (;;) write("y\\n"); }

  defineEntryPoint("port-forever", {}, () => forever((line) => writeLine(line.trim())));
  defineEntryPoint("console-forever", {}, () => forever((line) => console.log(line.trim())));
  defineEntryPoint("stream-forever", {}, () => forever((line) => process.stdout.write(line)));
  defineEntryPoint("mix", {}, () => {
    for (const write of [console.log, console.error, (text: string) => process.stdout.write(text + "\\n")]) {
      for (let count = 0; count < 3000; count++) writeLine("port");
      write("other");
    }
    return "result";
  });
  console.warn = (text: string) => writeLine("warning: " + text);
  defineEntryPoint("warn", {}, () => console.warn("careful"));
  defineEntryPoint("reverse", {}, () => readAllAsLines().reverse());
  defineEntryPoint("stray", {}, () => { Promise.reject(new Error("nobody waits")); });
  defineEntryPoint("save", { getopt: [argument("file", { value: outputFile() })] }, (file) => { file.write("new"); });

  defineMulticallMain({ name: "ports" });`;

describe.runIf(isInstalled("bun")).each([
  { language: "TypeScript", extension: "ts", translate: (source) => source },
  { language: "JavaScript", extension: "js", translate: toJavaScript },
])("under Bun, a tool in $language", ({ extension, translate }) => {
  const [tool, ports] = [`./mytool.${extension}`, `./ports.${extension}`];
  const program = (source) => `#!/usr/bin/env bun\n${translate(source)}`;

  const cwd = project({ [tool]: program(greetTool), [ports]: program(portsTool), old: "old" });
  const shell = (script) => bash(`set -o pipefail; ${script}`, { cwd });
  const underNode = (...args) => run("./mytool.js", args, { cwd: toolProject(greetTool) });

  test.each(["", "bun", "bun run", "bun --smol --"])("answers a call that starts with '%s'", (start) => {
    expect(shell(`${start} ${tool} greet -ln2 Ada`)).toEqual(printed("hello Ada!\nhello Ada!\n"));
  });

  test.each(["", "--stubs"])("runs by a command's name after --install %s", (flag) => {
    const installed = (line) => shell(`${tool} --install bin${flag} ${flag} && PATH=$PWD/bin${flag}:$PATH && ${line}`);

    expect(installed("greet Ada")).toEqual(printed("hello Ada\n"));
    expect(installed("greet -- -l")).toEqual(printed("hello -l\n"));
    expect(installed("greet -- -- -l")).toEqual(printed("hello --, -l\n"));
    expect(installed("greet")).toEqual(failed(expect.stringMatching(/^greet: .*name/)));
  });

  test.each(["--help", "help greet", "meta"])("prints for %s what it does under Node", (line) => {
    expect(shell(`${tool} ${line}`)).toEqual(printed(underNode(...line.split(" ")).stdout));
  });

  test("reports a usage error", () => {
    expect(shell(`${tool} greet -n soon Ada`)).toEqual(
      failed(`mytool greet: --times must be an integer of at least 1, got "soon"\nTry 'mytool greet --help'.\n`),
    );
  });

  test("names Bun among its versions", () => {
    expect(shell(`${tool} version -a | tail -1`)).toEqual(printed(`bun ${run("bun", ["--version"]).stdout}`));
  });

  test("has its completion script start it with Bun", () => {
    expect(shell(`${tool} completion bash`).stdout).toContain(`program=(bun -- ${cwd}/mytool.${extension})`);
  });

  test("answers a Tab", () => {
    expect(shell(`${tool} --jird-complete=1 -- fish mytool greet --lo`)).toEqual(printed("\njird:word\t--loud\n"));
  });

  test("ends silently with 141 when the reader of its result leaves", () => {
    expect(shell(`${tool} greet -n 200000 Ada | head -1`)).toEqual({ status: 141, stdout: "hello Ada\n", stderr: "" });
  });

  test.each(["port", "console", "stream"])("ends silently with 141 when the reader of its %s leaves", (way) => {
    expect(shell(`timeout 60 ${ports} ${way}-forever | head -1`)).toEqual({ status: 141, stdout: "y\n", stderr: "" });
  });

  test("keeps the order of ports, console and streams for a slow reader", () => {
    const expected = `${`${"port\n".repeat(3000)}other\n`.repeat(3)}result\n`;

    expect(shell(`${ports} mix 2>&1 | (sleep 0.3; cat)`)).toEqual(printed(expected));
  });

  test("keeps a console method that it has replaced", () => {
    expect(shell(`${ports} warn`)).toEqual(printed("warning: careful\n"));
  });

  test("waits for standard input, and joins a character that comes in two reads", () => {
    const writer = String.raw`printf 'one\n\303'; sleep 0.3; printf '\251\n'`;

    expect(shell(`(${writer}) | ${ports} reverse`)).toEqual(printed("é\none\n"));
  });

  test("reports a rejected promise that nobody awaits", () => {
    expect(shell(`${ports} stray`)).toEqual(failed("ports stray: nobody waits\n"));
  });

  test("replaces an output file", () => {
    expect(shell(`${ports} save old`)).toEqual(printed(""));
    expect(readFileSync(join(cwd, "old"), "utf8")).toBe("new");
  });
});
