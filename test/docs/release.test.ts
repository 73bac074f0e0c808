// A program that was written against a release keeps working: here, those of that release's manual.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "../support/processes.js";
import { repository } from "../support/scratch.js";
import { pageOf, withExamples } from "./pages.js";
import { testExamples } from "./running.js";

const release = "28ef91c";
const git = (...words) => run("sh", ["-c", 'git -c safe.directory="*" "$@"', "sh", ...words], { cwd: repository });
// Help lists the shells that have joined since.
const fileAt = (name) =>
  git("show", `${release}:${name}`).stdout.replace("(choices: bash, zsh, fish)", "(choices: bash, zsh, fish…)");

const names = git("ls-tree", "-r", "--name-only", release, "README.md", "docs").stdout.split("\n");
const pages = names.filter((name) => name.endsWith(".md")).map((name) => pageOf(name, fileAt(name)));

if (pages.length === 0) process.stderr.write(`skipped: the examples of ${release}, which this copy's history lacks\n`);

test.runIf(pages.length > 0 || process.env.CI)(
  "the release's manual and its API are at hand, and every name is still exported",
  () => {
    const released = fileAt("test/package/api/names.txt").trimEnd().split("\n");
    const today = readFileSync(join(repository, "test/package/api/names.txt"), "utf8").split("\n");

    expect(pages.length).toBeGreaterThan(10);
    expect(released.filter((name) => !today.includes(name))).toEqual([]);
  },
);

describe.each(
  withExamples(pages).filter(({ blocks }) => blocks.some(({ language }) => /^(ts|console)$/.test(language))),
)("$name", testExamples);
