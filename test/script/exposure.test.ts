import { expect, test } from "vitest";
import { exposureOf } from "../../src/script/declaration/exposure.js";
import { readScript } from "../../src/script/declaration/script.js";

function exposures(...lines) {
  const script = readScript("tool", lines.map((line) => `#: ${line}\n`).join(""));

  return Object.fromEntries(script.levels.map((level) => [level.path ?? "", exposureOf(script, level)]));
}

test("nothing is exposed unless a line says so", () => {
  expect(exposures("flag a")).toEqual({ "": {} });
});

test("a command has what is said nearest to it", () => {
  expect(
    exposures(
      "expose",
      "read-only",
      "command list",
      "command db expose=false",
      "command 'db drop' destructive",
      "expose",
    ),
  ).toEqual({
    "": { expose: true, readOnly: true, destructive: false },
    list: { expose: true, readOnly: true, destructive: false },
    db: { expose: false, readOnly: true, destructive: false },
    "db drop": { expose: true, readOnly: false, destructive: true },
    help: { expose: false, readOnly: true, destructive: false },
  });
});

test.each([
  [["command a expose", "expose"], "tool:2: expose is given twice"],
  [["read-only", "destructive"], "tool:2: read-only cannot be used with destructive"],
  [["expose all"], 'tool:1: expose must be true or false, got "all"'],
])("%j is refused", (lines, message) => {
  expect(() => exposures(...lines)).toThrow(message);
});
