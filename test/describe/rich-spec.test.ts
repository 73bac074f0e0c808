import { argument, configFile, createMulticall, integer, option, restArguments } from "jird";
import { expect, test } from "vitest";
import { runnerFor } from "../support/tools.js";

const tool = createMulticall({ name: "tool" });
const run = runnerFor(tool);
const printed = async (line) => (await run(line, { env: { COLUMNS: "200" } })).stdout;

tool.defineGroup("site", { getopt: [argument("project", { beforeCommand: true, help: "its name" })] });
tool.defineEntryPoint(
  "site draw",
  {
    getopt: [
      restArguments("files", { minCount: 2, maxCount: 3 }),
      restArguments("words", { afterDashes: true }),
      option("point", { words: ["x", "y"], value: integer(), default: [0, 1] }),
      option("define", "-D", { attached: true, multiple: true, maxCount: 2 }),
      option("host", { requiredIf: { mode: ["ssh", "ftp"] } }),
      option("mode", { defaultFrom: () => "ssh", defaultHelp: "by the project" }),
      option("token", { secret: true, defaultFrom: () => "hunter2" }),
      option("realm", { requiredIf: { token: "hunter2" } }),
      configFile({ search: ["./a.toml"], upward: true, merge: true, tables: { own: (data) => data } }),
    ],
  },
  () => {},
);

test.each(["--help", "--help=man", "--help=markdown"])("%s shows all that a spec can say", async (format) => {
  const text = (await printed(`site p draw ${format}`)).replace(/\\f[BIR]|\\/g, "").replace(/\s+/g, " ");

  for (const part of [
    "tool site <project> draw [options] <files>... [-- words...]",
    "its name",
    "(2 to 3 values)",
    "--point <x> <y>",
    "(default: 0 1)",
    "-D<define>",
    "(at most 2 times)",
    "(required when --mode is ssh or ftp)",
    "(default: by the project)",
    "(default: computed)",
    "(merged over: ./a.toml; also looked for in parent folders)",
  ]) {
    expect(text).toContain(part);
  }

  expect(text).not.toContain("hunter2");
});

test("a group's help and errors say where its argument goes", async () => {
  expect(await printed("site --help")).toContain("Usage: tool site [options] <project> <command>\n");
  expect(await printed("site --help")).toContain("Run 'tool site <project> <command> --help'");
  expect((await run("site draw")).stderr).toContain("missing command after <project>: choose draw");
});

test("JSON has it all, within version 1", async () => {
  const text = await printed("meta --json site");
  const { formatVersion, arguments: leading, commands } = JSON.parse(text);
  const byId = Object.fromEntries([...commands[0].arguments, ...commands[0].options].map((each) => [each.id, each]));

  expect({ formatVersion, leading }).toMatchObject({
    formatVersion: 1,
    leading: [{ id: "project", beforeCommand: true }],
  });
  expect(byId).toMatchObject({
    files: { required: true, minCount: 2, maxCount: 3 },
    words: { afterDashes: true },
    point: { words: ["x", "y"], default: [0, 1] },
    define: { attached: true },
    host: { requiredIf: { mode: ["ssh", "ftp"] } },
    mode: { computedDefault: true, defaultHelp: "by the project" },
    config: { upward: true, merge: true, tables: ["own"] },
  });
  expect(byId).not.toHaveProperty("own");
  expect(text).not.toContain("hunter2");
});
