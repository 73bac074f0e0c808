import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bash, jird, run } from "../support/processes.js";
import { project, repository, scratch } from "../support/scratch.js";
import { printed } from "../support/tools.js";

test("a folder that has other files can become a project", () => {
  const cwd = scratch({ "notes.txt": "mine", "src/other.ts": "" });

  expect(jird(["new", ".", "--name", "notes"], { cwd }).status).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, "package.json"), "utf8")).bin).toEqual({ notes: "dist/notes" });
  expect(readFileSync(join(cwd, "notes.txt"), "utf8")).toBe("mine");
});

test("nothing is written if any file, or a link that leads nowhere, is in the way", () => {
  const cwd = scratch({ "tool/README.md": "mine", "tool/src": "a file" });
  symlinkSync("absent", join(cwd, "tool/.gitignore"));

  expect(jird(["new", "tool"], { cwd })).toEqual({
    status: 2,
    stdout: "",
    stderr: "jird new: nothing was written, so as not to overwrite tool/.gitignore, tool/src, tool/README.md\n",
  });
  expect(readdirSync(join(cwd, "tool")).sort()).toEqual([".gitignore", "README.md", "src"]);
});

test.each(["it's $(odd)", "jird", "greet", "help"])("the name %s is refused, with the way out", (name) => {
  const cwd = scratch();

  expect(jird(["new", name], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining("--name") });
  expect(readdirSync(cwd)).toEqual([]);
});

test("the printed steps can be pasted, whatever the folder is called", () => {
  const cwd = scratch();
  const [, changeFolder] = jird(["new", "--name=tool", "--", "-my $tool"], { cwd }).stdout.split("\n");

  expect(bash(`${changeFolder} && ls package.json`, { cwd })).toEqual(printed("package.json\n"));
});

test("a new application runs, passes its test and type-checks", () => {
  const cwd = project();
  rmSync(join(cwd, "package.json"));
  symlinkSync(join(repository, "node_modules/@types"), join(cwd, "node_modules/@types"));

  expect(jird(["new", ".", "--name=tasks", "--template=app"], { cwd }).stdout).toContain("npm start -- task add Read");
  expect(JSON.parse(readFileSync(join(cwd, "jird.json"), "utf8")).commands).toEqual({ tasks: "src/main.ts" });

  const tool = (...args) => jird(["run", ".", "task", ...args], { cwd });
  expect(tool("add", "Read", "--quiet")).toEqual(printed(""));
  expect(tool("list", "--format=csv").stdout).toMatch(/^number,title\s+1,Read/);
  expect(tool("clear")).toMatchObject({ status: 2, stderr: expect.stringContaining("--yes") });
  expect(jird(["run", "test/all.ts"], { cwd }).stdout).toMatch(/ pass 1\n. fail 0\n/);

  if (existsSync(join(repository, "dist/index.d.ts"))) {
    expect(run("node", [join(repository, "node_modules/typescript/bin/tsc")], { cwd })).toEqual(printed(""));
  }
});

test("a new script runs by the printed steps, with nothing to install", () => {
  const cwd = scratch();
  const [, ...steps] = jird(["new", "greet", "--template", "script"], { cwd }).stdout.split("\n");

  expect(bash(steps.join("\n"), { cwd })).toEqual(printed("hello Ada!\n"));
  expect(JSON.parse(readFileSync(join(cwd, "greet/jird.json"), "utf8")).commands).toEqual(["greet.sh"]);
});
