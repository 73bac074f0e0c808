import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { toProgram } from "../support/compiler.js";
import { bash } from "../support/processes.js";
import { project, repository } from "../support/scratch.js";
import { openShell } from "../support/terminal.js";
import { printed } from "../support/tools.js";
import { typeErrors } from "./type-errors.js";

const sourceOf = (name) => join(repository, "docs/examples", `${name}.ts`);
const programOf = (name) => toProgram(readFileSync(sourceOf(name), "utf8"));

const cwd = project({
  "toolbox.js": programOf("toolbox"),
  "gxpkg.js": programOf("gxpkg"),
  "files/a b.txt": "one\n\ntwo",
  "files/deep/copy.txt": "one\n\ntwo",
  "files/same size": "one\n\nTWO",
  "files/binary": Buffer.from([0xff, 0xfd, 10, 0]),
  "files/empty": "",
  "files/empty too": "",
});

bash("./toolbox.js --install bin; ln -s ../gxpkg.js bin/gxpkg", { cwd });
const shell = (script) => bash(`PATH=$PWD/bin:$PATH; ${script}`, { cwd });

test("the examples pass the type checker", () => {
  expect(typeErrors(["toolbox", "gxpkg"].map(sourceOf))).toEqual([]);
});

describe("toolbox", () => {
  test("count-lines counts files and standard input", () => {
    expect(shell("cd files; count-lines empty binary a*")).toEqual(printed("3\ta b.txt\n2\tbinary\n0\tempty\n"));
    expect(shell("count-lines -s <files/a*").stdout).toMatch(/^2\t/);
  });

  test("checksum agrees with sha256sum and md5sum", () => {
    expect(shell("checksum files/[abe]*")).toEqual(shell("sha256sum files/[abe]*"));
    expect(shell("checksum -a md5 files/binary")).toEqual(shell("md5sum files/binary"));
  });

  test("find-duplicates goes by content, and skips empty files", () => {
    expect(shell("find-duplicates files files/deep")).toEqual(printed("8\tfiles/a b.txt\tfiles/deep/copy.txt\n"));
  });

  test("on a terminal, records are a table and help is coloured and wrapped", async () => {
    const terminal = await openShell("bash", { cwd, columns: 44, setup: "PATH=$PWD/bin:$PATH" });

    terminal.type("count-lines files/binary\r");
    await terminal.waitFor(/lines.*file.*\n(.*\n)?.*2.*files\/binary/);

    terminal.type("checksum -h; NO_COLOR=1 count-lines -h; echo end$?\r");
    await terminal.waitFor("end0");
    expect(terminal.screen({ colours: true }).match(/\x1b\[1mUsage:/g)).toHaveLength(1);
    expect(terminal.screen()).toContain("  -a, --algorithm <algorithm>\n      the hash function\n");
  });
});

describe("gxpkg", () => {
  test.each([
    ["install github.com/a/utils github.com/a/aws", '[["github.com/a/utils","github.com/a/aws"],{}]'],
    ["uninstall -f utils", '[["utils"],{"force":true}]'],
    ["update all", '[["all"],{}]'],
    ["link github.com/a/aws files", '["github.com/a/aws","files",{}]'],
    ["unlink aws", '[["aws"],{"force":false}]'],
    ["build all", '[["all"],{}]'],
    ["clean aws", '[["aws"],{}]'],
    ["list", "[{}]"],
    ["retag", "[{}]"],
    ["search http server", '[["http","server"],{}]'],
    ["dir -a github.com/a/list", '[["github.com/a/list"],{"add":true}]'],
  ])("reads %s", (line, args) => {
    expect(shell(`gxpkg ${line}`)).toEqual(printed(`gxpkg ${line.split(" ")[0]} ${args}\n`));
  });

  test("has help and completion", async () => {
    const terminal = await openShell("bash", { cwd, setup: "PATH=$PWD/bin:$PATH; source <(gxpkg completion bash)" });

    expect(shell("gxpkg help link").stdout).toContain("Usage: gxpkg link [options] <pkg> <src>");
    expect(await terminal.lineAfter("gxpkg lin\taws files/d\t")).toBe("gxpkg link aws files/deep/");
  });
});
