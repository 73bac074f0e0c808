// Requests a second under hey, WebSocket echoes, and memory with long bodies and many connections. Linux only.
// `node test/bench/httpd.bench.mjs files handler` runs some of the parts.
import { deepStrictEqual, ok } from "node:assert";
import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { promisify } from "node:util";
import { WebSocket } from "ws";
import { page, programs } from "./httpd-servers.mjs";
import { environment, median, printRows, workspace } from "./measure.mjs";

const rounds = Number(process.env.ROUNDS ?? 5);
const folder = workspace(programs);
const running = new Set();

process.on("exit", () => running.forEach((child) => void child.kill("SIGKILL")));

const node = (file) => (port) => [process.execPath, file, port];
const jird = (options) => (port) => [
  process.execPath,
  ...`node_modules/jird/dist/jird.cjs httpd -l ${port} ${options}`.split(" "),
];

/** With no variable that names a proxy. */
const execute = (program, args) => promisify(execFile)(program, args, { env: { PATH: process.env.PATH } });

function lighttpd(port) {
  const settings = `server.document-root = "${folder}/www"\nserver.bind = "127.0.0.1"\nserver.port = ${port}\n`;

  writeFileSync(join(folder, "lighttpd.conf"), settings);
  return ["lighttpd", "-D", "-f", "lighttpd.conf"];
}

async function startServer(commandFor) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");

  const [program, ...args] = commandFor(String(port));
  const child = spawn(program, args, { cwd: folder, env: environment, stdio: "ignore" });
  const url = `http://127.0.0.1:${port}`;

  running.add(child.unref() ?? child);
  await until(() => fetch(url, { method: "HEAD" }).catch(() => false), program);
  return { url, port, pid: child.pid, stop: () => child.kill("SIGKILL") };
}

async function until(holds, what) {
  for (let tries = 0; !(await holds()); await pause(50)) ok(++tries < 600, `waited in vain for ${what}`);
}

/** In µs, over all of a process's threads. */
function cpuTime(pid) {
  const timeOf = (thread) => Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, "utf8"), 10);

  return readdirSync(`/proc/${pid}/task`).reduce((sum, thread) => sum + timeOf(thread) / 1000, 0);
}

const memory = (pid, field) =>
  `${Math.round(readFileSync(`/proc/${pid}/status`, "utf8").match(`${field}:\\s*(\\d+)`)[1] / 1024)} MB`;
const descriptors = (pid) => readdirSync(`/proc/${pid}/fd`).length;

/** Loads each server in turn. `load` gives how many things it did. The ratios are to the first server. */
async function race(title, commands, load) {
  const servers = [];
  for (const [name, command] of Object.entries(commands))
    servers.push({ name, ...(await startServer(command)), runs: [] });

  for (let round = -2; round < rounds; round++) {
    for (const server of servers) {
      const [start, cpu] = [performance.now(), cpuTime(server.pid)];
      const count = await load(server.url);

      // The first rounds warm up.
      if (round >= 0)
        server.runs.push({
          rate: (count * 1000) / (performance.now() - start),
          cpu: (cpuTime(server.pid) - cpu) / count,
        });
    }
  }

  const rows = servers.map(({ name, runs }) => {
    const middle = (figure) => median(runs.map((run, round) => figure(run, servers[0].runs[round])));
    const ratio = (figure) => `${middle(figure).toFixed(2)}×`;

    return [
      name,
      `${Math.round(middle(({ rate }) => rate))}/s`,
      ratio((run, first) => run.rate / first.rate),
      `${middle(({ cpu }) => cpu).toFixed(1)} µs`,
      ratio((run, first) => first.cpu / run.cpu),
    ];
  });

  printRows(`${title}: rate, its ratio, the server's CPU time for one, and the ratio that this would allow`, rows);
  for (const { stop } of servers) stop();
}

function hey(path, expected) {
  return async (url) => {
    const { stdout: report } = await execute("hey", ["-n", "4000", "-c", "16", url + path]);

    deepStrictEqual(
      report.match(/^\s*\[\d+\]/gm).map((status) => status.trim()),
      ["[200]"],
      report,
    );
    deepStrictEqual(await (await fetch(url + path)).text(), expected);
    return Number(/\[200\]\s+(\d+)/.exec(report)[1]);
  };
}

async function openSocket(url) {
  const socket = new WebSocket(`${url}/echo`);

  await once(socket, "open");
  return socket;
}

/** Eight sockets, each with eight messages under way. */
async function echoes(url) {
  const sockets = await Promise.all(Array.from({ length: 8 }, () => openSocket(url)));
  let count = 0;

  for (const socket of sockets) {
    socket.on("message", (data) => ++count && socket.send(data, { binary: false }));
    for (let sent = 0; sent < 8; sent++) socket.send("x".repeat(64));
  }

  await pause(700);
  for (const socket of sockets) socket.terminate();
  return count;
}

async function holdings() {
  const { url, port, pid, stop } = await startServer(jird("www --handler /count=count.mjs --handler /echo=echo.mjs"));
  const [big, size, before] = [join(folder, "www/big"), 2 ** 30, descriptors(pid)];
  const curl = async (...args) => (await execute("curl", ["-sS", ...args])).stdout;
  const rows = [];
  const note = (name, field) => rows.push([name, memory(pid, field), descriptors(pid)]);

  note("at rest", "VmRSS");
  truncateSync(big, size);
  deepStrictEqual(
    await curl("--limit-rate", "200M", "-o", "/dev/null", "-w", "%{size_download}", `${url}/big`),
    `${size}`,
  );
  note("peak, after 1 GiB to a slow reader", "VmHWM");
  deepStrictEqual(await curl("-T", big, `${url}/count`), `${size}`);
  note("peak, after a 1 GiB upload", "VmHWM");

  const idle = Array.from({ length: 1000 }, () => connect(port, "127.0.0.1"));
  await Promise.all(idle.map((socket) => socket.write("GET / HTTP/1.1\r\nHost: h\r\n\r\n") && once(socket, "data")));
  const sockets = await Promise.all(idle.map(() => openSocket(url)));
  note("1,000 idle and 1,000 WebSockets", "VmRSS");
  ok(descriptors(pid) >= before + 1999);

  for (const socket of idle) socket.destroy();
  for (const socket of sockets) socket.close();
  await until(() => descriptors(pid) <= before, "the descriptors");
  note("after they have left", "VmRSS");

  printRows("jird httpd: memory, and open descriptors", rows);
  stop();
}

const has = (program) =>
  spawnSync("sh", ["-c", `command -v ${program}`]).status === 0 ||
  console.log(`\nskipped what needs ${program}, which is not installed`);

const parts = {
  files: () =>
    has("hey") &&
    race(
      "a file of 1 kB",
      {
        "node:http, from memory": node("bare.mjs"),
        "jird httpd": jird("www"),
        sirv: node("sirv.mjs"),
        ...(has("lighttpd") && { lighttpd }),
      },
      hey("/page.html", page),
    ),

  handler: () =>
    has("hey") &&
    race(
      "a handler",
      {
        srvx: node("srvx.mjs"),
        startHttpServer: node("library.mjs"),
        "jird httpd": jird("--handler /=hello.mjs"),
        "@hono/node-server": node("hono.mjs"),
      },
      hey("/hello", "hello GET"),
    ),

  websocket: () =>
    race("an echo of 64 bytes", { ws: node("ws.mjs"), "jird httpd": jird("--handler /echo=echo.mjs") }, echoes),
  memory: () => has("curl") && holdings(),
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name]();
