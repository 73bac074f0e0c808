// What all applets have in common.
import { entryPoints } from "jird";
import { runTool } from "jird/testing";
import { expect, test } from "vitest";
import "../../bin/other-applets.js";
import { jird } from "../support/processes.js";
import { scratch } from "../support/scratch.js";

/** Their output is shell code, a stream of someone else's, or JSON already. */
const withoutResult = [
  ...["args-to-json", "compile-args", "shell-escape", "httpd", "mcp", "websocket"],
  ...["ensemble call", "ensemble help", "ensemble registry", "ensemble repl", "ensemble run"],
];

const names = [...entryPoints].filter(([, { builtIn }]) => !builtIn).map(([name]) => name);

test.each(names.filter((name) => !withoutResult.includes(name)))("%s --json gives an error as JSON", async (name) => {
  const { stdout, stderr } = await runTool([...name.split(" "), "--json", "--bogus"]);

  expect([stdout, JSON.parse(stderr)]).toEqual(["", { error: { message: "unknown option --bogus", status: 2 } }]);
});

test.each(names)("the help of %s names values in lower case, and explains each", async (name) => {
  const { stdout } = await runTool([...name.split(" "), "--help"]);

  expect(stdout).toContain("Usage:");
  expect(stdout).not.toMatch(/<[A-Z]|^ {2}\S+$/m);
});

test.each([
  ["envvar --json dry-run", "DRY_RUN"],
  ["pkg freeze --json", { format: 1, packages: [] }],
  ["ensemble cookie --json", expect.stringMatching(/ensemble\/cookie$/)],
])("%s prints one JSON value", (line, value) => {
  expect(JSON.parse(jird(line.split(" "), { env: { JIRD_HOME: scratch() } }).stdout)).toEqual(value);
});

test.each([
  ["ensemble", "cookie"],
  ["pkg", "install"],
])("%s help %s is that command's help", (group, command) => {
  expect(jird([group, "help", command])).toEqual(jird([group, command, "--help"]));
  expect(jird([group, "help", "absent"])).toMatchObject({ status: 2, stderr: expect.stringContaining('"absent"') });
});
