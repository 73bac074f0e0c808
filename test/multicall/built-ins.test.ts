import { argument, createMulticall, flag, option } from "jird";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { failed, printed, runnerFor } from "../support/tools.js";

const tool = createMulticall({ name: "mytool", version: "1.0.0", layers: { sqlite: "3.45" } });
const run = runnerFor(tool);

tool.defineEntryPoint("greet", { getopt: [argument("name"), option("to", { required: true })] }, () => "ran");
tool.defineEntryPoint("db migrate", { getopt: [] }, () => "ran");
tool.defineEntryPoint("connect", { link: false, getopt: [option("host", "-h"), flag("version")] }, (values) => values);
tool.defineEntryPoint("secret", { hidden: true }, () => "ran");

test.each(["help greet", "greet -h", "greet --help", "--help greet", "greet --bogus --help", "greet a b --help"])(
  "%s shows the command's help, whatever else is missing or wrong",
  async (line) => {
    expect(await run(line)).toEqual(printed(expect.stringContaining("Usage: mytool greet [options] --to <to> <name>")));
  },
);

test("help follows nested names, and suggests one for a typo", async () => {
  expect(await run("help db migrate")).toEqual(await run("db migrate --help"));
  expect(await run("help db migrat")).toEqual(failed(expect.stringMatching(/"migrat".*migrate/s)));
});

test("--help is an argument after --, and a value after an option", async () => {
  expect(await run("greet --to x -- --help")).toEqual(printed("ran\n"));
  expect(await run("greet --to --help Ada")).toEqual(printed("ran\n"));
});

test("an author may take the name of a built-in option", async () => {
  expect(await run("connect -h db1 --version")).toEqual(printed('{"host":"db1","version":true}\n'));
  expect((await run("connect --help")).stdout).toMatch(/-h <host>.*\n.*--version.*\n +--help/);
});

test("meta lists the visible names, sorted, on one line", async () => {
  expect(await run("meta")).toEqual(printed("completion connect db greet help meta version\n"));
});

test("version names the tool, every layer, or one", async () => {
  const all = `mytool 1.0.0\nsqlite 3.45\njird ${version}\nnode ${process.versions.node}\n`;

  expect(await run("version")).toEqual(printed("mytool 1.0.0\n"));
  expect(await run("--version")).toEqual(printed("mytool 1.0.0\n"));
  expect(await run("version -a")).toEqual(printed(all));
  expect(await run("version -l sqlite")).toEqual(printed("sqlite 3.45\n"));
  expect(await run("version -l sqlit")).toEqual(failed(expect.stringMatching(/got "sqlit".*sqlite/s)));
});

test("--version belongs to the top alone", async () => {
  expect((await run("greet --version")).stderr).toContain("unknown option --version");
});

test("--list leaves out built-ins and link: false", async () => {
  expect(await run("--list")).toEqual(printed("db\ngreet\nsecret\n"));
});

test.each([
  ["--stubs", "--stubs needs --install"],
  ["--list --install x", "--list cannot be used with --install"],
  ["--list db migrate", "--list cannot be used with the command db migrate"],
  ["--install=", '--install must be a directory, got ""'],
])("%s is a usage error", async (line, message) => {
  expect(await run(line)).toEqual(failed(`mytool: ${message}\nTry 'mytool --help'.\n`));
});

test.each(["help", "meta", "version", "completion"])("an author's %s replaces the built-in", async (name) => {
  const own = createMulticall({ name: "mytool" });
  own.defineEntryPoint(name, {}, () => "mine");

  expect(await runnerFor(own)(name)).toEqual(printed("mine\n"));
  expect(await runnerFor(own)("--list")).toEqual(printed(`${name}\n`));
});
