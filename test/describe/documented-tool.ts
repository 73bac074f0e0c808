// A tool whose texts are everything that roff and Markdown would take for markup.
import * as jird from "jird";
import { runTool } from "jird/testing";

const { argument, choice, configFile, exactlyOne, flag, integer, listOf, option, restArguments } = jird;

export const awkwardTexts = [
  ".SH starts with a dot",
  "'br starts with an apostrophe",
  'C:\\new \\fBnot bold\\fR \\" no comment',
  "*stars* _bars_ `ticks` <b>tag</b> [a](b) a|b &amp; ~~x~~ $1$",
  "# no heading",
  "1. no list",
  "- nor this",
  "naïve 日本語 🙂",
];

const handler = () => {};
const multicall = jird.createMulticall({ name: "mytool", version: "1.0.0", help: "Do things", envPrefix: "MY" });

multicall.defineGlobalOptions([flag("verbose", "-v", { count: true, help: "say more" }), configFile()]);

multicall.defineEntryPoint(
  "greet",
  {
    help: "Greet someone",
    aliases: ["hi"],
    description: "First line.\nSecond line.\n\n    .literal \\n  text\n      ```\n\nLast. A long one too. ".concat(
      "word ".repeat(40),
    ),
    examples: ["mytool greet 'Ada'", { command: ".hidden \\\n\n  | cat", help: ".with help" }],
    getopt: [
      argument("name", { help: "who to greet" }),
      restArguments("others", { complete: ["Ada"] }),
      option("times", "-n", "--times", { value: integer({ min: 1 }), default: 1 }),
      option("token", {
        secret: true,
        default: "hunter2",
        implicit: "hunter3",
        value: choice(["hunter2", "hunter3"]),
        complete: ["hunter4"],
      }),
      option("keys", { secret: true, value: listOf(choice(["hunter5"])), placeholder: "a|`b" }),
      flag("unlisted", { hidden: true }),
    ],
  },
  handler,
);

multicall.defineEntryPoint("db migrate", { getopt: [flag("up"), flag("down"), exactlyOne("up", "down")] }, handler);
multicall.defineEntryPoint("undercover", { hidden: true }, handler);

multicall.defineEntryPoint(
  "odd",
  {
    help: awkwardTexts[0],
    group: 'A "quoted" \\group',
    description: `${awkwardTexts.join("\n\n")}\n\ntab\there \x1b[31m\r\n${"x".repeat(90)}`,
    getopt: awkwardTexts.map((help, index) => flag(`flag${index}`, { help: `${help}\n\n${help}` })),
  },
  handler,
);

export const mytool = (...args) => runTool(args, { multicall, env: { SOURCE_DATE_EPOCH: "1700000000" } });
