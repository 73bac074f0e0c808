import { existsSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { quoteShellWords } from "jird/shell";
import { beforeAll, describe, expect, test } from "vitest";
import { toProgram } from "../support/compiler.js";
import { environment, isRunning, run, start, until } from "../support/processes.js";
import { project, repository, scratch, writeFiles } from "../support/scratch.js";
import { ways } from "../support/ways.js";
import { watchTerminal } from "../ui/watched-terminal.js";
import { typeErrors } from "./type-errors.js";

const path = join(repository, "docs/examples/deploy.ts");
const source = readFileSync(path, "utf8");
const folder = project({ "deploy.js": toProgram(source) });

/** Stands in for ssh: a host is a folder beside it. It hangs in an upload for as long as the file `stall` exists. */
const ssh = `#!/bin/sh
cd "\${0%/*}/.." && mkdir -p "$2" || exit 255
case $3 in *"tar -x"*) [ -e stall ] && echo $$ >child && exec sleep 60 ;; esac
cd "$2" && exec sh -c "$3"`;

const slowBuild = "echo $$ >../child; exec sleep 60";

/** A team's project, whose tool is run in a folder below its config file. */
function site(words, build = "echo built | tee dist/log") {
  const root = scratch({
    "bin/ssh": ssh,
    "deploy.toml": `[targets]\nlive = ["web1:app", "web2:app"]\n[project]\nbuild = "${build}"\n[release.push]`,
    "config/deploy/config.toml": '[targets]\nmine = ["my site"]',
    "work/dist/index.html": "hello",
  });
  const env = { PATH: `${root}/bin:${environment.PATH}`, XDG_CONFIG_HOME: join(root, "config") };
  const settings = { cwd: join(root, "work"), env };

  return {
    root,
    run: (...args) => run(words[0], [...words.slice(1), ...args], settings),
    start: (...args) => start(words[0], [...words.slice(1), ...args], settings),
    watch: (...args) => watchTerminal(quoteShellWords([...words, ...args]), settings),
    current: () => ["web1", "web2"].map((host) => readlinkSync(join(root, host, "app/current"))),
    left: () => ["web1", "web2"].flatMap((host) => readdirSync(join(root, host, "app"), { recursive: true })),

    async child() {
      const pid = () => existsSync(join(root, "child")) && Number(readFileSync(join(root, "child"), "utf8"));

      await until(pid);
      return pid();
    },
  };
}

test("the example passes the type checker, with no cast and no any", () => {
  expect(typeErrors([path])).toEqual([]);
  expect(source.replaceAll(/\/\/.*|\/\*.*\*\//g, "")).not.toMatch(/\bas\b|\bany\b|@ts-|\w![.,)]/);
});

describe.each(Object.keys(ways).filter((way) => way !== "Node"))("as %s", (way) => {
  let words: string[];

  beforeAll(() => {
    words = ways[way](folder, "deploy.js");
  });

  test("in a pipe it pushes, prints JSON and nothing else, and cleans up", () => {
    const { run, current, left } = site(words);
    const { stdout, ...rest } = run("release", "push", "one", "-t", "live", "--yes", "--json", "--columns", "place");

    expect(rest).toEqual({ status: 0, stderr: "live runs one\n" });
    expect(JSON.parse(stdout)).toEqual([{ place: "web1:app" }, { place: "web2:app" }]);
    expect(current()).toEqual(["releases/one", "releases/one"]);
    expect(left()).toEqual(expect.arrayContaining(["releases/one/index.html", "releases/one/log"]));
    expect(left()).not.toContain("lock");
  });

  test("on a terminal it asks, and ends with a table", async () => {
    const terminal = site(words).watch("release", "push", "one");

    await terminal.waitFor("Which target?");
    terminal.type("live\r");
    await terminal.waitFor("Deploy one to live?");
    terminal.type("y");

    const { status, screen } = await terminal.ending();
    expect(status).toBe(0);
    expect(screen).toMatch(/\nlive runs one\nplace +name +current\nweb1:app +one +true\nweb2:app +one +true$/);
  });

  test.each([
    ["the first question", [], "Which target?"],
    ["the confirmation", ["-t", "live"], "Deploy one to live?"],
    ["the build", ["-t", "live", "-y"], "building (", slowBuild],
    ["the upload", ["-t", "live", "-y"], "uploading ["],
  ])("Ctrl-C at %s leaves no lock, child, release or bar", async (_, args, sign, build) => {
    const { root, watch, left, child } = site(words, build);
    writeFiles(root, { stall: "" });

    const terminal = watch("release", "push", "one", ...args);
    await terminal.waitFor(sign);

    const pid = args.includes("-y") && (await child());
    terminal.type("\x03");

    const { status, screen } = await terminal.ending();
    expect(status).toBe(130);
    expect(screen).not.toMatch(/building|uploading|deploy release/);

    if (args.length > 0) expect(left()).toEqual(["releases", "releases"]);
    if (pid) expect(isRunning(pid)).toBe(false);
  });
});

describe("in a pipe", () => {
  const words = ways.Node(folder, "deploy.js");
  const push = ["release", "push", "-t", "live"];

  test("the user's config and the project's are merged", () => {
    expect(site(words).run("places", "--format", "csv").stdout).toBe(
      "target,place\nmine,my site\nlive,web1:app\nlive,web2:app\n",
    );
  });

  test("a question names its option, and never waits", () => {
    const { run } = site(words);

    expect(run("release", "list").stderr).toContain("missing option --target (or set DEPLOY_TARGET)");
    expect(run(...push)).toMatchObject({ status: 2, stderr: expect.stringContaining("answer it with --yes") });
  });

  test("a rollback goes to the release before", () => {
    const { run, current } = site(words);

    for (const name of ["one", "two"]) run(...push, name, "-y");

    expect(run("release", "rollback", "-t", "live", "-y").status).toBe(0);
    expect(current()).toEqual(["releases/one", "releases/one"]);
  });

  test("a failed build gives its status, as JSON, and deploys nothing", () => {
    const { run, left } = site(words, "exit 7");
    const { status, stderr } = run(...push, "-y", "--json");

    expect([status, JSON.parse(stderr).error.status]).toEqual([7, 7]);
    expect(left()).toEqual(["releases", "releases"]);
  });

  test.each(["SIGINT", "SIGTERM"])("a second deploy is locked out, until %s ends the first", async (signal) => {
    const { root, run, start, left, child } = site(words, slowBuild);
    const first = start(...push, "-y");
    const pid = await child();

    expect(run(...push, "-y")).toMatchObject({ status: 75, stderr: expect.stringContaining("locked") });
    expect(existsSync(join(root, "web1/app/lock"))).toBe(true);

    first.child.kill(signal);
    expect(await first.ended).toEqual({ status: signal, stdout: "", stderr: "" });
    expect([left(), isRunning(pid)]).toEqual([["releases", "releases"], false]);
  });
});
