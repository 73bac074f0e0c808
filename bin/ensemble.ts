import {
  argument,
  type CompletionContext,
  choice,
  defineGroup,
  duration,
  flag,
  formatOptions,
  integer,
  listOf,
  option,
  optionalArgument,
  promptOptions,
  restArguments,
} from "../src/index.js";
import { callOptions } from "../src/remote/options.js";
import { defineGroupHelp } from "./group-help.js";
import { jsonResult } from "./json-result.js";

const inspect = () => import("../src/ensemble/commands/inspect.js");
const keys = () => import("../src/ensemble/commands/keys.js");
const mend = () => import("../src/ensemble/commands/mend.js");

const live =
  (kind: (values: CompletionContext["values"]) => "id" | "role" | "actor") =>
  async ({ values }: CompletionContext) =>
    (await inspect()).candidates(kind(values), values);

const ids = live(() => "id");
const id = argument("id", { help: "the server", complete: ids });
const actor = optionalArgument("actor", { help: "one of its actors", complete: live(() => "actor") });
const grantee = argument("grantee", { help: "the other server", complete: ids });
const force = (help: string) => flag("force", "-f", "--force", { help });
const passphraseFile = option("passphraseFile", { help: "holds the passphrase of admin.priv", placeholder: "file" });
const log = option("log", {
  help: "the least to log",
  placeholder: "level",
  value: choice(["debug", "info", "warn", "error"]),
  default: "info",
});
const logFile = option("logFile", { help: "log there; - is logs/ID.log beside the cookie", placeholder: "file" });

const ensemble = defineGroup("ensemble", {
  help: "Run, find, call and mend servers, on one machine or many",
  group: "Serving commands",
  examples: [
    "jird ensemble cookie",
    "jird ensemble run --roles web web1 tool.ts",
    "jird ensemble call --role web status",
  ],
  link: false,
  getopt: [
    option("registry", {
      help: "NATS, for many machines",
      defaultHelp: "$JIRD_ENSEMBLE_REGISTRY",
      placeholder: "url",
      complete: [],
    }),
    option("timeout", { help: "how long a server may be silent", value: duration(), defaultHelp: "10s" }),
  ],
});

ensemble.defineEntryPoint(
  "cookie",
  { help: "Make the secret that the members share", getopt: [force("replace the old one"), jsonResult] },
  async (options) => (await keys()).cookie(options),
);

ensemble.defineEntryPoint(
  "run",
  {
    help: "Run a module or a tool as a server",
    getopt: [
      argument("id", { help: "the server's name", complete: [] }),
      argument("file", { help: "a module or a jird tool" }),
      restArguments("args", { help: "passed to the module's main", passthrough: true }),
      option("roles", { help: "what else it is found by", value: listOf(), placeholder: "role,..." }),
      option("maxMessages", { help: "how many may wait for an actor", value: integer({ min: 1 }), default: 10_000 }),
      callOptions("0"),
      log,
      logFile,
    ],
  },
  async (id, file, args, options) =>
    (await import("../src/ensemble/commands/run.js")).runServer(id, file, args, options),
);

ensemble.defineEntryPoint(
  "registry",
  {
    help: "Run NATS, for an ensemble of many machines",
    getopt: [
      option("listen", "-l", "--listen", {
        help: "where it listens",
        placeholder: "host:port",
        default: "127.0.0.1:4222",
      }),
      option("announce", "-a", "--announce", {
        help: "where others reach it, if that differs",
        placeholder: "host:port",
      }),
      option("cluster", { help: "where it listens for other registries", placeholder: "host:port" }),
      option("routes", { help: "the --cluster of other registries", value: listOf(), placeholder: "host:port,..." }),
      log,
      logFile,
    ],
  },
  async (options) => (await import("../src/ensemble/commands/registry.js")).runRegistry(options),
);

ensemble.defineEntryPoint(
  "call",
  {
    help: "Run a server's command as if it ran here",
    getopt: [
      restArguments("words", {
        help: "the server, unless --role or --all is given, and then its command line",
        passthrough: true,
        complete: (context) =>
          context.values.role || context.values.all || `${context.values.words ?? ""}` ? [] : ids(context),
      }),
      option("role", { help: "on any one server of this role", complete: live(() => "role") }),
      flag("all", { help: "on every server, or every one of the role" }),
      flag("label", { help: "start each line with the server's id" }),
      flag("noStdin", "-n", "--no-stdin", { help: "do not read standard input" }),
    ],
  },
  async (words, options) => (await import("../src/ensemble/commands/call.js")).call(words, options),
);

