import { expect, test } from "vitest";
import { jird } from "../support/processes.js";

test.each([
  [["foo"], "FOO"],
  [["bar baz"], "BAR_BAZ"],
  [["my-tool", "dry-run"], "MY_TOOL_DRY_RUN"],
  [["bar ", "+!@#$", "@!#", "baz"], "BAR_BAZ"],
  [["", "level", ""], "LEVEL"],
])("envvar %j is %s", (words, name) => {
  expect(jird(["envvar", ...words])).toEqual({ status: 0, stdout: `${name}\n`, stderr: "" });
});

test("envvar needs a word", () => {
  expect(jird(["envvar"])).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("words") });
});
