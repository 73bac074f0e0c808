// A tool and a script that the tests of every door call.
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { isRunning, jirdPath, start, until } from "../support/processes.js";
import { project, repository, scratch } from "../support/scratch.js";

const tool = `
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, writeFileSync } from "node:fs";
import * as jird from "jird";
import { argument, choice, currentSignal, defineEntryPoint, defineGroup, flag, integer, onCleanup, option } from "jird";
import { defineMcpCommand } from "jird/mcp";
import { confirm, progress } from "jird/ui";

if (process.env.BANNER) {
  console.log("a banner".repeat(20_000));
  console.error("a warning at import");
}

const exposed = (name, getopt, fn) => defineEntryPoint(name, { expose: true, getopt }, fn);
const count = argument("count", { value: integer() });

jird.defineGlobalOptions([jird.formatOptions(), jird.promptOptions(), jird.configFile()]);

defineEntryPoint(
  "greet",
  {
    help: "Greet someone",
    expose: true,
    readOnly: true,
    aliases: ["hi"],
    getopt: [
      argument("name", { help: "who to greet" }),
      option("times", { value: integer({ min: 1, max: 9 }), default: 1 }),
      option("tone", { value: choice(["warm", "cold"]), default: "warm" }),
      flag("loud"),
    ],
  },
  (name, { times, tone }) => Array(times).fill({ name, tone }),
);

defineGroup("db", { expose: true, destructive: true });
defineEntryPoint("db drop", { getopt: [] }, async () => ((await confirm("Drop it?")) ? "dropped" : false));
defineEntryPoint("db shell", { expose: false, getopt: [] }, () => "a shell");
defineEntryPoint("private", { aliases: ["p"], getopt: [] }, () => "private");
defineEntryPoint("debug", { hidden: true, getopt: [] }, () => "debug");

exposed("count", [count], function* (count) {
  for (let index = 0; index < count; index++) yield index;
});

exposed("endless", [argument("log")], function* (log) {
  onCleanup(() => appendFileSync(log, "cleaned up"));
  for (let index = 0; ; index++) {
    if (index % 100 === 0) writeFileSync(log + ".count", String(index));
    yield "x".repeat(1000);
  }
});

exposed("wait", [argument("log"), flag("deaf")], async (log, { deaf }) => {
  const { pid } = spawn("sleep", ["100"], { stdio: "ignore" });

  if (deaf) process.on("SIGTERM", () => {}), setInterval(() => {}, 1000);
  onCleanup(async () => appendFileSync(log, await Promise.resolve(" cleaned up")));
  writeFileSync(log, String(pid));

  for (const _ of progress([1, 2, 3], { label: "waiting" }));
  await once(currentSignal.get(), "abort");
});

exposed("misbehave", [argument("how")], (how) =>
  ({
    exit: () => process.exit(7),
    crash: () => (spawn("sleep", ["200"], { stdio: "inherit" }), process.kill(process.pid, "SIGKILL")),
    throw: () => Promise.reject(new Error("it broke")),
    usage: () => Promise.reject(new jird.UsageError("not like that")),
    chdir: () => (process.chdir("/"), process.cwd()),
    cwd: () => process.cwd(),
    gaps: () => [1, undefined, 3],
    skips: () => [1, undefined, 3].values(),
    inherit: () => void execFileSync("sh", ["-c", "cat; echo out >/dev/stdout; echo err >/dev/stderr"], { stdio: "inherit" }),
    nest: () => execFileSync(process.execPath, [process.argv[1], "private"], { encoding: "utf8" }),
    flood() {
      for (;;) console.log("x".repeat(10_000));
    },
    *halfway() {
      yield 1;
      throw new Error("it broke");
    },
  })[how](),
);

defineEntryPoint(
  "copy",
  { expose: Boolean(process.env.WITH_FILES), getopt: [argument("from", { value: jird.inputFile() })] },
  async function* (from) {
    for await (const line of from) yield line.toUpperCase();
  },
);

defineMcpCommand();
jird.setDefaultEntryPoint("private");
jird.defineMulticallMain({ name: "sample", version: "1.2.3", responseFiles: true, gracePeriod: Number(process.env.GRACE ?? 20_000) });
`;

const script = `#!/bin/sh
#: about "Keep backups"
#: command save help="Save a folder" expose read-only
#: option level -l value=integer min=1 max=9 default=6
#: flag verbose
#: argument source
#: rest-arguments others
#: command wait expose
#: argument log
#: command purge
eval "$(jird parse-args "$0" -- "$@" || echo exit 2)"

case $OPT_COMMAND in
  save) printf '[%s]' "$OPT_LEVEL" "$OPT_VERBOSE" "$@" >/dev/stdout ;;
  wait)
    trap 'printf " cleaned up" >>"$OPT_LOG"; exit 143' TERM
    sleep 100 &
    printf %s $! >"$OPT_LOG"
    echo waiting >/dev/stderr
    wait ;;
  purge) echo purged ;;
esac
`;

/** A project with the tool as sample.js and sample.ts, and the script as backup.sh. */
export function sampleProject(files = {}) {
  const folder = project({ "sample.js": tool, "sample.ts": tool, "backup.sh": script, ...files });

  for (const name of ["esbuild", "postject"]) {
    symlinkSync(join(repository, "node_modules", name), join(folder, "node_modules", name));
  }

  return folder;
}

/** A copy of the command with no package beside it, as after a global install that left out the optional peers. */
export function jirdWithoutPackages() {
  const folder = scratch();

  for (const name of readdirSync(join(repository, "dist")).filter((each) => each.endsWith(".cjs"))) {
    cpSync(join(repository, "dist", name), join(folder, name));
  }

  return join(folder, "jird.cjs");
}

/** Starts `jird mcp` and sends it one call, with no client in between. */
export function callByMcp(file, name, input, env) {
  const server = start(process.execPath, [jirdPath, "mcp", "--spares=0", file], { env });
  const call = { jsonrpc: "2.0", id: 1, method: "tools/call", params: { name, arguments: input } };

  server.child.stdin.write(`${JSON.stringify(call)}\n`);

  return server;
}

export function readLog(log) {
  return existsSync(log) ? readFileSync(log, "utf8") : "";
}

/** Waits until a call of `wait` is at work. */
export function started(log) {
  return until(() => readLog(log) !== "");
}

/** Waits until a call of `wait` has cleaned up, and its child has ended. */
export async function expectCleanEnd(log) {
  await until(() => readLog(log).endsWith(" cleaned up"));
  expect(readLog(log)).toMatch(/^\d+ cleaned up$/);

  await until(() => !isRunning(Number.parseInt(readLog(log), 10)));
}
