import { toEnvvar } from "jird/shell";
import { expect, test } from "vitest";

test("a name is upper-cased, and each run of other characters becomes one underscore", () => {
  expect(toEnvvar("foo")).toBe("FOO");
  expect(toEnvvar("bar baz")).toBe("BAR_BAZ");
  expect(toEnvvar("a__é-b")).toBe("A_B");
  expect(toEnvvar(["bar ", "+!@#$"], ["@", "!", "#"], "baz")).toBe("BAR_BAZ");
});

test("an underscore separates the arguments, but not the items of an array", () => {
  expect(toEnvvar("opt", "dry-run")).toBe("OPT_DRY_RUN");
  expect(toEnvvar("tool", ["ipv", [6]])).toBe("TOOL_IPV6");
});

test("an empty or absent part adds nothing", () => {
  expect(toEnvvar("", undefined, "level", false)).toBe("LEVEL");
});
