import { existsSync } from "node:fs";
import { join } from "node:path";
import { createMulticall, formatOptions, option } from "jird";
import { completeTool } from "jird/testing";
import { expect, test } from "vitest";
import { toProgram } from "../support/compiler.js";
import { environment, run, start } from "../support/processes.js";
import { project } from "../support/scratch.js";
import { printed, runnerFor } from "../support/tools.js";

const folder = project({
  "tool.js": toProgram(`import { defineMulticallMain } from "jird";
    defineMulticallMain({ name: "tool", externalCommands: true });`),
  "bin/tool-echo": '#!/bin/sh\nprintf "[%s]" "$@"; cat; exit 3',
  "bin/tool-own": "#!/bin/sh\necho external",
  "bin/tool-eager": '#!/bin/sh\ntouch "$0.ran"',
  "bin/tool-wait": "#!/bin/sh\necho ready; exec sleep 60",
  "bin/tool-broken": "#!/no/such/shell\n",
  "bin/tool-notes": "not a program",
  "bin/tool-paint": toProgram(`import { choice, defineMain, option } from "jird";
    defineMain({ name: "tool-paint", getopt: [option("colour", { value: choice(["red", "green"]) })] }, () => {});`),
  "later/tool-echo": "#!/bin/sh\necho shadowed",
});

const env = { PATH: `${folder}/bin:${folder}/later:${environment.PATH}` };
const tool = join(folder, "tool.js");

const multicall = createMulticall({ name: "tool", externalCommands: true });
multicall.defineGlobalOptions([formatOptions(), option("key", { required: true })]);
multicall.defineEntryPoint("own", { getopt: [] }, () => "own");

const call = (line, settings) => runnerFor(multicall)(line, { env, ...settings });

test("the first program in PATH gets the words as they are, the streams, and gives the status", async () => {
  const expected = { status: 3, stdout: "[--help][--json][--]input", stderr: "" };

  expect(run(tool, ["echo", "--help", "--json", "--"], { env, input: "input" })).toEqual(expected);
  expect(await call("echo --help --json --", { stdin: "input" })).toEqual(expected);
});

test("the tool's own command wins, and a tool that did not ask has none", async () => {
  expect(await call("own --key k")).toEqual(printed("own\n"));
  expect((await runnerFor(createMulticall({ name: "tool" }))("echo", { env })).stderr).toContain("unknown command");
});

test("help and suggestions know the programs, and pages do not", async () => {
  const { stdout } = await call("--help");

  expect(stdout).toMatch(/External commands:\n {2}broken .*\n {2}eager .*\n {2}echo +Run tool-echo\n {2}paint /);
  expect((await call("ecko")).stderr).toContain("did you mean echo?");

  for (const line of ["--help=man", "meta --json", "--list"]) expect((await call(line)).stdout).not.toContain("eager");
});

test("Tab completes into a jird tool, and never starts any other program", async () => {
  const complete = (...words) => completeTool(words, { multicall, env });

  expect(await complete("pa")).toEqual(["paint"]);
  expect(await complete("paint", "--col")).toEqual(["--colour"]);
  expect(await complete("paint", "--colour", "g")).toEqual(["green"]);
  expect(await complete("eager", `${folder}/la`)).toEqual([`${folder}/later/`]);
  expect(existsSync(join(folder, "bin/tool-eager.ran"))).toBe(false);
});

test("a missing interpreter is status 127", async () => {
  expect(await call("broken")).toMatchObject({ status: 127, stderr: expect.stringContaining("interpreter") });
});

test.each(["SIGTERM", "SIGINT"])("%s reaches the program, and the tool dies as it did", async (signal) => {
  const { child, hear, ended } = start(tool, ["wait"], { env });

  await hear("ready");
  child.kill(signal);

  expect(await ended).toEqual({ status: signal, stdout: "ready\n", stderr: "" });
});
