import { describe, expect, test } from "vitest";
import { buildAddon, bundleIn } from "../ship/tools.js";
import { isInstalled, jird, run } from "../support/processes.js";
import { printed, toolProject } from "../support/tools.js";

const toolWith = (rest) => `
  import { defineMain } from "jird";
  await defineMain({ name: "mytool" }, () => "result");
  ${rest}`;

const runWith = (rest, files) => run("node", ["mytool.js"], { cwd: toolProject(toolWith(rest), files) });

test.each([
  ['console.log("after");', printed("result\nafter\n")],
  ['process.once("beforeExit", () => setTimeout(console.log, 1, "more"));', printed("result\nmore\n")],
  ['process.on("exit", (status) => console.log(status));', printed("result\n0\n")],
  ['process.stdout.write("x".repeat(1e6));', printed(`result\n${"x".repeat(1e6)}`)],
  ['setTimeout(() => process.once("exit", () => console.log("last")));', printed("result\nlast\n")],
  ['process.prependListener("exit", () => { process.exitCode = 5; });', { status: 5 }],
  ["process.exitCode = 7;", { status: 7 }],
  ["await new Promise(() => {});", { status: 13 }],
])("a tool that goes on with %s ends as any program does", (rest, outcome) => {
  expect(runWith(rest)).toMatchObject(outcome);
});

test.each(["on", "once", "prependOnceListener"])("work that a handler puts off with %s(beforeExit) is done", (add) => {
  const source = `
    import { defineMain } from "jird";
    let isDone = false;
    const finish = async () => { if (!isDone) { isDone = true; await new Promise(setImmediate); console.log("more"); } };
    defineMain({ name: "mytool" }, () => { process.${add}("beforeExit", finish); });`;
  const cwd = toolProject(source, { "main.ts": source });

  expect(run("node", ["mytool.js"], { cwd })).toEqual(printed("more\n"));
  expect(jird(["run", "main.ts"], { cwd })).toEqual(printed("more\n"));
  expect(run(bundleIn(cwd))).toEqual(printed("more\n"));
});

describe.runIf(isInstalled("gcc"))("a native addon cleans up as the tool ends", () => {
  const loading = 'import { createRequire } from "node:module"; createRequire(import.meta.url)("./add.node");';

  test("under Node", () => {
    expect(runWith(loading, { "add.node": buildAddon("closed") })).toEqual(printed("result\nclosed"));
  });

  test("in a bundle, and under jird run", () => {
    const folder = toolProject("", { "main.ts": toolWith(loading), "add.node": buildAddon("closed") });

    expect(run(bundleIn(folder))).toEqual(printed("result\nclosed"));
    expect(jird(["run", "main.ts"], { cwd: folder })).toEqual(printed("result\nclosed"));
  });
});
