import { argument, choice, createMulticall, option, restArguments } from "jird";
import { completeTool } from "jird/testing";
import { expect, test } from "vitest";

const multicall = createMulticall({ name: "tool" });
const getopt = [
  option("point", { words: ["x", "y"], complete: ["1", "2"] }),
  option("define", "-D", "--define", { attached: true, value: choice(["on", "off"]) }),
  option("tag", { multiple: true, maxCount: 2 }),
  restArguments("targets", { maxCount: 1, complete: ["app"] }),
  restArguments("flags", { afterDashes: true, complete: ["-O2"] }),
];

multicall.defineGlobalOptions([argument("project", { beforeCommand: true, complete: ["web"] })]);
multicall.defineEntryPoint("build", { getopt }, () => {});

test.each([
  ["", ["web"]],
  ["web b", ["build"]],
  ["web build --point 1 ", ["1", "2"]],
  ["web build --point=1 ", ["1", "2"]],
  ["web build --point=2", ["--point=2"]],
  ["web build --point 1 2 ", ["app"]],
  ["web build --d", ["--define="]],
  ["web build -D", ["-Don", "-Doff"]],
  ["web build --tag a --t", ["--tag"]],
  ["web build --tag a --tag b --t", []],
  ["web build app ", []],
  ["web build -- ", ["-O2"]],
])("Tab after %j", async (line, offers) => {
  expect(await completeTool(line.split(" "), { multicall })).toEqual(offers);
});

test("after a link's name, the argument before the command comes first", async () => {
  expect(await completeTool([""], { multicall, argv0: "build" })).toEqual(["web"]);
  expect(await completeTool(["web", ""], { multicall, argv0: "build" })).toEqual(["app"]);
});

test("after --, every word is for the default command", async () => {
  const withDefault = createMulticall({ name: "tool" });

  withDefault.defineEntryPoint("run", { getopt: [restArguments("tasks", { complete: ["index"] })] }, () => {});
  withDefault.defineEntryPoint("install", { getopt: [] }, () => {});
  withDefault.setDefaultEntryPoint("run");

  expect(await completeTool(["--", "in"], { multicall: withDefault })).toEqual(["index"]);
  expect(await completeTool(["--", "install", ""], { multicall: withDefault })).toEqual(["index"]);
});
