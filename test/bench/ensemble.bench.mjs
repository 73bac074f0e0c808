// Actor calls against the bare transports, a long stream through `call`, and what more servers cost.
// ENSEMBLE_BENCH_SCALE=0.1 makes it all smaller. Its NATS is its own, on a free port of loopback.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as pause } from "node:timers/promises";
import { promisify } from "node:util";
import { connect as connectToNats } from "@nats-io/transport-node";
import { connectEnsemble } from "../../dist/ensemble.js";
import { compare, environment, jirdPath, printRows, workspace } from "./measure.mjs";

const scale = Number(process.env.ENSEMBLE_BENCH_SCALE ?? 1);
const streamedBytes = Math.round(1000 * scale) * 1e6;

const cwd = workspace({
  "package.json": '{ "type": "module" }',
  "tool.js": `
    import { defineEntryPoint, defineMulticallMain } from "jird";
    import { registerActor } from "jird/ensemble";
    registerActor("adder", { add: (a, b) => a + b });
    defineEntryPoint("pour", {}, function* () {
      for (let sent = 0; sent < ${streamedBytes}; sent += 1e5) yield Buffer.alloc(1e5, "x");
    });
    defineMulticallMain({ expose: true });`,
  "bare.js": `
    import { createServer } from "node:net";
    import { createInterface } from "node:readline";
    import { connect } from "@nats-io/transport-node";
    const answer = (text) => { const { id, args } = JSON.parse(text); return JSON.stringify({ id, value: args[0] + args[1] }); };
    createServer((socket) => createInterface(socket).on("line", (line) => socket.write(answer(line) + "\\n"))).listen("bare.sock");
    const nats = await connect({ servers: process.argv[2] });
    nats.subscribe("add", { callback: (_, message) => message.respond(answer(message.string())) });
    await nats.flush();
    console.error("ready");`,
});

const children = [];
const env = { ...environment, JIRD_HOME: (process.env.JIRD_HOME = join(cwd, "home")), JIRD_ENSEMBLE_REGISTRY: "" };
const jird = (...args) => promisify(execFile)(jirdPath, ["ensemble", ...args], { cwd, env });

process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
});

async function start(program, ...args) {
  const child = spawn(program, args, { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
  let said = "";

  children.push(child);
  await new Promise((resolve, reject) => {
    child.stderr.on("data", (text) => (said += text).includes("ready") && resolve());
    child.on("close", () => reject(new Error(said)));
  });

  return Object.assign(child, { said });
}

const serve = (registry, id) =>
  start(jirdPath, "ensemble", "run", "--registry", registry, "--roles", "add", id, "tool.js");

/** Makes `count` calls, `width` at a time. */
const calling = (add, count, width) => async () => {
  const lane = async () => {
    let sum = 0;
    for (let call = 0; call < count / width; call++) sum = await add(sum, 1);
    return sum;
  };

  return Promise.all(Array.from({ length: width }, lane));
};

function overJsonLines() {
  const socket = connect(join(cwd, "bare.sock"));
  const waiting = new Map();
  let serial = 0;

  createInterface(socket).on("line", (line) => {
    const { id, value } = JSON.parse(line);

    waiting.get(id)(value);
    waiting.delete(id);
  });

  return (...args) =>
    new Promise((resolve) => {
      waiting.set(++serial, resolve);
      socket.write(`${JSON.stringify({ id: serial, method: "add", args })}\n`);
    });
}

async function overNatsRequests(servers) {
  const nats = await connectToNats({ servers, noAsyncTraces: true });

  return async (...args) =>
    (await nats.request("add", JSON.stringify({ method: "add", args }), { timeout: 60_000 })).json().value;
}

async function compareCalls(name, bare, ensemble) {
  const { add } = ensemble.actor("s1", "adder");

  for (const width of [1, 64]) {
    const count = Math.ceil((width === 1 ? 32 : 160) * scale) * 64;
    const title = `${name}: time of an actor call, ${width} at a time (target: at most 2×)`;

    await compare(title, { bare: calling(bare, count, width), jird: calling(add, count, width) }, { per: count });
  }
}

function residentMegabytes({ pid }) {
  return Math.round(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1] / 1000);
}

/** The reader rests after every 10 MB. Memory is the most that was seen in each quarter of the stream. */
async function measureStream(name, registry, server) {
  const caller = spawn(jirdPath, ["ensemble", "call", "--registry", registry, "-n", "s1", "pour"], { cwd, env });
  const closed = once(caller, "close");
  const peaks = { caller: [0, 0, 0, 0], server: [0, 0, 0, 0] };
  const started = performance.now();
  let [size, rests] = [0, 0];

  for await (const chunk of caller.stdout) {
    size += chunk.length;
    if (size < rests * 1e7 + 5e6) continue;

    const quarter = Math.floor((4 * size) / streamedBytes);
    peaks.caller[quarter] = Math.max(peaks.caller[quarter], residentMegabytes(caller));
    peaks.server[quarter] = Math.max(peaks.server[quarter], residentMegabytes(server));

    rests++;
    await pause(40);
  }

  if ((await closed)[0] !== 0 || size !== streamedBytes) throw new Error(`the stream broke off after ${size} bytes`);

  const speed = Math.round(size / 1000 / (performance.now() - started));
  const rows = Object.entries(peaks).map(([end, sizes]) => [end, ...sizes.map((each) => `${each} MB`)]);
  printRows(`${name}: ${size / 1e6} MB through call to a slow reader, at ${speed} MB/s; memory by quarter`, rows);
}

async function measureSize(name, registry, count) {
  const ensemble = await connectEnsemble({ registry });
  const warm = ensemble.actor({ role: "add" }, "adder");

  async function connectAndCall() {
    const fresh = await connectEnsemble({ registry });

    await fresh.actor({ role: "add" }, "adder").add(1, 1);
    await fresh.close();
  }

  async function list() {
    if ((await ensemble.servers()).length !== count) throw new Error("the list lacks a server");
  }

  const title = `${name}, ${count} servers`;
  await compare(title, { "a call by role": calling(warm.add, 1000, 1) }, { per: 1000, rounds: 5 });
  await compare(title, { "connect, pick by role and call": connectAndCall }, { rounds: 51 });
  await compare(title, { "list the servers": list }, { rounds: 3 });
  await ensemble.close();
}

const natsServer = existsSync("/usr/sbin/nats-server") ? "/usr/sbin/nats-server" : "nats-server";
const [, natsAddress] = /client connections on (\S+)/.exec(
  (await start(natsServer, "-a", "127.0.0.1", "-p", "-1")).said,
);

await jird("cookie");
await start(process.execPath, "bare.js", natsAddress);

for (const [name, registry, bare] of [
  ["Unix socket", "", overJsonLines()],
  ["NATS", natsAddress, await overNatsRequests(natsAddress)],
]) {
  const servers = [await serve(registry, "s1")];
  const ensemble = await connectEnsemble({ registry });

  await compareCalls(name, bare, ensemble);
  await ensemble.close();
  if (process.platform === "linux") await measureStream(name, registry, servers[0]);

  for (const count of [5, Math.max(10, 50 * scale)]) {
    while (servers.length < count) {
      const ids = Array.from({ length: Math.min(5, count - servers.length) }, (_, index) => servers.length + index + 1);

      servers.push(...(await Promise.all(ids.map((id) => serve(registry, `s${id}`)))));
    }

    await measureSize(name, registry, count);
  }

  await jird("shutdown", "--force", "--registry", registry);
}

process.exit();
