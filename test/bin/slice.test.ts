import { expect, test } from "vitest";
import { bash } from "../support/processes.js";
import { applet } from "./in-process.js";

test.each([
  ["--start 2", "345"],
  ["--start 2 --limit 2", "34"],
  ["--limit 0", ""],
  ["--start 9", ""],
  ["--from-end --start 2", "123"],
  ["--from-end --start 2 --limit 2", "23"],
  ["--from-end --limit 2", "45"],
  ["--from-end --start 4 --limit 9", "1"],
  ["--from-end --limit 0", ""],
])("slice %s of 1 to 5 is %j", async (options, digits) => {
  const result = await applet(["slice", ...options.split(" ")], { input: "1\n2\n3\n4\n5\n" });

  expect(result).toEqual({ status: 0, stdout: digits.replace(/./g, "$&\n"), stderr: "" });
});

test("slice stops reading an endless input at its limit", () => {
  expect(bash("yes | jird slice --start 100000 --limit 2").stdout).toBe("y\ny\n");
});

test("slice from the end holds only the last lines", () => {
  expect(bash("seq 5000000 | NODE_OPTIONS=--max-old-space-size=32 jird slice -e -n1").stdout).toBe("5000000\n");
});

test("a negative start is a usage error", async () => {
  expect(await applet(["slice", "--start", "-1"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("at least 0"),
  });
});
