// TypeScript tools and scripts, from install to Tab and man.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { npmStep } from "../../src/pkg/build/npm.js";
import { npmEnvironment } from "../ship/tools.js";
import { bash, environment, isInstalled, jird, run } from "../support/processes.js";
import { project, scratch, writeFiles } from "../support/scratch.js";
import { openShell } from "../support/terminal.js";
import { printed } from "../support/tools.js";
import { newHome, repositoryOf } from "./packages.js";

const log = join(scratch(), "log");

const toolSource = (word) => `
  import { appendFileSync } from "node:fs";
  import { argument, choice, defineEntryPoint, defineMulticallMain } from "jird";
  appendFileSync(${JSON.stringify(log)}, "imported\\n");
  defineEntryPoint("wave", { help: "Wave at someone", getopt: [argument("who", { value: choice(["everybody"]) })] }, (who: string) => "${word} " + who);
  defineEntryPoint("raw", {}, () => appendFileSync(${JSON.stringify(log)}, "called\\n"));
  defineMulticallMain({ name: "team" });`;

const script = `#!/bin/sh
#: about "Save a folder"
#: option mode --mode choices=careful,quick
eval "$(jird parse-args "$0" -- "$@" || echo exit 2)"
echo "saved $OPT_MODE"
`;

const team = repositoryOf("team", {
  "jird.json": JSON.stringify({ commands: ["src/team.ts", "src/plain.ts", "scripts/stash.sh"] }),
  "src/team.ts": toolSource("hello"),
  "src/plain.ts": `import { appendFileSync } from "node:fs"; appendFileSync(${JSON.stringify(log)}, "called\\n");`,
  "scripts/stash.sh": script,
});

const home = newHome({ PATH: environment.PATH }, jird);
let unasked = {};

beforeAll(async () => {
  unasked = { outcome: await home.succeeds("install", team.path), names: home.namesIn("bin"), hasRun: existsSync(log) };
  await home.succeeds("retag", "--yes");
});

test("a tool is not run to describe itself before the user agrees, and never has a function called", () => {
  expect(unasked).toMatchObject({ names: ["plain", "stash", "team"], hasRun: false });
  expect(unasked.outcome.stderr).toContain("retag --yes");

  expect(home.namesIn("bin")).toEqual(["plain", "raw", "stash", "team", "wave"]);
  expect(readFileSync(log, "utf8")).toMatch(/^(imported\n)+$/);
});

test("after env, the commands and their links run, and a script needs no Node", () => {
  const lines =
    'eval "$(jird pkg env)"; eval "$(jird pkg env)"; wave everybody; team wave everybody; echo "$PATH" | grep -o "s home/" | wc -l';

  expect(run("dash", ["-uc", lines], { env: home.env })).toEqual(printed("hello everybody\nhello everybody\n1\n"));
  expect(run(join(home.root, "bin/stash"), ["--mode", "quick"], { env: { PATH: "/nowhere" } })).toEqual(
    printed("saved quick\n"),
  );
});

test.runIf(isInstalled("man"))("man finds the pages", () => {
  const { stdout } = bash('eval "$(jird pkg env)"; man -P cat team wave stash', { env: home.env });

  expect(stdout).toMatch(/TEAM\(1\).*WAVE\(1\).*Wave at someone.*STASH\(1\).*Save a folder/s);
});

describe.each([
  ["bash", 'eval "$(jird pkg env)"'],
  ["bash", '. /usr/share/bash-completion/bash_completion; eval "$(jird pkg env)"'],
  ["zsh", 'autoload -Uz compinit; compinit -u -D; eval "$(jird pkg env)"'],
  ["zsh", 'eval "$(jird pkg env)"; autoload -Uz compinit; compinit -u -D'],
  ["fish", "jird pkg env | source"],
])("in %s with %s", async (name, setup) => {
  test.runIf(isInstalled(name) && isInstalled("tmux"))("Tab completes a tool, a link and a script", async () => {
    const shell = await openShell(name, { setup, env: home.env });

    expect(await shell.lineAfter("wave ev\t")).toMatch(/^wave everybody \n?$/);
    expect(await shell.lineAfter("team wa\t")).toMatch(/^team wave \n?$/);
    expect(await shell.lineAfter("stash --mode ca\t")).toMatch(/^stash --mode careful \n?$/);
  });
});

test("Tab completes installed packages", () => {
  expect(jird(["--jird-complete=1", "--", "fish", "jird", "pkg", "update", "te"], { env: home.env }).stdout).toContain(
    "jird:word\tteam",
  );
});

test("an edit to a linked tool shows at once, and --no-links leaves its links out", async () => {
  const linked = newHome({}, jird);
  const folder = project({ "jird.json": '{ "commands": ["team.ts"] }', "team.ts": toolSource("hello") });

  await linked.succeeds("link", "--yes", "team", folder);
  writeFiles(folder, { "team.ts": toolSource("howdy") });
  expect(linked.says("wave", "everybody")).toBe("howdy everybody");

  await linked.succeeds("link", "--no-links", "team", folder);
  expect(linked.namesIn("bin")).toEqual(["team"]);
});

test("npm's packages come from the lock file, and need no question if they have no scripts", async () => {
  const manifest = {
    name: "coloured",
    version: "1.2.3",
    bin: { shout: "cli.js" },
    dependencies: { upper: "file:upper-1.0.0.tgz" },
  };
  const upper = scratch({
    "package.json": '{ "name": "upper", "version": "1.0.0" }',
    "index.js": "module.exports = (text) => text.toUpperCase();",
  });
  const each = repositoryOf("coloured", {
    "package.json": JSON.stringify(manifest),
    "cli.js": 'console.log(require("upper")("hey"));',
  });
  const env = npmEnvironment();

  expect(bash(`npm pack ${upper} && npm install --package-lock-only --no-audit`, { cwd: each.path, env }).status).toBe(
    0,
  );
  each.commit({});

  const other = newHome(env, jird);
  expect((await other.succeeds("install", each.path)).stderr).toContain("at 1.2.3: shout");
  expect(other.says("shout")).toBe("HEY");
});

test.each([
  [["esbuild"], {}, []],
  [["esbuild", "sharp"], {}, ["the install scripts of esbuild, sharp"]],
  [["esbuild"], { prepare: "make" }, ["npm's prepare script: make", "the install scripts of esbuild"]],
])("the install scripts of %j, beside %j, are shown or else turned off", (names, scripts, code) => {
  const packages = Object.fromEntries(names.map((name) => [`node_modules/${name}`, { hasInstallScript: true }]));
  const folder = scratch({ "package-lock.json": JSON.stringify({ packages }) });
  const step = npmStep(folder, "tools", { scripts, dependencies: { esbuild: "*" } });

  expect(step.code).toEqual(code);
  expect(step.words.includes("--ignore-scripts")).toBe(code.length === 0);
});
