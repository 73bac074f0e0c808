// Escape sequences and long words in an author's texts.
import { createMulticall, option } from "jird";
import { runTool } from "jird/testing";
import stringWidth from "string-width";
import { describe, expect, test } from "vitest";
import { isInstalled, run } from "../support/processes.js";

/** What a tool prints whose every text is `text`. */
async function shown(text, format, env = {}) {
  const multicall = createMulticall({ name: "tool" });
  const getopt = [option("a", { help: text, group: text, placeholder: text, deprecated: text, defaultHelp: text })];
  const examples = [text, { command: text, help: text }];

  multicall.defineEntryPoint("go", { help: text, description: text, examples, getopt }, () => {});
  return (await runTool(["go", format], { multicall, env: { SOURCE_DATE_EPOCH: "0", ...env } })).stdout;
}

const link = (label, end = "\x1b\\") => `\x1b]8;;https://example.com/a${end}${label}\x1b]8;;${end}`;

describe.each(["--help", "--help=man", "--help=markdown"])("%s with no colour", (format) => {
  test.each([
    "\x1b[31mdanger\x1b[0m zone",
    "\x1b[1mdanger\x1b(B\x1b[m zone",
    `${link("danger")} zone`,
    "\x1b[2Jdanger zone",
  ])("shows %j as plain text", async (text) =>
    expect(await shown(text, format)).toBe(await shown("danger zone", format)),
  );
});

test("coloured help keeps colours, but nothing that moves the cursor", async () => {
  const help = await shown("\x1b[2J\x1b[31mdanger\x1b[0m", "--help", { FORCE_COLOR: "1" });

  expect(help).toContain("\x1b[31mdanger\x1b[0m");
  expect(help).not.toContain("\x1b[2J");
});

test.each([
  ["x".repeat(120), "\x1b\\"],
  ["a few words ".repeat(12).trim(), "\x07"],
])("only a link's label wraps, and each line closes its link (%#)", async (label, end) => {
  const multicall = createMulticall({ name: "tool" });
  const help = async (text) => {
    multicall.defineEntryPoint(`go${text.length}`, { getopt: [option("a", { help: text })] }, () => {});

    const { stdout } = await runTool([`go${text.length}`, "--help"], {
      multicall,
      env: { FORCE_COLOR: "1", COLUMNS: "50" },
    });
    return stdout
      .replace(/\x1b\[\d*m/g, "")
      .split("\n")
      .slice(1);
  };

  const linked = await help(link(label, end));
  const wholeLink = /\x1b\]8;;https:\/\/example\.com\/a(?:\x1b\\|\x07)([^\x1b]+)\x1b\]8;;(?:\x1b\\|\x07)$/;

  expect(linked.filter((line) => wholeLink.test(line)).length).toBeGreaterThan(2);
  expect(linked.map((line) => line.replace(wholeLink, "$1"))).toEqual(await help(label));
});

test
  .skipIf(!isInstalled("groff"))
  .each([
    "設定を読み込みます。「ファイル」がなければ、".repeat(5),
    "สวัสดี".repeat(30),
    `https://example.com/${"folder/".repeat(20)}`,
    "x".repeat(200),
  ])("groff wraps a text with no space (%#)", async (text) => {
  const multicall = createMulticall({ name: "tool" });
  multicall.defineEntryPoint("go", { description: text, getopt: [option("a", { help: text })] }, () => {});

  const input = (await runTool(["go", "--help=man"], { multicall })).stdout;
  const { stdout, stderr } = run("groff", ["-man", "-Tutf8", "-P-cbou"], { input });
  const lines = stdout.normalize().split("\n");

  expect(stderr).toBe("");
  expect(lines.filter((line) => stringWidth(line) > 80 || /^ *[。、」]|「$/.test(line))).toEqual([]);
  expect(lines.join("").replaceAll(" ", "")).toContain(text);
});