ensemble.defineEntryPoint(
  "ping",
  {
    help: "Check that a server or an actor is there",
    getopt: [id, actor, option("wait", { help: "keep trying for this long", value: duration() }), jsonResult],
  },
  async (id, actor, options) => (await inspect()).ping(id, actor, options),
);

ensemble.defineEntryPoint(
  "lookup",
  {
    help: "Find servers by id or role",
    getopt: [
      argument("name", { help: "an id or a role", complete: live(({ role }) => (role ? "role" : "id")) }),
      flag("role", { help: "NAME is a role" }),
      formatOptions(),
    ],
  },
  async (name, options) => (await inspect()).lookup(name, options),
);

ensemble.defineEntryPoint(
  "list-servers",
  { help: "List the running servers", getopt: [formatOptions()] },
  async (options) => (await inspect()).listServers(options),
);

ensemble.defineEntryPoint(
  "list-actors",
  { help: "List a server's actors", getopt: [id, formatOptions()] },
  async (id, options) => (await inspect()).listActors(id, options),
);

ensemble.defineEntryPoint(
  "list-connections",
  { help: "List who is connected to a server", getopt: [id, formatOptions()] },
  async (id, options) => (await inspect()).listConnections(id, options),
);

ensemble.defineEntryPoint(
  "eval",
  {
    help: "Evaluate JavaScript in a server",
    getopt: [id, argument("code", { help: "an expression, or statements", complete: [] }), passphraseFile, jsonResult],
  },
  async (id, code, options) => (await mend()).evaluate(id, code, options),
);

ensemble.defineEntryPoint(
  "repl",
  { help: "Evaluate JavaScript in a server, line by line", getopt: [id, passphraseFile] },
  async (id, options) => (await import("../src/ensemble/commands/repl.js")).repl(id, options),
);

ensemble.defineEntryPoint(
  "load",
  {
    help: "Send a module to a server, and run it there",
    getopt: [
      id,
      argument("file", { help: "the module; what it imports goes with it" }),
      force("run it even if it is what was loaded last"),
      flag("library", { help: "FILE names a package that is installed there" }),
      passphraseFile,
      jsonResult,
    ],
  },
  async (id, file, options) => (await mend()).load(id, file, options),
);

ensemble.defineEntryPoint(
  "shutdown",
  {
    help: "End an actor, a server, or the whole ensemble",
    getopt: [
      optionalArgument("id", { help: "the server", complete: ids }),
      actor,
      force("end everything without asking, as --yes does"),
      passphraseFile,
      promptOptions(),
      jsonResult,
    ],
  },
  async (id, actor, options) => (await mend()).shutdown(id, actor, options),
);

ensemble.defineEntryPoint(
  "admin",
  {
    help: "Make the administrator's key pair",
    description: "Copy admin.pub to every host, the registry's too. One that lacks it obeys whoever has the cookie.",
    getopt: [
      force("replace the old pair"),
      passphraseFile,
      flag("noPassphrase", { help: "leave admin.priv unencrypted" }),
      jsonResult,
    ],
  },
  async (options) => (await keys()).admin(options),
);

ensemble.defineEntryPoint(
  "authorize",
  {
    help: "Let one server administer another",
    getopt: [
      id,
      grantee,
      optionalArgument("capabilities", {
        help: "what it may do there",
        value: listOf(choice(["admin", "eval", "load", "shutdown"])),
        default: ["admin"],
      }),
      passphraseFile,
      jsonResult,
    ],
  },
  async (id, grantee, capabilities, options) => (await keys()).authorize(id, grantee, [...capabilities], options),
);

ensemble.defineEntryPoint(
  "retract",
  { help: "Take back what authorize allowed", getopt: [id, grantee, passphraseFile, jsonResult] },
  async (id, grantee, options) => (await keys()).retract(id, grantee, options),
);

defineGroupHelp("ensemble");
