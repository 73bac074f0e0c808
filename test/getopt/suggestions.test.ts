import { choice, command, flag, listOf, option } from "jird";
import { expect, test } from "vitest";
import { z } from "zod";
import { refusal } from "./parsing.js";

const spec = [
  flag("verbose", "-v", "--verbose", { negatable: true }),
  flag("dryRun"),
  flag("internal", { hidden: true }),
  option("lines", "-NUM"),
  option("mode", { value: choice(["full", "quick"]) }),
  option("modes", { value: listOf(choice(["full", "quick"])) }),
  option("level", { value: z.enum(["debug", "warning"]) }),
  option("folder", "-C", { inherited: false }),
  command("install", { aliases: ["add"], getopt: [flag("force")] }),
  command("uninstall"),
  command("maintenance", { hidden: true }),
];

const suggestion = (line) => /; did you mean (.*)\?$/.exec(refusal(spec, line))?.[1];

test.each([
  ["--verbsoe", "--verbose"],
  ["--verb", "--verbose"],
  ["-verbose", "--verbose"],
  ["--VERBOSE", "--verbose"],
  ["-V", "-v"],
  ["--no-verbos", "--no-verbose"],
  ["--dryRun", "--dry-run"],
  ["--dry_run=1", "--dry-run"],
  ["install --froce", "--force"],
  ["install --verbos", "--verbose"],
  ["isntall", "install"],
  ["unistall", "uninstall"],
  ["ad", "add"],
  ["--mode quik", "quick"],
  ["--mode FULL", "full"],
  ["--modes full,qick", "quick"],
  ["--level warn", "warning"],
])("%s suggests %s", (line, expected) => {
  expect(suggestion(line)).toBe(expected);
});

test.each(["-x", "--zebra", "zebra", "--mode other", "--internl", "maintenanc", "--num", "uninstall --froce"])(
  "%s suggests nothing unlike it, hidden or out of place",
  (line) => {
    expect(refusal(spec, line)).toMatch(/^(unknown|invalid)/);
    expect(suggestion(line)).toBeUndefined();
  },
);

test("an option that is not inherited says where it belongs", () => {
  expect(refusal(spec, "install -C x")).toBe("unknown-option: unknown option -C; it must come before install");
});
