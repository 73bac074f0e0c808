import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as jird from "jird";
import * as shell from "jird/shell";
import * as std from "jird/std";
import * as deque from "jird/std/deque";
import * as errors from "jird/std/errors";
import * as list from "jird/std/list";
import * as ports from "jird/std/ports";
import * as string from "jird/std/string";
import { expect, test } from "vitest";
import { repository } from "../support/scratch.js";

const parts = {
  "jird/std/deque": deque,
  "jird/std/errors": errors,
  "jird/std/list": list,
  "jird/std/ports": ports,
  "jird/std/string": string,
};

test("jird/std exports its parts and makeParameter, and no name hides another", () => {
  const names = Object.values(parts).flatMap((part) => Object.keys(part));

  expect(Object.keys(std).sort()).toEqual([...names, "makeParameter"].sort());
});

test("each name in the table of Scheme names is exported from where the table says", () => {
  const modules = { ...parts, jird, "jird/shell": shell };
  const [table] = readFileSync(join(repository, "docs/scheme-names.md"), "utf8").split("\n## ");
  const rows = table.split("\n").filter((line) => line.startsWith("| `"));

  const missing = rows.flatMap((row) => {
    const [, , names, path] = row.split("|").map((cell) => cell.trim().replaceAll("`", ""));
    const exists = (name) =>
      name.startsWith("deque.") ? name.slice(6) in deque.Deque.prototype : name in modules[path];

    return names.split(", ").filter((name) => !exists(name));
  });

  expect(rows.length).toBeGreaterThan(100);
  expect(missing).toEqual([]);
});
