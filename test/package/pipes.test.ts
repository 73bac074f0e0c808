// After a plain `stat` of a pipe, Node's module loader stops following symbolic links, which pnpm is built on.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bash } from "../support/processes.js";
import { failed, printed, toolProject } from "../support/tools.js";

const source = `
  import { argument, defineMain } from "jird";
  import { resourceExists } from "jird/resources";

  const place = async () => [(await import("linked")).place];
  const getopt = [argument("word", { complete: place })];

  defineMain({ name: "mytool", responseFiles: true, getopt }, (word) => resourceExists(word) || place());`;

const cwd = toolProject(source, {
  "assets/file": "",
  "store/package.json": '{ "type": "module", "main": "index.js" }',
  "store/index.js": 'export const place = import.meta.url.split("/").at(-2);',
});

symlinkSync("../store", join(cwd, "node_modules/linked"));
bash("mkfifo assets/pipe", { cwd });

test("a completer's import follows links after a response file that is a pipe", () => {
  const { stdout } = bash("./mytool.js --jird-complete=1 -- fish mytool @assets/pipe ''", { cwd });

  expect(stdout).toBe("\njird:word\tstore\n");
});

test("an import follows links after a resource that is a pipe", () => {
  expect(bash("./mytool.js pipe", { cwd })).toEqual(printed("store\n"));
});

test.each(["run", "bundle"])("jird %s refuses a source that is a pipe", (command) => {
  expect(bash(`timeout 10 jird ${command} assets/pipe`, { cwd })).toEqual(
    failed(`jird ${command}: assets/pipe: is not a regular file; save the source in one\n`),
  );
});
