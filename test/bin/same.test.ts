import { expect, test } from "vitest";
import { bash } from "../support/processes.js";
import { applet } from "./in-process.js";

async function output(command, input) {
  const { status, stdout, stderr } = await applet(command.split(" "), { input });

  expect([status, stderr]).toEqual([0, ""]);
  return stdout;
}

test("unique keeps the first of each line, in order", async () => {
  expect(await output("unique", "b\n\na\nb\n\n__proto__\na \n__proto__\n")).toBe("b\n\na\n__proto__\na \n");
});

test("duplicates prints each repeated line once, in the order of their first repeats", async () => {
  const input = "a\nb\nc\nb\na\na\n";

  expect(await output("duplicates", input)).toBe("b\na\n");
  expect(await output("duplicates --count", input)).toBe("2\tb\n3\ta\n");
});

test("group-same keeps the order of groups and of their lines", async () => {
  const input = "1\tx\n2\ty\n3\tx\n";

  expect(await output("group-same -f2", input)).toBe("1\tx\n3\tx\n\n2\ty\n");
  expect(await output("group-same -f2 --repeated", input)).toBe("1\tx\n3\tx\n");
});

test("with -0, a record may hold newlines and ends with NUL", async () => {
  const input = "a\nb\0a\0a\nb\0";

  expect(await output("duplicates -0c", input)).toBe("2\ta\nb\0");
  expect(await output("group-same -0", input)).toBe("a\nb\0a\nb\0\0a\0");
});

test("--field compares one field, or the whole of a line that lacks it", async () => {
  const input = "1→x→p\n2→x→q\n3\nx\n4→\n3\n";

  expect(await output("unique -f2 -d→", input)).toBe("1→x→p\n3\nx\n4→\n");
  expect(await output("duplicates -f2 -d→", input)).toBe("x\n3\n");
  expect(await output("unique -f2 -d\\t", "a\tx\nb\tx\n")).toBe("a\tx\n");
});

test("--ignore-case knows letters beyond ASCII", async () => {
  expect(await output("unique -i", "École\néCOLE\nStraße\nSTRASSE\nEcole\n")).toBe("École\nStraße\nEcole\n");
});

test.each([
  [["-f", "0"], "at least 1"],
  [["-d", ","], "--field"],
  [["-f", "1", "-d", ""], "--delimiter must not be empty"],
])("unique %j is a usage error", async (args, message) => {
  expect(await applet(["unique", ...args], { input: "a" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("unique agrees with a Set on 200,000 lines", async () => {
  const lines = Array.from({ length: 200_000 }, (_, index) => `line ${(index * index) % 70_001}\n`);

  expect((await output("unique", lines.join(""))) === [...new Set(lines)].join("")).toBe(true);
});

test("unique holds the distinct lines only, not the input around them", () => {
  const writer = `awk 'BEGIN { for (i = 0; i < 200000; i++) printf "%01000d\\n", (i % 50 ? 0 : i) }'`;

  expect(bash(`${writer} | NODE_OPTIONS=--max-old-space-size=48 jird unique | wc -l`).stdout.trim()).toBe("4000");
});
