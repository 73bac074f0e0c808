// The jobs of the scaling benchmark. `make(size)` gives Node's arguments, the `source` of tool.ts, and the `input`,
// which is both standard input and the file of that name.
import { jirdPath } from "./measure.mjs";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const lines = (make) => (count) => `${times(count, make).join("\n")}\n`;

const logLines = lines((index) => `host${index % 1000}\tGET /a/rather/long/path/to/the/page/${index % 50}.html\t200`);
const longLines = lines((index) => String(index).padStart(17_000, "x"));
const csvRows = lines((index) => `${index},"Lee, Ann ${index % 1000}","one\ntwo",12.50`);
const jsonLines = lines((index) => `{"id":${index},"name":"item ${index}"}`);
const jsonArray = (count) =>
  JSON.stringify(
    times(count, (id) => ({ id, name: `item ${id}` })),
    null,
    1,
  );
const tags = (count) => times(count, (index) => `--tag=${index}`);

const script = (count) => `#!/bin/sh
${lines((index) => `#: option o${index} --option-${index} value=integer help="the option ${index}"`)(count)}
eval "$(jird parse-args "$0" -- "$@" || echo exit 2)"
`;

const source = (count) => `import { defineEntryPoint, defineMulticallMain } from "jird";
${lines((index) => `defineEntryPoint("c${index}", { help: "the command ${index}" }, () => ${index});`)(count)}
defineMulticallMain({ name: "tool" });
`;

/** Code that starts the jird command in its own process, beside the peer that the applet talks to. */
const startJird = (words) =>
  `process.argv.splice(1, 9, ${JSON.stringify(jirdPath)}, ...${words}); require(process.argv[1]);`;

export const programs = {
  "httpd.cjs": `const count = Number(process.argv[2]);
    const socketPath = "httpd-" + count;
    ${startJird('["httpd", ".", "--listen", "unix:" + socketPath]')}
    const get = (left) => require("node:http").get({ socketPath, path: "/input" }, (reply) =>
      reply.resume().on("end", () => (left > 1 && reply.statusCode === 200 ? get(left - 1) : process.exit(left > 1 ? 1 : 0))));
    const wait = (tries) => require("node:fs").existsSync(socketPath) ? get(count) : tries > 0 ? setTimeout(wait, 50, tries - 1) : process.exit(1);
    wait(600);`,
  "websocket.cjs": `let left = Number(process.argv[2]);
    const server = new (require("ws").WebSocketServer)({ host: "127.0.0.1", port: 0 }, () => {
      ${startJird('["websocket", "--stay", "ws://127.0.0.1:" + server.address().port]')}
    });
    server.on("connection", (socket) => socket.on("message", (data) => {
      socket.send(String(data));
      if (--left === 0) { socket.close(1000); server.close(); }
    }));`,
  "options.mjs": `import { configFile, defineMain, option } from "jird";
    const options = Array.from({ length: process.argv.splice(2, 1)[0] }, (_, index) =>
      option("o" + index, "--option-" + index, { help: "set the thing with the number " + index }));
    defineMain({ name: "tool", responseFiles: true, getopt: [configFile(), options] }, () => {});`,
  "commands.mjs": `import { defineEntryPoint, defineMulticallMain, flag } from "jird";
    for (let count = Number(process.argv.splice(2, 1)[0]); count > 0; count--)
      defineEntryPoint("c" + count, { help: "the command " + count, getopt: [flag("all")] }, () => {});
    defineMulticallMain({ name: "tool" });`,
  "sh.mjs": `import { sh } from "jird/shell";
    const values = Array(Number(process.argv[2])).fill("a b");
    sh({ raw: ["", ...values.map(() => " # note\\necho ")] }, ...values);`,
  "read.mjs": 'import { eof, read } from "jird/std/ports"; while (read() !== eof);',
};

const reading = (line, what, size, makeInput, streams = false) => ({
  name: `${line}: ${what}`,
  size,
  streams,
  make: (count) => ({ args: [jirdPath, ...line.split(" ")], input: makeInput(count) }),
});

const given = (line, what, size, makeWords) => ({
  name: `${line}: ${what}`,
  size,
  make: (count) => ({ args: [jirdPath, ...line.split(" "), ...makeWords(count)] }),
});

const running = (name, size, [program, ...args], makeInput = () => "", streams = false) => ({
  name,
  size,
  streams,
  make: (count) => ({ args: [program, String(count), ...args], input: makeInput(count) }),
});

export const jobs = [
  ...["unique", "duplicates", "group-same"].flatMap((applet) => [
    reading(applet, "lines", 200_000, logLines, applet !== "group-same"),
    reading(applet, "17 kB lines", 200, longLines),
  ]),
  reading("unique -i -f2", "lines", 200_000, logLines, true),
  reading("unique --csv -f2", "rows", 30_000, csvRows, true),
  reading("slice", "lines", 200_000, logLines, true),
  reading("slice -e -n9", "lines", 200_000, logLines, true),
  reading("slice --json", "lines", 100_000, logLines, true),
  reading("slice --csv", "lines of a cell", 30_000, (count) => `a,"${logLines(count)}"\n`),
  reading("tabulate", "lines", 10_000, logLines),
  reading("tabulate --csv", "rows", 10_000, csvRows),
  reading("tabulate", "JSON lines", 10_000, jsonLines),
  reading("tabulate", "items of an array", 10_000, jsonArray),
  reading("tabulate -w60", "words of a cell", 10_000, (count) => `a\t${"wörd ".repeat(count)}`),
  reading("shell-split", "words", 30_000, (count) => "'a b' c\\ d ".repeat(count / 2)),
  reading("shell-escape -0", "words", 30_000, (count) => "it's\0".repeat(count)),
  given("args-to-json --", "repeats", 2000, tags),
  given("args-to-json --", "names", 2000, (count) => times(count, (index) => `--a.b${index}=1`)),
  given("envvar --", "words", 2000, tags),
  given("getopt -o a -l tag: --", "words", 2000, tags),
  reading("parse-args input --", "options", 200, script),
  reading("compile-args input", "options", 50, script),
  {
    name: "run: commands",
    size: 200,
    make: (count) => ({ args: [jirdPath, "run", "tool.ts", "c0"], source: source(count) }),
  },
  {
    name: "bundle: commands",
    size: 200,
    make: (count) => ({ args: [jirdPath, "bundle", "tool.ts"], source: source(count) }),
  },
  running("httpd: requests", 1000, ["httpd.cjs"], () => "hello", true),
  running("websocket: lines", 5000, ["websocket.cjs"], logLines, true),
  running("a call: options", 3000, ["options.mjs"]),
  ...["--help", "--help=man", "--help=markdown"].map((flag) =>
    running(`${flag}: options`, 3000, ["options.mjs", flag]),
  ),
  running("--help: commands", 500, ["commands.mjs", "--help"]),
  running("meta --man: commands", 500, ["commands.mjs", "meta", "--man"]),
  running(
    "a config file: keys",
    1000,
    ["options.mjs", "--config", "input"],
    lines((index) => `o${index} = ${index}`),
  ),
  running(
    "a response file: words",
    3000,
    ["options.mjs", "@input"],
    lines((index) => `--option-${index} x`),
  ),
  running("the sh tag: slots", 5000, ["sh.mjs"]),
  running("read: JSON lines", 30_000, ["read.mjs"], jsonLines, true),
  running("read: items of an array", 30_000, ["read.mjs"], jsonArray),
];
