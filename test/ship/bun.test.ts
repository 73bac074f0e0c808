import { copyFileSync, linkSync, readlinkSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { isInstalled, jird, run, start } from "../support/processes.js";
import { project, scratch } from "../support/scratch.js";
import { printed } from "../support/tools.js";
import { buildAddon, bundled } from "./tools.js";

const source = `
  import { argument, defineEntryPoint, defineGlobalOptions, defineMulticallMain, formatOptions, lazy } from "jird";
  import { run } from "jird/process";
  import { resourceRead } from "jird/resources";
  import { confirm } from "jird/ui";

  defineGlobalOptions([formatOptions()]);
  defineEntryPoint("greet", { help: "Greet someone", getopt: [argument("name")] }, (name) => "hello " + name);
  defineEntryPoint("motto", {}, () => resourceRead("motto.txt"));
  defineEntryPoint("add", {}, lazy(() => import("./add.js")));
  defineEntryPoint("words", {}, (words) => [...words, process.env.SECRET ?? "no secret"].join(" "));
  defineEntryPoint("child", {}, async () => void (await run\`/bin/sh -c \${"echo child; exit 4"}\`));
  defineEntryPoint("pets", { getopt: [] }, () => [{ name: "jird" }]);
  defineEntryPoint("sure", {}, async () => "answer " + (await confirm("Sure?")));
  defineMulticallMain({ name: "mytool" });`;

describe.runIf(isInstalled("bun") && isInstalled("gcc") && isInstalled("script"))(
  "a Bun executable, with an empty PATH,",
  () => {
    const cwd = scratch({ ".env": "SECRET=read", "bunfig.toml": 'preload = ["./a.js"]', "a.js": 'console.log("a");' });
    const alone = (program, ...args) => run(program, args, { cwd, env: { PATH: "" } });
    let tool: string;

    beforeAll(() => {
      const add = 'import addon from "./add.node"; export default () => addon.add(40, 2);';
      const files = { "main.ts": source, "add.ts": add, "add.node": buildAddon(), "assets/motto.txt": "small" };

      tool = bundled(files, "--exe", "--runtime", "bun");
      for (const name of Object.keys(files)) rmSync(join(dirname(tool), "..", name));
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

    test("installs links to itself", () => {
      const links = scratch();

      expect(alone(tool, "--install", links)).toEqual(printed(""));
      expect(readlinkSync(join(links, "greet"))).toBe(tool);
    });

    test("has its help, its assets, its addon and the packages that load on use", () => {
      expect(alone(tool, "--help").stdout).toContain("Greet someone");
      expect(alone(tool, "motto")).toEqual(printed("small\n"));
      expect(alone(tool, "add")).toEqual(printed("42\n"));
      expect(alone(tool, "pets", "--format=grid").stdout).toContain("│ jird │");
    });

    test("takes no option for itself, and reads no .env or bunfig.toml", () => {
      expect(alone(tool, "words", "--env-file", "x", "-e")).toEqual(printed("--env-file x -e no secret\n"));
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
  },
);

test("without Bun, the error gives the command that installs it", () => {
  const cwd = project({ "main.ts": "" });
  symlinkSync(process.execPath, join(cwd, "node"));
  symlinkSync("/bin/sh", join(cwd, "sh"));

  const { stderr } = jird(["bundle", "main.ts", "--runtime", "bun"], { cwd, env: { PATH: cwd } });
  expect(stderr).toContain("run: npm install --save-dev bun\n");
});

describe.runIf(isInstalled("bun"))("--runtime bun", () => {
  test.each([
    [["--config", "dev"], "--config dev cannot go with --runtime bun"],
    [["--node", "node"], "--node cannot go with --runtime bun"],
    [["--target", "linux-s390x"], "the target linux-s390x cannot go with --runtime bun"],
    [[], "it lacks the module node:sea"],
  ])("with %j refuses by name what cannot work", (options, message) => {
    const cwd = project({ "main.ts": 'import { isSea } from "node:sea"; console.log(isSea());' });

    expect(jird(["bundle", "main.ts", "--runtime", "bun", ...options], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
