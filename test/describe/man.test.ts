import * as fc from "fast-check";
import { createMulticall, flag } from "jird";
import { runTool } from "jird/testing";
import { describe, expect, test } from "vitest";
import { isInstalled, jird, run } from "../support/processes.js";
import { project } from "../support/scratch.js";
import { awkwardTexts, mytool } from "./documented-tool.js";

const page = async (...names) => (await mytool("meta", "--man", ...names)).stdout;
const lint = (input) => run("mandoc", ["-T", "lint"], { input });
const shown = (input) =>
  run("mandoc", ["-T", "utf8", "-O", "width=200"], { input }).stdout.replace(/.[\b]/gu, "").replaceAll("\xa0", " ");
const clean = { status: 0, stdout: "", stderr: "" };

test("the heading has the command, the version and the date of SOURCE_DATE_EPOCH", async () => {
  expect(await page("db", "migrate")).toMatch(/^\.TH "MYTOOL\\-DB\\-MIGRATE" 1 2023-11-14 "mytool 1.0.0"/);
});

test("a SOURCE_DATE_EPOCH that is no number is an error", () => {
  expect(jird(["meta", "--man"], { env: { SOURCE_DATE_EPOCH: "soon" } })).toMatchObject({
    status: 2,
    stderr: 'jird meta: SOURCE_DATE_EPOCH must be a number of seconds, got "soon"\n',
  });
});

test("secrets and hidden entries stay out", async () => {
  expect(await page()).toContain("\\-\\-token");
  expect(await page()).not.toMatch(/hunter|unlisted|undercover/);
});

test("an unknown command or a second format is a usage error", async () => {
  expect((await mytool("meta", "--man", "gret")).stderr).toContain("did you mean greet?");
  expect((await mytool("meta", "--man", "--json")).stderr).toContain("--json cannot be used with --man");
});

test("--help=man gives the same page as meta, and any other value is still refused", async () => {
  expect((await mytool("greet", "--help=man")).stdout).toBe(await page("greet"));
  expect((await mytool("greet", "--help=roff")).stderr).toContain("--help takes no value");
});

describe.skipIf(!isInstalled("mandoc"))("mandoc", () => {
  test.each([[[]], [["greet"]], [["odd"]], [["db"]], [["undercover"]]])(
    "finds nothing amiss in the page of %j",
    async (names) => {
      expect(lint(await page(...names))).toEqual(clean);
    },
  );

  test("finds nothing amiss in jird's own page, or in that of a tool with one command and no texts", () => {
    const cwd = project({
      "one.js": 'import { defineMain } from "jird"; defineMain({ name: "one", getopt: 1 }, () => {});',
    });
    const { stdout } = run("node", ["one.js", "--help=man"], { cwd });

    expect(shown(stdout)).toContain("one [options] <arg1>");
    expect(lint(stdout)).toEqual(clean);
    expect(lint(jird(["meta", "--man"]).stdout)).toEqual(clean);
  });

  test("finds nothing amiss whatever the texts are", async () => {
    const pieces = fc.constantFrom(
      ".",
      "'",
      "\\",
      '"',
      " ",
      "  ",
      "\n",
      "\n\n",
      "\t",
      "\r",
      "-",
      "--",
      "a",
      "Word. Next",
      "é",
      "\u2028",
      "\xa0",
      "\0",
      "word ".repeat(20),
    );
    const text = fc.array(pieces, { maxLength: 6 }).map((parts) => parts.join(""));

    const property = fc.asyncProperty(text, text, text, async (help, description, group) => {
      const settings = { help, description, examples: [{ command: description, help }] };
      const multicall = createMulticall({ name: "tool", version: group, ...settings });
      multicall.defineEntryPoint("run", { ...settings, group, getopt: [flag("x", { help, group })] }, () => {});

      expect(lint((await runTool(["meta", "--man"], { multicall })).stdout)).toEqual(clean);
    });

    await fc.assert(property, { seed: 5, numRuns: 80 });
  });

  test.each(awkwardTexts)("shows %j as it was written, in a description and in an option's help", async (text) => {
    const lines = shown(await page("odd"))
      .split("\n")
      .map((line) => line.trim());

    expect(lines).toContain(text);
    expect(lines).toContain(`${text} ${text} (env: MY_FLAG${awkwardTexts.indexOf(text)})`);
  });

  test("shows every command in the tool's page, with indented lines as they are", async () => {
    const text = shown(await page());

    expect(text).toContain("mytool db migrate [options]");
    expect(text).toMatch(/First line\.\n +Second line\.\n\n( +)\.literal \\n {2}text\n\1 {2}```\n/);
    expect(text.match(/say more/g)).toHaveLength(1);
  });
});
