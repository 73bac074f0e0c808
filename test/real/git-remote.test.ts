import { argument, choice, exactlyOne, flag, option, optionalArgument, restArguments } from "jird";
import { expect, test } from "vitest";
import { echo, realTool } from "./command-lines.js";

const { multicall, argumentsOf, errorOf, offersFor, outputOf } = realTool("git");
const define = (name, getopt, settings) => multicall.defineEntryPoint(name, { ...settings, getopt }, echo);

const branches = { origin: ["main", "next"], upstream: ["trunk"] };
const remotes = { complete: () => Object.keys(branches) };
const remote = argument("name", remotes);

multicall.defineGlobalOptions([option("directory", "-C", { inherited: false, complete: "directory" })]);
define("remote", [flag("verbose", "-v", "--verbose")], { help: "Manage tracked repositories" });
define("remote add", [
  flag("fetch", "-f", "--fetch"),
  flag("tags", { negatable: true, default: null }),
  option("track", "-t", "--track", { multiple: true, placeholder: "branch" }),
  option("mirror", { value: choice(["fetch", "push", "both"]), implicit: "both" }),
  argument("name"),
  argument("url"),
]);
define("remote rename", [argument("old", remotes), argument("new")]);
define("remote remove", [remote], { aliases: ["rm"] });
define("remote set-head", [
  remote,
  flag("auto", "-a", "--auto"),
  flag("delete", "-d", "--delete"),
  optionalArgument("branch", { complete: ({ values }) => branches[values.name] }),
  exactlyOne("auto", "delete", "branch"),
]);
define("remote set-url", [
  flag("push"),
  flag("add", { conflicts: ["delete"] }),
  flag("delete"),
  remote,
  argument("url"),
  optionalArgument("oldUrl"),
]);
define("remote show", [flag("offline", "-n"), restArguments("names", remotes)]);
define("remote prune", [flag("dryRun", "-n", "--dry-run"), restArguments("names", { ...remotes, required: true })]);

test.each([
  ["git remote -v", [{ verbose: true }]],
  ["git -C ~/src remote -v show -n origin", [["origin"], { verbose: true, offline: true }]],
  [
    "git remote add -f -t main -t next up git@host:a/b.git",
    ["up", "git@host:a/b.git", { fetch: true, track: ["main", "next"] }],
  ],
  ["git remote add --mirror=push backup /mnt/b", ["backup", "/mnt/b", { mirror: "push" }]],
  ["git remote rm origin", ["origin", {}]],
  ["git remote set-head origin -a", ["origin", null, { auto: true }]],
  ["git remote set-url --push origin new old", ["origin", "new", "old", { push: true }]],
])("%s", async (line, args) => {
  expect(await argumentsOf(line)).toMatchObject(args);
});

test("--tags, --no-tags and neither are three things", async () => {
  const tagsOf = async (words) => (await argumentsOf(`git remote add ${words} a b`))[2].tags;

  expect([await tagsOf("--tags"), await tagsOf("--no-tags"), await tagsOf("")]).toEqual([true, false, null]);
});

test.each([
  ["git remote ad x y", 'git remote: unknown command "ad"; did you mean add?'],
  ["git remote add origin", "git remote add: missing argument <url>"],
  ["git remote set-head origin -a main", "git remote set-head: --auto cannot be used with <branch>"],
  ["git remote prune", "git remote prune: missing argument <names>"],
])("%s is refused", async (line, message) => {
  expect(await errorOf(line)).toBe(message);
});

test("help shows that the command is optional, and lists aliases", async () => {
  const help = await outputOf("git help remote");

  expect(help).toContain("Usage: git remote [options] [command]");
  expect(help).toMatch(/^ {2}remove, rm$/m);
});

test("Tab completes commands, remotes, and the branches of the remote before", async () => {
  expect(await offersFor("git remote re")).toEqual(["remove", "rename"]);
  expect(await offersFor("git remote rm ")).toEqual(["origin", "upstream"]);
  expect(await offersFor("git remote set-head upstream ")).toEqual(["trunk"]);
});
