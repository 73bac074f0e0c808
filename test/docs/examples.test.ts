import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { repository } from "../support/scratch.js";
import { pages, withExamples } from "./pages.js";
import { testExamples } from "./running.js";

describe.each(withExamples(pages))("$name", (page) => {
  testExamples(page);

  test("every block says what it is", () => {
    expect(page.blocks.filter(({ language }) => language === "").map(({ line }) => line)).toEqual([]);
  });
});

test.each(pages)("the links in $name lead somewhere", ({ name, text }) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\w -]/g, "")
      .replaceAll(" ", "-");

  const prose = text.replaceAll(/^(`{3,}).*?^\1$|`[^`\n]*`/gms, "");
  const broken = Array.from(prose.matchAll(/(?<!\\)\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)).filter(
    ([, path, anchor]) => {
      const target = path ? join(dirname(name), path) : name;
      const headings = pages.find((page) => page.name === target)?.text.match(/(?<=^#+ ).*/gm) ?? [];

      return !existsSync(join(repository, target)) || (anchor && !headings.map(anchorOf).includes(anchor));
    },
  );

  expect(broken.map(([link]) => link)).toEqual([]);
});
