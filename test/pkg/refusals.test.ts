import { existsSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseAddress } from "../../src/pkg/source/address.js";
import { readManifest } from "../../src/pkg/source/manifest.js";
import { isInstalled, jirdPath, run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { openTerminal } from "../support/terminal.js";
import { newHome, repositoryOf, saying } from "./packages.js";

describe("an address", () => {
  test.each([
    ["github.com/team/tools", "https://github.com/team/tools", undefined],
    ["github.com/team/tools@v1.2", "https://github.com/team/tools", "v1.2"],
    ["https://me:secret@GitHub.com/team/tools.git@fix/a", "https://me:secret@GitHub.com/team/tools.git", "fix/a"],
    ["git@github.com:team/tools.git", "git@github.com:team/tools.git", undefined],
    ["ssh://git@github.com/team/tools/@v2", "ssh://git@github.com/team/tools/", "v2"],
  ])("%s has the one name of its repository", (text, url, ref) => {
    expect(parseAddress(text, "/")).toEqual({ name: "github.com/team/tools", url, ref });
  });

  test.each([
    "--upload-pack=x",
    "ext::sh -c x",
    "ssh://-oProxyCommand=x/a",
    "a.test/b@--x",
    "a.test/b@",
    "a.test/b\n",
    "absent",
    "",
  ])("%j is refused", (text) => expect(() => parseAddress(text, "/")).toThrow("cannot name a package"));
});

describe("a manifest", () => {
  const read = (files) => readManifest(scratch(files), "pkg", undefined);

  test("may be saved by Windows, with comments and a last comma", () => {
    const text = '\ufeff{\r\n// ours\r\n"commands": ["a/b.ts",],\r\n}';

    expect([...read({ "jird.json": Buffer.from(text, "utf16le") }).commands]).toEqual([["b", "a/b.ts"]]);
  });

  test("may be a package.json with bin", () => {
    expect([...read({ "package.json": '{ "name": "@team/x", "bin": "cli.js" }' }).commands]).toEqual([["x", "cli.js"]]);
  });

  test.each([
    ['{\n"commands": [oops]}', "pkg: jird.json:2: invalid JSON"],
    ["", "is empty"],
    ["[]", "must hold a JSON object"],
    ['{ "comands": [] }', "did you mean commands?"],
    ['{ "commands": "a.sh" }', '"commands" must be a list of strings'],
    ['{ "build": ["make"] }', '"build" must be a string'],
    ['{ "commands": ["../../x"] }', "leads out of the package"],
    ['{ "commands": ["/bin/sh"] }', "leads out of the package"],
    ['{ "commands": { "../x": "a.sh" } }', "cannot name a command"],
    ['{ "commands": ["a/x.sh", "b/x.ts"] }', "would both be the command x"],
    ['{ "depend": ["--upload-pack=x"] }', "cannot name a package"],
    ['{ "depend": ["../base"] }', "relative path"],
    ['{ "format": 2 }', "newer"],
  ])("%j is refused", (text, message) => {
    expect(() => read({ "jird.json": text })).toThrow(message);
  });
});

describe("nothing changes", async () => {
  const home = newHome();
  const tools = repositoryOf("tools", saying(1, ["hi", "ls"]));
  const installed = await home.pkg("install", tools.path);

  test("but a command that shadows a program is named", () => {
    expect(installed).toMatchObject({ status: 0, stderr: expect.stringMatching(/ls shadows \S+\/ls/) });
    expect(installed.stderr).not.toContain("hi shadows");
  });

  test.each([
    [{ "read.me": "" }, "is no package"],
    [{ "jird.json": '{ "commands": ["absent.sh"] }' }, 'has no file "absent.sh"'],
    [{ "jird.json": '{ "commands": ["a.sh"] }', "a.sh": "echo" }, "needs a first line"],
    [saying(1, ["hi"]), `and ${tools.path} both have a command hi`],
    [saying(1, ["a"], { build: "echo what went wrong; exit 7" }), "failed with status 7\nwhat went wrong"],
    [saying(1, ["a"], { build: "ln -sf /bin/sh a.sh" }), "leads out of the package"],
  ])("for the package %j", async (files, message) => {
    expect(await home.refuses("install", "--yes", repositoryOf("bad", files).path)).toContain(message);
  });

  test("for a manifest that is a link out of the package", async () => {
    const bad = repositoryOf("bad", {});

    symlinkSync(join(tools.path, "jird.json"), join(bad.path, "jird.json"));
    bad.commit({});
    expect(await home.refuses("install", bad.path)).toContain("leads out of the package");
  });

  test("for a word that names no package, or two", async () => {
    const twins = newHome();
    await twins.succeeds("install", ...["a", "b"].map((name) => repositoryOf("tools", saying(1, [name])).path));

    expect(await twins.refuses("uninstall", "tools")).toMatch(/could be \S+ or \S+; give the whole name/);
    expect(await home.refuses("update", "tols")).toContain("did you mean tools?");
    expect(await home.refuses("install", scratch())).toContain("cannot fetch");
  });

  test("without git", () => {
    const folder = scratch();
    const env = { ...home.env, PATH: folder };

    expect(run(process.execPath, [jirdPath, "pkg", "update", "all"], { env }).stderr).toContain("git is not installed");
  });
});

describe("a package's code", () => {
  const marker = join(scratch(), "ran");
  const building = repositoryOf("building", saying(1, ["a"], { build: `touch ${marker}` }));
  const preparing = repositoryOf("preparing", {
    ...saying(1, ["a"]),
    "package.json": JSON.stringify({ scripts: { prepare: `touch ${marker}` } }),
  });

  test.each([building, preparing])("is shown, and not run where nobody can agree", async ({ path }) => {
    expect(await newHome().refuses("install", path)).toMatch(new RegExp(`touch ${marker}.*--yes`, "s"));
    expect(existsSync(marker)).toBe(false);
  });

  test.runIf(isInstalled("tmux"))("runs only after a yes on a terminal", async () => {
    const { env } = newHome();
    const script = `for try in 1 2; do jird pkg install "$0"; echo "status $? $(ls ${dirname(marker)})."; done`;
    const terminal = openTerminal(["sh", "-c", script, building.path], { env });

    await terminal.waitFor("Run this code?");
    terminal.type("n");
    await terminal.waitFor(/status 1 \..*Run this code\?/s);
    terminal.type("y");
    expect(await terminal.waitFor(/status 0/)).toContain("status 0 ran.");
  });
});
