import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { stubsFor } from "../../src/multicall/links/stubs.js";
import { toProgram } from "../support/compiler.js";
import { bash } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { greetTool, printed, toolProject } from "../support/tools.js";

const twoCommands = greetTool.replace("defineMulticallMain({", 'defineEntryPoint("wave", {}, (words) => words);\n$&');
const inProject = (script, files) => bash(script, { cwd: toolProject(twoCommands, files) });

describe("the tool runs", () => {
  test.each([
    ["by its own name", "./mytool.js greet Ada"],
    ["by a relative link", "mkdir bin; ln -s ../mytool.js bin/greet; bin/greet Ada"],
    ["by a chain of links", "ln -s mytool.js greet; mkdir a; ln -s ../greet a/b; ln -s a/b hello; ./hello Ada"],
    ["by the first command along a chain", "ln -s mytool.js wave; ln -s wave greet; ./greet Ada"],
    [
      "by a link in a linked folder",
      "mkdir -p a/b; ln -s mytool.js greet; ln -s ../../greet a/b/hi; ln -s a/b c; c/hi Ada",
    ],
    ["by a link of no meaning", "ln -s mytool.js other; ./other greet Ada"],
    ["by a hard link", "ln mytool.js greet.js; ./greet.js Ada"],
    ["through PATH", "./mytool.js --install bin; PATH=$PWD/bin:$PATH; cd /; greet Ada"],
    ["by a stub", "./mytool.js --install bin --stubs; test ! -L bin/greet && bin/greet Ada"],
    ["by a link to a stub", "./mytool.js --install bin --stubs; ln -s bin/greet hello; ./hello Ada"],
    ["by a stub outside its package", "./mytool.js --install ~/stubs --stubs; cd /; ~/stubs/greet Ada; rm -r ~/stubs"],
  ])("%s", (_, script) => {
    expect(inProject(script)).toEqual(printed("hello Ada\n"));
  });

  test.each(["", "--stubs"])("from folders with spaces, quotes and dollars in their names: --install %s", (option) => {
    const script = `cd it*; ./mytool.js --install "my \\$bin" ${option}; PATH="$PWD/my \\$bin:$PATH"; greet 'Ada L'`;

    expect(inProject(script, { "it's `a` $(tool)/mytool.js": toProgram(greetTool) })).toEqual(printed("hello Ada L\n"));
  });

  test("by a stub, which keeps Node from taking --env-file", () => {
    const script = "./mytool.js --install bin --stubs; bin/wave --env-file absent";

    expect(inProject(script)).toEqual(printed("--env-file\nabsent\n"));
  });

  test("by a stub, whose name another tool that it starts does not inherit", () => {
    const source = `
      import { execFileSync } from "node:child_process";
      import { defineEntryPoint, defineMulticallMain } from "jird";
      defineEntryPoint("outer", {}, () => execFileSync("./mytool.js", ["inner"]));
      defineEntryPoint("inner", {}, () => "inner ran");
      defineMulticallMain({ name: "mytool" });`;

    expect(bash("./mytool.js --install . --stubs; ./outer", { cwd: toolProject(source) })).toEqual(
      printed("inner ran\n"),
    );
  });
});

describe.each(["", "--stubs"])("--install bin %s", (option) => {
  const install = `./mytool.js --install bin ${option}`;

  test("can be repeated, and --uninstall too", () => {
    const uninstall = "./mytool.js --uninstall bin";
    const script = `set -e; ${install}; ${install}; ls bin; ${uninstall}; ${uninstall}; echo left: $(ls -A bin)`;

    expect(inProject(script)).toEqual(printed("greet\nwave\nleft:\n"));
  });

  test.each([
    ["a file", "echo precious > bin/greet"],
    ["a folder", "mkdir bin/greet"],
    ["a link to another program", "ln -s /bin/true bin/greet"],
    ["a broken link", "ln -s /absent bin/greet"],
    ["another tool's stub", "cp mytool.js other.js; ./other.js --install bin --stubs; rm bin/wave"],
  ])("leaves %s alone, says so, links the rest and fails", (_, prepare) => {
    const cwd = toolProject(twoCommands);
    bash(`mkdir bin; ${prepare}`, { cwd });
    const { ino, mtimeMs } = lstatSync(join(cwd, "bin/greet"));
    const stderr = "mytool: bin/greet is not a link to this tool; left as it is\n";

    expect(bash(install, { cwd })).toEqual({ status: 1, stdout: "", stderr });
    expect(bash("bin/wave hi; ./mytool.js --uninstall bin", { cwd })).toEqual({ status: 0, stdout: "hi\n", stderr });
    expect(readdirSync(join(cwd, "bin"))).toEqual(["greet"]);
    expect(lstatSync(join(cwd, "bin/greet"))).toMatchObject({ ino, mtimeMs });
  });

  test("says when bin is a file", () => {
    expect(inProject(install, { bin: "" })).toEqual({
      status: 2,
      stdout: "",
      stderr: "mytool: bin: is not a directory\n",
    });
  });
});

test("stubs replace links and links replace stubs, without writing through to the tool", () => {
  const script = `cp mytool.js before; ./mytool.js --install bin; ./mytool.js --install bin --stubs
    test ! -L bin/greet && ./mytool.js --install bin && test -L bin/greet && cmp before mytool.js`;

  expect(inProject(script)).toEqual(printed(""));
});

test("a tool that bears a command's name is not removed by --uninstall", () => {
  const cwd = toolProject(greetTool);
  bash("mv mytool.js greet; ln greet mytool.js; ln -s greet mytool; ./mytool --uninstall .", { cwd });

  expect(readFileSync(join(cwd, "greet"), "utf8")).toContain("defineEntryPoint");
});

test("--install warns when the links could not run", () => {
  expect(inProject("chmod -x mytool.js; node mytool.js --install bin").stderr).toMatch(/is executable .* --stubs/);
});

test("on Windows a .cmd file stands beside each stub", () => {
  const stubs = stubsFor("greet", scratch(), "C:\\100%\\tool.js", "win32");

  expect([...stubs.keys()]).toEqual(["greet", "greet.cmd"]);
  expect(stubs.get("greet.cmd")).toContain('@set "JIRD_ARGV0=greet"\r\n@"node" "--" "C:\\100%%\\tool.js" %*\r\n');
});
