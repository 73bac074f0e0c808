import {
  argument,
  choice,
  command,
  createMulticall,
  flag,
  getopt,
  getoptDisplayHelp,
  getoptDisplayHelpTopic,
  getoptParse,
  integer,
  option,
  restArguments,
} from "jird";
import { withOutputToString } from "jird/std/ports";
import stringWidth from "string-width";
import { describe, expect, test } from "vitest";
import { runnerFor } from "../support/tools.js";

const tool = createMulticall({ name: "ship", help: "Move builds to servers" });
const run = runnerFor(tool);
const helpAt = async (line, columns, env) => (await run(line, { env: { COLUMNS: String(columns), ...env } })).stdout;

tool.defineGlobalOptions([flag("verbose", "-v", "--verbose", { count: true, help: "say more" })]);
tool.defineEntryPoint(
  "deploy",
  {
    help: "Send a build to its servers",
    description: "Uploads the build, waits until every server reports good health, and then moves the traffic over.",
    aliases: ["d"],
    examples: [{ command: "ship deploy -j4 prod", help: "four at a time" }],
    getopt: [
      argument("target", { help: "where it goes", value: choice(["test", "prod"]) }),
      restArguments("hosts", { help: "only these servers" }),
      option("jobs", "-j", "--jobs", { value: integer({ min: 1 }), default: 2, help: "how many to update at once" }),
      flag("wait", { negatable: true, default: true, help: "wait for good health" }),
      option("token", { env: "SHIP_TOKEN", secret: true, default: "hunter2", group: "Access", help: "who you are" }),
      flag("debug", { hidden: true }),
    ],
  },
  () => {},
);
tool.defineEntryPoint(
  "配布",
  {
    help: "ビルドをすべてのサーバーに送り、正常であることを確かめてから切り替えます。失敗したときは元に戻します。",
    getopt: [
      option("name", "--名前", { placeholder: "文字列", help: "配布に付ける名前 🚀 です" }),
      flag("dryRun", { help: "何も変更せずに、実行される手順だけを順番に表示します。確認のために使ってください。" }),
    ],
  },
  () => {},
);

test("help gives usage, description, grouped options and examples", async () => {
  expect(await helpAt("deploy --help", 80)).toMatchInlineSnapshot(`
    "Send a build to its servers

    Usage: ship deploy [options] <target> [hosts]...

    Uploads the build, waits until every server reports good health, and then moves
    the traffic over.

    Arguments:
      <target>    where it goes (choices: test, prod)
      [hosts]...  only these servers

    Options:
      -j, --jobs <integer>  how many to update at once (at least 1; default: 2)
          --[no-]wait       wait for good health (default: on)
      -h, --help            show this help

    Access:
      --token <token>  who you are (env: SHIP_TOKEN)

    Global options:
      -v, --verbose  say more (repeatable)

    Examples:
      # four at a time
      $ ship deploy -j4 prod
    "
  `);
});

test("at 40 columns each text goes below its term", async () => {
  expect(await helpAt("deploy --help", 40)).toMatchInlineSnapshot(`
    "Send a build to its servers

    Usage: ship deploy [options] <target>
           [hosts]...

    Uploads the build, waits until every
    server reports good health, and then
    moves the traffic over.

    Arguments:
      <target>    where it goes
                  (choices: test, prod)
      [hosts]...  only these servers

    Options:
      -j, --jobs <integer>
          how many to update at once
          (at least 1; default: 2)
      --[no-]wait
          wait for good health (default: on)
      -h, --help
          show this help

    Access:
      --token <token>
          who you are (env: SHIP_TOKEN)

    Global options:
      -v, --verbose
          say more (repeatable)

    Examples:
      # four at a time
      $ ship deploy -j4 prod
    "
  `);
});

test("the tool's help lists its commands", async () => {
  expect(await helpAt("help", 80)).toMatchInlineSnapshot(`
    "Move builds to servers

    Usage: ship [options] <command>

    Commands:
      deploy, d  Send a build to its servers
      配布       ビルドをすべてのサーバーに送り、正常であることを確かめてから切り替
                 えます。失敗したときは元に戻します。

    Built-in commands:
      completion  Print the script that makes Tab work in a shell
      help        Show help for the tool or a command
      meta        List the commands, or describe them in full
      version     Show the version

    Options:
      -v, --verbose  say more (repeatable)
      -h, --help     show this help
          --version  show the version

    Link options:
      --list                   list the commands that can be linked
      --install <directory>    link each command into a directory
      --stubs                  with --install, write launchers, not links
      --uninstall <directory>  remove those links or launchers

    Run 'ship <command> --help' for more on a command.
    "
  `);
});

describe.each([20, 40, 80, 200])("at %i columns", (columns) => {
  test.each(["help", "help deploy", "help 配布"])("%s fits, and loses no text", async (line) => {
    const text = await helpAt(line, columns);
    const tooWide = text.split("\n").filter((each) => stringWidth(each) > columns && !each.startsWith("  $ "));
    const letters = (help) => help.replace(/\s/g, "");

    expect(tooWide).toEqual([]);
    expect(text).not.toMatch(/ $/m);
    expect(letters(text)).toBe(letters(await helpAt(line, 1000)));
  });
});

test("texts line up by display width", async () => {
  const lines = (await helpAt("help 配布", 200)).split("\n");
  const startOf = (text) => stringWidth(lines.find((line) => line.includes(text)).split(text)[0]);

  expect(new Set(["配布に付ける", "何も変更", "show this help"].map(startOf)).size).toBe(1);
});

test("colour comes only when asked for off a terminal, and moves nothing", async () => {
  const coloured = await helpAt("help deploy", 80, { FORCE_COLOR: "1" });

  expect(coloured).toContain("\x1b[1mUsage:");
  expect(coloured.replace(/\x1b\[\d+m/g, "")).toBe(await helpAt("help deploy", 80));
});

describe("getoptDisplayHelp", () => {
  const add = command("add", { help: "Add one", getopt: [argument("name")] });
  const parser = getopt([command("remote", { getopt: [add] })], { help: "Track things" });
  const helpOf = (subject) => withOutputToString(() => getoptDisplayHelp(subject, "git"));

  test("takes a parser or a command", () => {
    expect(helpOf(parser)).toBe("Track things\n\nUsage: git <command>\n\nCommands:\n  remote\n");
    expect(helpOf(add)).toBe("Add one\n\nUsage: git add <name>\n");
  });

  test("gives an error's message with the help of the command at fault", async () => {
    const error = await (async () => getoptParse(parser, ["remote", "add"]))().catch((thrown) => thrown);

    expect(helpOf(error)).toBe("git remote add: missing argument <name>\n\nAdd one\n\nUsage: git remote add <name>\n");
  });

  test("getoptDisplayHelpTopic follows a path, and refuses an unknown one", () => {
    expect(withOutputToString(() => getoptDisplayHelpTopic(parser, "remote add", "git"))).toContain("git remote add");
    expect(() => getoptDisplayHelpTopic(parser, "absent", "git")).toThrow('unknown command "absent"');
  });
});
