import { existsSync, readdirSync, readFileSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { isInstalled, run } from "../support/processes.js";
import { repository, scratch } from "../support/scratch.js";
import { bothForms } from "./forms.js";

const example = (name) => bothForms(readFileSync(join(repository, "docs/examples", name), "utf8"));
const backup = example("backup.sh");
const trash = example("trash.sh");

describe.each(["plain", "compiled"])("in the %s form", (form) => {
  test("backup.sh packs a folder, less what is excluded, and drops the oldest archives", () => {
    const old = ["my notes-20010101-000000.tar.gz", "my notes-20020101-000000.tar.gz"];
    const cwd = scratch({ "my notes/a.txt": "a", "my notes/b.tmp": "", [`out/${old[0]}`]: "", [`out/${old[1]}`]: "" });
    const start = (...args) =>
      run(backup[form], [...args, "-k2", "-x", "*.tmp", "my notes"], { cwd, env: { BACKUP_TO: "out" } });
    const report = expect.stringMatching(`^pack out/my notes-\\d+-\\d+.tar.gz\ndrop out/${old[0]}\n$`);

    expect(start("--dry-run")).toEqual({ status: 0, stdout: report, stderr: "" });
    expect(readdirSync(join(cwd, "out"))).toEqual(old);

    expect(start()).toEqual({ status: 0, stdout: report, stderr: "" });

    const [kept, made] = readdirSync(join(cwd, "out"));
    expect(kept).toBe(old[1]);
    expect(run("tar", ["-tzf", join(cwd, "out", made)]).stdout).toBe("./my notes/\n./my notes/a.txt\n");
  });

  test("trash.sh removes, lists, restores and deletes files, also through links", () => {
    const cwd = scratch({ "a b": "first", "-c": "", d: "" });
    const start = (program, ...args) => run(program, args, { cwd, env: { HOME: cwd } });
    for (const name of ["trash-put", "trash-list"]) symlinkSync(trash[form], join(cwd, name));

    expect(start("./trash-put", "--", "a b", "-c", "d").status).toBe(0);
    expect(existsSync(join(cwd, "a b"))).toBe(false);

    expect(start(trash[form], "restore", "01", "-v").stdout).toBe(`restored ${cwd}/a b\n`);
    expect(readFileSync(join(cwd, "a b"), "utf8")).toBe("first");
    expect(start(trash[form], "restore", "1").status).toBe(1);

    utimesSync(join(cwd, ".trash-bin/2/origin"), 0, 0);
    expect(start(trash[form], "empty").status).toBe(2);
    expect(start(trash[form], "empty", "--older-than", "30").status).toBe(0);
    expect(start("./trash-list").stdout).toBe(`3\t${cwd}/d\n`);
  });

  test.runIf(isInstalled("shellcheck"))("the examples pass shellcheck", () => {
    expect(run("shellcheck", [backup[form], trash[form]])).toEqual({ status: 0, stdout: "", stderr: "" });
  });
});
