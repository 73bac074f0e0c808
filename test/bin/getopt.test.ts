import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { getoptCases, isComparable } from "../script/getopt-cases.js";
import { bash, jird, jirdPath, run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { posixShells } from "../support/shells.js";
import { hasGnuGetopt, systemGetopt } from "../support/system-getopt.js";

const link = join(scratch(), "getopt");
symlinkSync(jirdPath, link);

const edges = [
  [],
  ["--"],
  ["-T"],
  ["--list"],
  ["help"],
  ["-o", "", "--", "--env-file", "x"],
  ["a", "--help", "--version"],
];

test.runIf(hasGnuGetopt).each([
  ["as an applet", jirdPath, ["getopt"], 2],
  ["through a link", link, [], 3],
])("agrees with the system's getopt %s", (_, program, first, seed) => {
  const cases = [...edges.map((words) => ({ words })), ...getoptCases(seed, 20)];

  for (const [index, expected] of systemGetopt(cases).entries()) {
    const { words, env } = cases[index];
    if (!isComparable(expected)) continue;

    expect(run(program, [...first, ...words], { env, encoding: "latin1" }), JSON.stringify(words)).toEqual(expected);
  }
});

test.each(posixShells)("$name reads the output back as the same words", ({ program, args }) => {
  const script = `parsed=$(jird getopt -o vo: -l out: -- "$@") && eval "set -- $parsed" && printf '[%s]' "$@"`;
  const words = ["it's", "-vo", "", "--out=$(echo no) *", "a\nb"];

  expect(run(program, [...args, "-c", script, "script", ...words]).stdout).toBe(
    "[-v][-o][][--out][$(echo no) *][--][it's][a\nb]",
  );
});

test.runIf(process.platform === "linux")("bytes that are not UTF-8 stay intact", () => {
  expect(bash(String.raw`jird getopt -o o: -- $'-o\xe9' $'caf\xe8' $'--\xfe'`, { encoding: "latin1" })).toEqual({
    status: 1,
    stdout: " -o '\xe9' -- 'caf\xe8'\n",
    stderr: "getopt: unrecognized option '--\xfe'\n",
  });
});

test.runIf(existsSync("/dev/full"))("a failed write is reported with status 3", () => {
  expect(bash("jird getopt a -a >/dev/full")).toMatchObject({ status: 3, stderr: expect.stringContaining("no space") });
});

test("--help lists its options, and --version names jird", () => {
  expect(jird(["getopt", "--help"]).stdout).toMatch(/Usage: jird getopt .*-l, --longoptions/s);
  expect(run(link, ["-h"]).stdout).toContain("Usage: getopt ");
  expect(run(link, ["--version"]).stdout).toMatch(/^getopt from jird \d/);
});
