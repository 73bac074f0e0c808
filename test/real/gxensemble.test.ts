import { argument, choice, flag, option, optionalArgument, restArguments } from "jird";
import { expect, test } from "vitest";
import { echo, realTool } from "./command-lines.js";

const { multicall, argumentsOf, errorOf, offersFor, outputOf } = realTool("gxensemble");

/** Gerbil's tools take a list as an S-expression: `(a b)`. */
function symbols(text) {
  if (!/^\(.*\)$/.test(text)) throw new Error("expected a list in parentheses");

  return text.slice(1, -1).split(" ").filter(Boolean);
}

const force = flag("force", "-f", "--force");
const registry = option("registry", { value: symbols });
const server = argument("serverId");
const libraryPrefix = option("libraryPrefix", { value: symbols, default: "(gerbil scheme std)" });
const serving = [
  option("log", { value: choice(["DEBUG", "INFO", "WARN", "ERROR"]), default: "INFO" }),
  option("logFile", { complete: "file" }),
  option("listen", "-l", "--listen", { value: symbols, default: "()" }),
  option("announce", "-a", "--announce", { value: symbols }),
];

const commands = {
  run: [
    serving,
    registry,
    option("roles", { value: symbols, default: "()" }),
    server,
    argument("moduleId"),
    restArguments("mainArgs", { passthrough: true }),
  ],
  registry: serving,
  load: [force, flag("library"), registry, libraryPrefix, server, argument("moduleId")],
  eval: [registry, server, argument("expr")],
  repl: [registry, libraryPrefix, server],
  ping: [registry, server, optionalArgument("actorId")],
  shutdown: [force, registry, optionalArgument("serverId"), optionalArgument("actorId")],
  "list-servers": [registry],
  "list-actors": [registry, server],
  "list-connections": [registry, server],
  lookup: [registry, flag("role"), argument("serverOrRole")],
  authorize: [
    registry,
    server,
    argument("authorizedServerId"),
    optionalArgument("capabilities", { value: symbols, default: "(admin)" }),
  ],
  retract: [registry, server, argument("authorizedServerId")],
  cookie: [force],
  admin: [force],
};

for (const [name, getopt] of Object.entries(commands)) multicall.defineEntryPoint(name, { getopt }, echo);

test.each([
  ["gxensemble cookie", [{ force: false }]],
  ["gxensemble registry --log-file -", [{ log: "INFO", logFile: "-", listen: [] }]],
  [
    "gxensemble run --roles '(web cache)' web1 :site/server 8080 --log x",
    ["web1", ":site/server", ["8080", "--log", "x"], { roles: ["web", "cache"], log: "INFO" }],
  ],
  [
    "gxensemble load -f web1 :site/pages",
    ["web1", ":site/pages", { force: true, libraryPrefix: ["gerbil", "scheme", "std"] }],
  ],
  ["gxensemble eval web1 '(- 3 1)'", ["web1", "(- 3 1)", {}]],
  ["gxensemble lookup --role web", ["web", { role: true }]],
  ["gxensemble shutdown -f", [null, null, { force: true }]],
  ["gxensemble authorize web1 ops", ["web1", "ops", ["admin"], {}]],
  ["gxensemble authorize web1 ops '(shutdown)'", ["web1", "ops", ["shutdown"], {}]],
])("%s", async (line, args) => {
  expect(await argumentsOf(line)).toMatchObject(args);
});

test("an author's own value function gives the reason of the error", async () => {
  expect(await errorOf("gxensemble run --roles web a b")).toMatch(/^gxensemble run: .*--roles.*in parentheses/);
});

test.each(Object.keys(commands))("help lists %s, and has a page for it", async (name) => {
  expect(await outputOf("gxensemble help")).toMatch(new RegExp(`^  ${name}$`, "m"));
  expect(await outputOf(`gxensemble help ${name}`)).toContain(`Usage: gxensemble ${name} [options]`);
});

test("help shows optional arguments, and defaults as they are typed", async () => {
  const help = await outputOf("gxensemble help authorize");

  expect(help).toContain("<server-id> <authorized-server-id>\n       [capabilities]");
  expect(help).toContain("default: (admin)");
});

test("Tab completes commands, help topics and log levels", async () => {
  expect(await offersFor("gxensemble list-")).toEqual(["list-actors", "list-connections", "list-servers"]);
  expect(await offersFor("gxensemble help re")).toEqual(["registry", "repl", "retract"]);
  expect(await offersFor("gxensemble run --log D")).toEqual(["DEBUG"]);
});
