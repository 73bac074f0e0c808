import { createMulticall, option } from "jird";
import { readAllAsLines, writeLine } from "jird/std/ports";
import { expect, test } from "vitest";
import { run } from "../support/processes.js";
import { failed, greetTool, printed, runnerFor, toolProject } from "../support/tools.js";

const tool = createMulticall({ name: "mytool" });
const runLine = runnerFor(tool);

tool.defineEntryPoint("reverse", {}, () => readAllAsLines().reverse());
tool.defineEntryPoint("zone", { getopt: [option("zone", { env: "ZONE" })] }, ({ zone }) => zone);
tool.defineEntryPoint("quit", {}, ([status]) => process.exit(Number(status)));
tool.defineEntryPoint("mark", {}, () => void Object.assign(process, { exitCode: 4 }));
tool.defineEntryPoint("talk", {}, async ([word]) => {
  console.log("%s 1", word);
  await new Promise((resolve) => setTimeout(resolve, 5));
  writeLine(`${word} 2`);
  process.stdout.write(`${word} 3\n`);
  console.error(word);
});

test("stdin is the current input port, and empty if omitted", async () => {
  expect(await runLine("reverse", { stdin: "a\nb\n" })).toEqual(printed("b\na\n"));
  expect(await runLine("reverse")).toEqual(printed(""));
});

test("env supplies options", async () => {
  expect(await runLine("zone", { env: { ZONE: "eu" } })).toEqual(printed("eu\n"));
});

test("runs that overlap capture their own console, streams and ports, in order", async () => {
  const { log } = console;

  expect(await Promise.all([runLine("talk a"), runLine("talk b")])).toEqual([
    { status: 0, stdout: "a 1\na 2\na 3\n", stderr: "a\n" },
    { status: 0, stdout: "b 1\nb 2\nb 3\n", stderr: "b\n" },
  ]);
  expect(console.log).toBe(log);
});

test("process.exit and process.exitCode give the run's status, and spare the test's process", async () => {
  expect(await runLine("quit 3")).toEqual(failed("", 3));
  expect(await runLine("mark")).toEqual(failed("", 4));
  expect(process.exitCode).toBeUndefined();
});

test("loadTool imports a tool without starting it", () => {
  const check = `
    import { loadTool, runTool } from "jird/testing";
    await loadTool(() => import("./mytool.js"));
    console.log(JSON.stringify(await runTool(["Ada"], { argv0: "greet" })));`;
  const cwd = toolProject(greetTool, { "check.js": check });

  expect(JSON.parse(run("node", ["check.js"], { cwd }).stdout)).toEqual(printed("hello Ada\n"));
});
