import { inspect } from "node:util";
import {
  argument,
  choice,
  command,
  configFile,
  createMulticall,
  getopt,
  getoptParse,
  integer,
  listOf,
  option,
  url,
} from "jird";
import { runTool } from "jird/testing";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { refusal, runCommand } from "./parsing.js";
import { enterFolder } from "./saved-files.js";

const secret = "hunter2";

/** What a wrong command line prints, with stack traces on. */
async function printed(spec, line, env) {
  const settings = { responseFiles: true, abbreviations: true, env: { JIRD_DEBUG: "1", ...env } };
  const { status, stdout, stderr } = await runCommand(spec, () => {}, line, settings);

  expect(status).toBe(2);
  expect(stderr).toContain("    at ");
  return stdout + stderr;
}

function quoting(text) {
  throw new Error(`${text} is wrong`, { cause: text });
}

describe.each(
  Object.entries({
    integer: integer(),
    url: url(),
    list: listOf(integer()),
    "near choice": choice(["hunter3"]),
    function: quoting,
    schema: z.string().refine(() => false, { error: ({ input }) => `not ${input}` }),
  }),
)("a secret that its %s refuses", (_, value) => {
  const token = (settings) => option("token", "-t", "--token", { value, secret: true, env: "TOKEN", ...settings });

  test.each([
    ["--token", [token()], `--token=${secret}`],
    ["TOKEN", [token()], "", { TOKEN: secret }],
    ["a.json", [token(), configFile()], "--config a.json"],
    ["a.toml", [token({ multiple: true }), configFile()], "--config a.toml"],
    ["args:1", [token()], "@args"],
    ["the default", [token({ default: secret })], ""],
    ["the implicit value", [token({ implicit: secret })], "-t"],
    ["<token>", [argument("token", { value, secret: true })], secret],
  ])("is left out of the error that names %s", async (source, spec, line, env) => {
    enterFolder({ "a.json": `{ "token": "${secret}" }`, "a.toml": `token = ["${secret}"]`, args: `-t ${secret}` });
    const text = await printed(spec, line, env);

    expect(text).toContain(source);
    expect(text).not.toContain("hunter");
  });
});

const spec = [
  option("token", "-t", "--token", { secret: true, conflicts: ["total"] }),
  option("total", { value: integer() }),
  configFile(),
];

test.each([
  `--tokn=${secret}`,
  `--tokn ${secret}`,
  `--to=${secret}`,
  `--token half ${secret}`,
  `--total --token=${secret}`,
  `--total -t${secret}`,
  `--total --token ${secret}`,
  `-- --token=${secret}`,
  `--total 1 --token ${secret}`,
])("%s does not print the secret", async (line) => {
  expect(await printed(spec, line)).not.toContain("hunter");
});

test("half of a secret is not named as an unknown command, though a typo of one is", () => {
  const tool = [spec, command("deploy")];

  expect(refusal(tool, `-t half ${secret} deploy`)).toBe("unknown-command: unknown command");
  expect(refusal(tool, `-t ${secret} deplyo`)).toBe('unknown-command: unknown command "deplyo"; did you mean deploy?');
});

test.each([
  ["a.json", `{ "token": ${secret} }`],
  ["a.json", `{ "token": "${secret}\\q" }`],
  ["a.json", `{ "tokn": "${secret}" }`],
  ["a.json", `{ "token": ["${secret}"] }`],
  ["a.toml", `token = ${secret}`],
  ["a.toml", `token = "${secret}"\ntoken = "${secret}"`],
  ["a.toml", `token = "${secret}"\ntotal = `],
  ["args", `--token '${secret}`],
])("a fault in %s does not quote the file (%#)", async (name, content) => {
  enterFolder({ [name]: content });

  expect(await printed(spec, name === "args" ? "@args" : `--config ${name}`)).not.toContain("hunter");
});

test("help, documents and warnings leave it out", async () => {
  const multicall = createMulticall({ name: "tool" });
  const settings = {
    secret: true,
    default: secret,
    implicit: secret,
    value: choice([secret]),
    env: "TOKEN",
    deprecated: true,
  };

  multicall.defineEntryPoint("go", { getopt: [option("token", settings)] }, () => {});

  for (const line of [
    "go --help",
    "help go",
    "meta --json",
    "meta --man",
    "meta --markdown",
    `go --token=${secret}`,
    "go",
  ]) {
    const { status, stdout, stderr } = await runTool(line.split(" "), { multicall, env: { TOKEN: secret } });

    expect(status, line).toBe(0);
    expect(stdout + stderr, line).toMatch(/token/i);
    expect(stdout + stderr, line).not.toContain("hunter");
  }
});

test("logging an error does not show the spec", () => {
  expect.assertions(1);

  try {
    getoptParse(getopt([option("token", { secret: true, default: secret })]), ["-x"]);
  } catch (error) {
    expect(inspect(error, { depth: null }) + JSON.stringify(error)).not.toContain("hunter");
  }
});
