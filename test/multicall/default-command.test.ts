import { argument, createMulticall, flag, option, restArguments } from "jird";
import { expect, test } from "vitest";
import { printed, runnerFor } from "../support/tools.js";

function toolWith(defaultName, globalSpec = [flag("verbose", { inherited: false }), option("tag")]) {
  const multicall = createMulticall({ name: "tool" });
  const globals = multicall.defineGlobalOptions(globalSpec);

  multicall.defineEntryPoint("install", { getopt: [] }, () => "install");
  multicall.defineEntryPoint("run", { aliases: ["r"], getopt: [restArguments("words"), flag("fast")] }, (words) =>
    ["run", ...words, ...Object.values(globals.get())].join(" "),
  );

  multicall.setDefaultEntryPoint(defaultName);
  return runnerFor(multicall);
}

test.each([
  ["install", "install"],
  ["-- install", "run install false"],
  ["--verbose -- install", "run install true"],
  ["--tag -- install", "install"],
  ["--verbose build", "run build true"],
  ["--verbose --fast build -- -x", "run build -x true"],
  ["--verbose", "run true"],
])("with a default command, `%s` gives %s", async (line, expected) => {
  expect(await toolWith("run")(line)).toEqual(printed(`${expected}\n`));
});

test("the default may be named by an alias", async () => {
  expect(await toolWith("r")("build")).toEqual(printed("run build false\n"));
});

test("an argument before the command stays there, even if it looks like a command", async () => {
  const run = toolWith("run", [argument("project", { beforeCommand: true })]);

  expect(await run("web build")).toEqual(printed("run build web\n"));
  expect(await run("web a", { argv0: "run" })).toEqual(printed("run a web\n"));
  expect((await run("--fast", { argv0: "run" })).stderr).toContain("<project> must come right after run");
  expect(await run("install run a")).toEqual(printed("run a install\n"));
});
