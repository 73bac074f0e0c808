import { argument, command, flag, getopt, getoptParse, integer, listOf, option } from "jird";
import { expect, onTestFinished, test, vi } from "vitest";
import { refusal, runCommand, values } from "./parsing.js";

const jobs = [option("jobs", { env: "JOBS", value: integer(), default: 1 })];
const color = [flag("color", { env: "COLOR", negatable: true })];

test("a variable comes after the command line and before the default", () => {
  expect(values(jobs, "--jobs 3", { env: { JOBS: "bad" } })).toEqual({ jobs: 3 });
  expect(values(jobs, "", { env: { JOBS: "2" } })).toEqual({ jobs: 2 });
  expect(values(color, "--no-color", { env: { COLOR: "1" } })).toEqual({ color: false });
});

test("an empty variable counts as unset", () => {
  expect(values([jobs, color], "", { env: { JOBS: "", COLOR: "" } })).toEqual({ jobs: 1, color: false });
});

test("a bad value is an error that names the variable", () => {
  expect(refusal(jobs, "", { env: { JOBS: "x" } })).toBe('invalid-value: JOBS must be an integer, got "x"');
});

test.each([
  [true, ["true", "TRUE", "Yes", "oN", "1"]],
  [false, ["false", "False", "NO", "Off", "0"]],
])("a flag is %s for %j", (expected, words) => {
  const spec = [flag("color", { env: "COLOR", default: !expected })];

  for (const COLOR of words) expect(values(spec, "", { env: { COLOR } })).toEqual({ color: expected });
});

test.each(["2", "y", "maybe", "true ", "01"])("a flag refuses %j", (COLOR) => {
  expect(refusal(color, "", { env: { COLOR } })).toBe(
    `invalid-value: COLOR must be true or false (or yes/no, on/off, 1/0), got "${COLOR}"`,
  );
});

test("a counted flag takes a count too", () => {
  const spec = [flag("verbose", { count: true, env: "V" })];

  expect(["3", "yes", "off"].map((V) => values(spec, "", { env: { V } }).verbose)).toEqual([3, 1, 0]);
});

test("a variable is one occurrence, which listOf can split", () => {
  const spec = [option("tag", { multiple: true, env: "TAGS" }), option("tags", { value: listOf(), env: "TAGS" })];

  expect(values(spec, "", { env: { TAGS: "a,b" } })).toEqual({ tag: ["a,b"], tags: ["a", "b"] });
});

test("a variable meets a demand, and the error offers it", () => {
  const spec = [option("token", { required: true, env: "TOKEN" }), argument("host", { env: "HOST" })];

  expect(values(spec, "", { env: { TOKEN: "t", HOST: "h" } })).toEqual({ token: "t", host: "h" });
  expect(refusal(spec, "h")).toBe("missing-option: missing option --token (or set TOKEN)");
});

test("envPrefix names a variable for each flag and option, unless env says otherwise", () => {
  const inner = [flag("dryRun"), option("own", { env: "OWN" }), option("exempt", { env: false }), argument("name")];
  const spec = [command("sync", { getopt: inner })];
  const env = { MY_TOOL_DRY_RUN: "1", MY_TOOL_OWN: "no", OWN: "yes", MY_TOOL_EXEMPT: "no", MY_TOOL_NAME: "no" };

  expect(values(spec, "sync x", { envPrefix: "my-tool", env })).toEqual({ dryRun: true, own: "yes", name: "x" });
  expect(refusal(spec, "sync", { envPrefix: "my-tool", env })).toMatch(/^missing-argument/);
});

test("envPrefix does not reach --help or --version", async () => {
  const settings = { envPrefix: "tool", env: { TOOL_HELP: "1", TOOL_VERSION: "1.2" } };

  expect(await runCommand([], () => "ran", "", settings)).toEqual({ status: 0, stdout: "ran\n", stderr: "" });
});

test("process.env is read at each parse, unless env replaces it", () => {
  const parser = getopt(jobs);

  vi.stubEnv("JOBS", "7");
  onTestFinished(() => vi.unstubAllEnvs());

  expect(getoptParse(parser, []).values).toEqual({ jobs: 7 });
  expect(getoptParse(parser, [], { env: {} }).values).toEqual({ jobs: 1 });
});
