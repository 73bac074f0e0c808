import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { jird } from "../support/processes.js";
import { repository } from "../support/scratch.js";
import { mytool } from "./documented-tool.js";

const page = async (...names) => (await mytool("meta", "--markdown", ...names)).stdout;

test("docs/applets.md is current", () => {
  const advice = "refresh it with: npm run build && dist/jird.cjs meta --markdown >docs/applets.md";

  expect(readFileSync(join(repository, "docs/applets.md"), "utf8"), advice).toBe(jird(["meta", "--markdown"]).stdout);
});

test("every command has a section, which its row links to", async () => {
  const text = await page();

  expect(text.match(/^#+ mytool.*/gm)).toEqual([
    "# mytool",
    ...["completion", "db", "db migrate", "greet", "help", "meta", "odd", "version"].map((name) => `## mytool ${name}`),
  ]);
  expect(text).toContain("| [`greet, hi`](#mytool-greet) | Greet someone |");
  expect(text).toContain("| [`migrate`](#mytool-db-migrate) |");
});

test("a command's own page lists the global options too", async () => {
  expect(await page("db migrate")).toContain("| Global options | Description |\n| --- | --- |\n| `-v` | say more");
});

test("markup in an author's text stays text", async () => {
  const lines = (await page("odd")).split("\n");

  expect(lines).toEqual(
    expect.arrayContaining([
      'C:\\\\new \\\\fBnot bold\\\\fR \\\\" no comment',
      "\\*stars\\* \\_bars\\_ \\`ticks\\` \\<b\\>tag\\</b\\> \\[a\\](b) a\\|b \\&amp; \\~\\~x\\~\\~ \\$1\\$",
      "\\# no heading",
      "1\\. no list",
      "\\- nor this",
      "| `--flag6` | - nor this - nor this (env: MY_FLAG6) |",
    ]),
  );
});

test("backticks and bars cannot end code or a cell", async () => {
  expect(await page("greet")).toContain("````text\n.literal \\n  text\n  ```\n````");
  expect(await page("greet")).toContain("| `` --keys <a\\|`b> `` |");
});

test("secrets and hidden entries stay out", async () => {
  expect(await page()).toContain("--token");
  expect(await page()).not.toMatch(/hunter|unlisted|undercover/);
});
