import * as jird from "jird";
import { callWithOutputString, currentOutputPort } from "jird/std/ports";
import { runTool } from "jird/testing";
import { expect, test } from "vitest";
import { printed, runnerFor } from "../support/tools.js";

const { argument, createMulticall, getopt, getoptParse } = jird;

test("defineEntryPoint returns the function, and lists it in entryPoints", () => {
  const tool = createMulticall();
  const fn = () => {};

  expect(tool.defineEntryPoint("run", { help: "Run it", getopt: 2 }, fn)).toBe(fn);
  expect(tool.entryPoints.get("run")).toEqual({ name: "run", help: "Run it", getopt: 2, function: fn });
});

test("registerEntryPoint takes the name from name, else id, else the function", () => {
  const tool = createMulticall();

  tool.registerEntryPoint(() => {}, { name: "named", id: "ignored" });
  tool.registerEntryPoint(() => {}, { id: "is-ready?" });
  tool.registerEntryPoint(function listServers() {});

  expect([...tool.entryPoints.keys()].slice(-3)).toEqual(["named", "is-ready", "list-servers"]);
});

test.each(["", "-x", " a", "a  b", "a\nb", "a -b"])("the name %j is refused", (name) => {
  expect(() => createMulticall().defineEntryPoint(name, {}, () => {})).toThrow("a command's name is words");
});

test("a name cannot be defined twice, and needs a function", () => {
  const tool = createMulticall();
  tool.defineEntryPoint("run", {}, () => {});

  expect(() => tool.defineEntryPoint("run", {}, () => {})).toThrow('"run" is defined twice');
  expect(() => tool.defineEntryPoint("walk", {})).toThrow('"walk" needs a function');
});

test("an alias cannot be another command's name or alias, whichever comes first", () => {
  const tool = createMulticall();
  tool.defineEntryPoint("list", { aliases: ["ls"] }, () => {});
  tool.defineEntryPoint("db list", { aliases: ["ls"] }, () => {});

  expect(() => tool.defineEntryPoint("ls", {}, () => {})).toThrow('"ls" is defined twice');
  expect(() => tool.defineGroup("show", { aliases: ["list"] })).toThrow('"list" is defined twice');
  expect(() => tool.defineEntryPoint("db show", { aliases: ["ls"] }, () => {})).toThrow('"db ls" is defined twice');
});

test("an alias replaces a built-in, and a group's alias leads to its commands", async () => {
  const tool = createMulticall({ name: "mytool" });
  tool.defineEntryPoint("about", { aliases: ["version"] }, () => "mine");
  tool.defineEntryPoint("database migrate", { aliases: ["up"] }, () => "moved");
  tool.defineGroup("database", { aliases: ["db"] });

  expect(await runnerFor(tool)("version")).toEqual(printed("mine\n"));
  expect(await runnerFor(tool)("db up")).toEqual(printed("moved\n"));
});

test("entryPointsGetoptSpec is an ordinary spec, sorted by name", () => {
  const tool = createMulticall();
  tool.defineEntryPoint("db migrate", { getopt: [argument("step")] }, () => {});
  tool.defineEntryPoint("Zed", {}, () => {});
  const spec = tool.entryPointsGetoptSpec();

  expect(spec.map(({ id }) => id)).toEqual(["Zed", "completion", "db", "help", "meta", "version"]);
  expect(getoptParse(getopt(spec), ["db", "migrate", "3"])).toEqual({ command: "db migrate", values: { step: "3" } });
  expect(tool.entryPointsGetoptSpec(new Map([["Zed", tool.entryPoints.get("Zed")]]))).toHaveLength(1);
});

test("callEntryPoint prints to the current port and gives the status", async () => {
  const tool = createMulticall({ name: "mytool" });
  tool.defineEntryPoint("say", {}, (words) => words.length > 0 && words);
  const statuses = [];

  const output = await callWithOutputString((port) =>
    currentOutputPort.run(port, async () => {
      statuses.push(await tool.callEntryPoint("say", "a", "b"), await tool.callEntryPoint("say"));
    }),
  );

  expect([output, statuses]).toEqual(["a\nb\n", [0, 1]]);
});

test("the exported functions share a default registry, which others know nothing of", async () => {
  jird.defineEntryPoint("only-here", {}, () => "here");
  expect(jird.multicallDefault).toBe("help");
  jird.setDefaultEntryPoint("only-here");

  expect(jird.multicallDefault).toBe("only-here");
  expect(await runTool([])).toEqual(printed("here\n"));
  expect(jird.entryPoints.has("only-here")).toBe(true);
  expect(createMulticall().entryPoints.has("only-here")).toBe(false);
});
