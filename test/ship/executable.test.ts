import { copyFileSync, existsSync, linkSync, readlinkSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { isInstalled, jird, run, start } from "../support/processes.js";
import { project, scratch, writeFiles } from "../support/scratch.js";
import { printed } from "../support/tools.js";
import { buildAddon, watchingCodeCache } from "./tools.js";

const files = {
  "package.json": '{ "name": "mytool", "version": "2.0.1", "type": "module", "source": "main.ts" }',
  "assets/motto.txt": "small and whole",
  "main.ts": `
    import { argument, defineEntryPoint, defineMulticallMain, formatOptions, integer, lazy } from "jird";
    import { run } from "jird/process";
    import { resourceRead } from "jird/resources";
    import { confirm } from "jird/ui";

    const word: string = await new Promise((resolve) => setTimeout(resolve, 1, "hello"));
    const operands = [argument("left", { value: integer() }), argument("right", { value: integer() })];

    defineEntryPoint("greet", { help: "Greet someone", getopt: [argument("name")] }, (name) => \`\${word} \${name}\`);
    defineEntryPoint("motto", {}, () => resourceRead("motto.txt"));
    defineEntryPoint("add", { getopt: operands }, lazy(() => import("./add.js")));
    defineEntryPoint("plugin", {}, lazy(() => import("./plugin.js")));
    defineEntryPoint("words", {}, (words) => [...words, process.env.SECRET ?? "no secret"].join(" "));
    defineEntryPoint("child", {}, async () => void (await run\`/bin/sh -c \${"echo child; exit 4"}\`));
    defineEntryPoint("pets", { getopt: [formatOptions()] }, () => [{ name: "jird" }]);
    defineEntryPoint("sure", {}, async () => "answer " + (await confirm("Sure?")));
    defineMulticallMain({ name: "mytool" });`,
  "add.ts": 'import addon from "./add.node"; export default (left, right) => addon.add(left, right);',
  "plugin.ts": "export default async ([path]) => (await import(path)).default;",
};

const canBuild = ["gcc", "git", "script"].every(isInstalled);

describe.runIf(canBuild)("an executable made from Node, alone with an empty PATH,", () => {
  const { tool, alone, built } = describeExecutable("--exe");

  test("showed progress on the terminal while it was built, and then erased it", () => {
    expect(built.screen).toMatch(/Building the executable \(\d+s\)/);
    expect(built.screen.split("\r\x1b[K").at(-1)).toMatch(/^\W*(\?25h)?dist\/mytool\r\n$/);
  });

  test("gets Node's own options, --env-file only after --", () => {
    expect(alone(tool, "words", "--inspect", "-e", "--", "--env-file", "x").stdout).toContain(
      "--inspect -e -- --env-file x",
    );
  });

  test("starts from its code cache, and says nothing when flags for V8 rule that out", () => {
    const greet = (env) => run(tool, ["greet", "Ada"], { env });

    expect(greet(watchingCodeCache()).stderr).toBe("cache taken\n");
    expect(greet({ NODE_OPTIONS: "--max-old-space-size=99" })).toEqual(printed("hello Ada\n"));
  });

  test("cannot be the base of another", () => {
    const result = jird(["bundle", "main.ts", "--node", tool], { cwd: project({ "main.ts": "" }) });

    expect(result.stderr).toContain(`${tool} cannot be the base of an executable: it already has a script inside`);
  });
});

describe.runIf(canBuild && isInstalled("bun"))("an executable made from Bun, alone with an empty PATH,", () => {
  const { tool, alone } = describeExecutable("--exe --runtime bun");

  test("takes no option for itself, and reads no .env or bunfig.toml", () => {
    expect(alone(tool, "words", "--env-file", "x", "-e")).toEqual(printed("--env-file x -e no secret\n"));
  });
});

/** Builds the tool on a terminal, removes its sources, and declares what holds for each runtime. */
function describeExecutable(options) {
  const cwd = scratch({ ".env": "SECRET=read", "bunfig.toml": 'preload = ["./a.js"]', "a.js": 'console.log("a");' });
  const tool = join(cwd, "mytool");
  const alone = (program, ...args) => run(program, args, { cwd, env: { PATH: "" } });
  const built = { commit: "", screen: "" };

  beforeAll(() => {
    const source = project({ ...files, "add.node": buildAddon() });
    const git = (...args) =>
      run("git", ["-c", "user.name=test", "-c", "user.email=test@localhost", ...args], { cwd: source });

    git("init");
    git("add", "main.ts");
    git("commit", "--message=Start");
    built.commit = git("rev-parse", "HEAD").stdout.slice(0, 12);

    built.screen = run("script", ["-qec", `jird bundle . ${options}`, "/dev/null"], { cwd: source }).stdout;
    renameSync(join(source, "dist/mytool"), tool);
    rmSync(source, { recursive: true });
  });

  test("dispatches by its first argument", () => {
    expect(alone(tool, "greet", "Ada")).toEqual(printed("hello Ada\n"));
  });

  test.each([
    ["a symbolic link", symlinkSync],
    ["a hard link", linkSync],
    ["a renamed copy", copyFileSync],
  ])("dispatches as %s", (_, make) => {
    const path = join(scratch(), "greet");
    make(tool, path);

    expect(alone(path, "Ada")).toEqual(printed("hello Ada\n"));
    expect(alone(path, "--", "--help")).toEqual(printed("hello --help\n"));
  });

  test("dispatches under exec -a", () => {
    expect(run("bash", ["-c", 'PATH=; exec -a greet "$0" Ada', tool])).toEqual(printed("hello Ada\n"));
  });

  test("installs links to itself", () => {
    const links = scratch();

    expect(alone(tool, "--install", links)).toEqual(printed(""));
    expect(readlinkSync(join(links, "greet"))).toBe(tool);
  });

  test("has its assets, and the packages that load on use", () => {
    expect(alone(tool, "motto")).toEqual(printed("small and whole\n"));
    expect(alone(tool, "pets", "--format=grid").stdout).toContain("│ jird │");
  });

  test("calls a C addon from a lazy entry point", () => {
    expect(alone(tool, "add", "40", "2")).toEqual(printed("42\n"));
  });

  test("imports a module that is named at run time", () => {
    const plugin = join(scratch({ "plugin.mjs": 'export default "outside";' }), "plugin.mjs");

    expect(alone(tool, "plugin", plugin)).toEqual(printed("outside\n"));
  });

  test("prints help, and the version and commit that it was built from", () => {
    expect(alone(tool, "--help").stdout).toContain("Greet someone");
    expect(alone(tool, "version", "-a").stdout).toMatch(new RegExp(`^mytool 2.0.1.*${built.commit}\\b`));
  });

  test("gives the output and the status of a child", () => {
    expect(alone(tool, "child")).toMatchObject({ status: 4, stdout: "child\n" });
  });

  test("asks a question on a terminal", async () => {
    const terminal = start("script", ["-qec", `stty cols 80 rows 24; ${tool} sure`, "/dev/null"], {
      env: { TERM: "xterm" },
    });

    await terminal.hear("Sure?");
    terminal.child.stdin.write("y");
    expect(await terminal.ended).toMatchObject({ status: 0, stdout: expect.stringContaining("answer true") });
  });

  return { tool, alone, built };
}

describe("a Node that cannot be a base is explained:", () => {
  const folder = project({ "main.ts": "", shim: '#!/bin/sh\nexec node "$@"\n'.repeat(9) });

  // The header of a program for s390x, and the text by which Node shows that it can take a script.
  const foreign = Buffer.alloc(64, "\x7fELF\x02\x01");
  foreign.writeUInt16LE(22, 18);
  writeFiles(folder, {
    foreign: Buffer.concat([foreign, Buffer.from("NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2:0")]),
  });

  test.each([
    [["--node", "absent"], "there is no such file"],
    [["--node", "shim"], "it is not a compiled program"],
    [["--node", "/bin/sh"], "it is not Node, or it lacks single-executable support"],
    [["--node", "foreign", "--target", "win-x64"], "it is for linux-s390x, not win-x64"],
    [["--node", "foreign"], `it does not run here, so it must be the same version as the Node that does`],
  ])("%j", (options, reason) => {
    const result = jird(["bundle", "main.ts", ...options], { cwd: folder });

    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(`base of an executable: ${reason}`) });
    expect(existsSync(join(folder, "dist"))).toBe(false);
  });
});
