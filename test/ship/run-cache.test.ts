// A run gives what it would give with an empty cache.
import { readdirSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { jird } from "../support/processes.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { printed } from "../support/tools.js";

const paths = (...choices) =>
  `{ /* a comment */ "compilerOptions": { "paths": { "word": ${JSON.stringify(choices)} } } }`;

const words = {
  "app/package.json": "{}",
  "app/tool.ts": 'import "word";',
  "old.ts": 'console.log("old");',
  "new.ts": 'console.log("new");',
};

test.each([
  [
    "a new file that a pattern matches",
    {
      "app/tool.ts": "const name = process.argv[2]; await import(`./steps/${name}.ts`);",
      "app/steps/deep/old.ts": words["old.ts"],
    },
    { "app/steps/deep/new.ts": words["new.ts"] },
  ],
  [
    "a file that tsconfig.json extends",
    { ...words, "app/tsconfig.json": '{ "extends": "../base" }', "base.json": paths("./old.ts") },
    { "base.json": paths("./new.ts") },
  ],
  [
    "a tsconfig.json above the package",
    { ...words, "tsconfig.json": paths("./old.ts") },
    { "tsconfig.json": paths("./new.ts") },
  ],
  [
    "a file that paths would find first",
    { ...words, "tsconfig.json": paths("./first/word.ts", "./old.ts") },
    { "first/word.ts": words["new.ts"] },
  ],
])("%s is noticed", (_, files, changes) => {
  const cwd = scratch(files);
  expect(jird(["run", "app/tool.ts", "deep/old"], { cwd })).toEqual(printed("old\n"));

  writeFiles(cwd, changes);
  expect(jird(["run", "app/tool.ts", "deep/new"], { cwd })).toEqual(printed("new\n"));
});

test("a translation is cleared out only if it is old and its source is gone", () => {
  const cwd = scratch({ "kept.ts": "", "gone.ts": "", "recent.ts": "" });
  const env = { XDG_CACHE_HOME: scratch() };
  const cache = join(env.XDG_CACHE_HOME, "jird/run");
  const cached = () => readdirSync(cache, { recursive: true });

  for (const name of ["kept.ts", "gone.ts"]) jird(["run", name], { cwd, env });
  for (const name of cached()) utimesSync(join(cache, name), 1, 1);

  jird(["run", "recent.ts"], { cwd, env });
  for (const name of ["gone.ts", "recent.ts"]) rmSync(join(cwd, name));

  writeFiles(cwd, { "next.ts": "" });
  jird(["run", "next.ts"], { cwd, env });

  const sources = cached().flatMap((name) => /\w+\.ts/.exec(name) ?? []);
  expect(sources.sort()).toEqual(["kept.ts", "next.ts", "recent.ts"]);
});
