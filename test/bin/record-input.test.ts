import { describe, expect, test } from "vitest";
import { bash, jird } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { applet } from "./in-process.js";

const clean = "café\n日本\ncafé\n🐹\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

const variants = {
  "a UTF-8 mark": `\ufeff${clean}`,
  "UTF-16LE with CRLF": utf16(`\ufeff${clean.replaceAll("\n", "\r\n")}`),
  "UTF-16BE": utf16(`\ufeff${clean}`).swap16(),
  CRLF: clean.replaceAll("\n", "\r\n"),
  "no final newline": clean.trimEnd(),
};

/** Runs an applet with one character for each byte, in and out. */
function withBytes(args, input) {
  return jird(args, { input: Buffer.from(input, "latin1"), encoding: "latin1" }).stdout;
}

describe.each([
  ["unique", "café\n日本\n🐹\n", "\xe9\xff\n\xe8\xff\n"],
  ["duplicates", "café\n", "\xe9\xff\n"],
  ["group-same", "café\ncafé\n\n日本\n\n🐹\n", "\xe9\xff\n\xe9\xff\n\n\xe8\xff\n"],
  ["slice", clean, "\xe9\xff\n\xe8\xff\n\xe9\xff\n"],
  ["tabulate", clean, "\xe9\xff\n\xe8\xff\n\xe9\xff\n"],
])("%s", async (name, fromClean, fromBytes) => {
  test.each(Object.entries(variants))("reads a file with %s like a clean one", async (_, input) => {
    expect(await applet([name], { input })).toEqual({ status: 0, stdout: fromClean, stderr: "" });
  });

  test("passes through bytes that are not UTF-8, and tells them apart", () => {
    expect(withBytes([name], "\xe9\xff\n\xe8\xff\n\xe9\xff\n")).toBe(fromBytes);
  });

  test("prints nothing for empty input", async () => {
    expect(await applet([name], { input: "" })).toEqual({ status: 0, stdout: "", stderr: "" });
  });
});

test("files and - are read in turn, and each has its own mark and last line", () => {
  const cwd = scratch({ one: "\ufeffa\nb", two: utf16("\ufeffd\r\na") });

  expect(jird(["slice", "one", "-", "two"], { cwd, input: "c" }).stdout).toBe("a\nb\nc\nd\na\n");
});

test("more files can be named than can be open at once", () => {
  const cwd = scratch({ f: "a\n" });

  expect(bash("ulimit -n 64; jird duplicates -c $(yes f | head -500)", { cwd }).stdout).toBe("500\ta\n");
});

test("with -0, only NUL ends a record and no byte is dropped", () => {
  const names = "\xef\xbb\xbfa\r\n\0\xff\xfeb\r\0\0";

  expect(withBytes(["unique", "-0"], names + names)).toBe(names);
  expect(withBytes(["slice", "-0"], "\xff\xfea")).toBe("\xff\xfea\0");
});

test("a carriage return, form feed or NUL inside a line ends nothing", () => {
  expect(withBytes(["slice", "-n1"], "a\rb\fc\0d\x85\nnext")).toBe("a\rb\fc\0d\x85\n");
});

test("a mark that arrives a byte at a time is still found", () => {
  const script = String.raw`{ printf '\357'; sleep 1; printf '\273'; sleep 0.2; printf '\277a\na\n'; } | jird unique`;

  expect(bash(script).stdout).toBe("a\n");
});

test("--encoding converts to UTF-8", async () => {
  expect((await applet(["unique", "--encoding", "windows-1252"], { input: Buffer.from([0x80, 0xe9]) })).stdout).toBe(
    "€é\n",
  );
  expect((await applet(["unique", "--encoding", "utf-16le"], { input: utf16("é\né\n") })).stdout).toBe("é\n");
});

test.each([
  [["absent"], "", /absent/],
  [["."], "", /existing file/],
  [["--encoding", "klingon"], "a", /unknown encoding "klingon"/],
  [["--encoding", "utf-8"], "\xe9", /standard input: line 1 is not valid UTF-8; set --encoding/],
  [[], "\xff\xfe\0\0a\0\0\0", /cannot read UTF-32/],
  [["--max-line-length", "4"], "abcde\n", /line 1 is longer than 4 bytes; .* raise --max-line-length/],
])("unique %j refuses what it cannot read, with the cause", (args, input, message) => {
  const result = jird(["unique", ...args], { input: Buffer.from(input, "latin1") });

  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test.each([
  ["unique", "a\\n"],
  ["duplicates", "a\\na\\n"],
  ["slice --start 1", "b\\na\\n"],
  ["slice --from-end --start 1", "a\\nb\\n"],
])("%s answers while its input is still open", (command, input) => {
  const script = `mkfifo reply; { printf '${input}'; cat reply >&2; } | jird ${command} | head -1 > reply`;

  expect(bash(script, { cwd: scratch() }).stderr).toBe("a\n");
});

test("a closed pipe ends an applet silently", () => {
  expect(bash("yes | jird slice | head -1; echo ${PIPESTATUS[1]}")).toEqual({
    status: 0,
    stdout: "y\n141\n",
    stderr: "",
  });
});
