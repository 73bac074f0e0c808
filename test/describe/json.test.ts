import { createMulticall, option } from "jird";
import { runTool } from "jird/testing";
import { expect, test } from "vitest";
import { mytool } from "./documented-tool.js";

const description = async (...names) => JSON.parse((await mytool("meta", "--json", ...names)).stdout);
const named = (list, name) => list.find((each) => (each.id ?? each.name) === name);

test("meta alone lists the visible commands, at the top or below one", async () => {
  expect((await mytool("meta")).stdout).toBe("completion db greet help meta odd version\n");
  expect((await mytool("meta", "db")).stdout).toBe("migrate\n");
});

test("the top has the format's version, the tool and its global options", async () => {
  const tool = await description();

  expect(tool).toMatchObject({ formatVersion: 1, name: "mytool", version: "1.0.0", help: "Do things", permute: true });
  expect(named(tool.options, "verbose")).toEqual({
    id: "verbose",
    kind: "flag",
    names: ["-v"],
    inherited: true,
    help: "say more",
    count: true,
    env: "MY_VERBOSE",
  });
});

test("a command has what it declares itself, with types and defaults", async () => {
  const greet = named((await description()).commands, "greet");

  expect(greet.aliases).toEqual(["hi"]);
  expect(greet.options.map(({ id }) => id)).toEqual(["times", "token", "keys", "unlisted"]);
  expect(greet.options[0]).toMatchObject({ names: ["-n", "--times"], value: { type: "integer", min: 1 }, default: 1 });
  expect(greet.arguments).toEqual([
    {
      id: "name",
      kind: "argument",
      help: "who to greet",
      required: true,
      placeholder: "name",
      value: { type: "string" },
    },
    {
      id: "others",
      kind: "rest-arguments",
      multiple: true,
      placeholder: "others",
      value: { type: "string" },
      complete: [{ value: "Ada" }],
    },
  ]);
});

test("nested and hidden commands are there, and so are rules", async () => {
  const { commands } = await description();

  expect(named(commands, "db").commands).toMatchObject([{ name: "migrate", exactlyOne: [["up", "down"]] }]);
  expect(named(commands, "undercover")).toMatchObject({ hidden: true, verbatim: true });
});

test("one command's description has the options that it inherits", async () => {
  const migrate = await description("db", "migrate");

  expect(migrate.name).toBe("mytool db migrate");
  expect(migrate.options.map(({ id }) => id)).toEqual(["verbose", "config", "help", "up", "down"]);
});

test("nothing that a secret may hold is there", async () => {
  const greet = await description("greet");

  expect(named(greet.options, "token")).toMatchObject({ secret: true, optionalValue: true });
  expect(JSON.stringify(greet)).not.toContain("hunter");
});

test("a default that JSON has no form for is given as text", async () => {
  const defaults = [10n, Number.POSITIVE_INFINITY, new URL("https://example.org/"), /a/, new Set([1]), { a: null }];
  const multicall = createMulticall({ name: "tool" });
  multicall.defineEntryPoint(
    "run",
    { getopt: defaults.map((value, index) => option(`x${index}`, { default: value })) },
    () => {},
  );

  const { options } = JSON.parse((await runTool(["run", "--help=json"], { multicall })).stdout);

  expect(options.slice(1).map((each) => each.default)).toEqual([
    "10",
    "Infinity",
    "https://example.org/",
    "/a/",
    [1],
    { a: null },
  ]);
});
