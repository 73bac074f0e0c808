import { once } from "node:events";
import { readdirSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { startHttpServer } from "jird/httpd";
import { onTestFinished } from "vitest";
import { jirdPath, run, start, until } from "../support/processes.js";
import { scratch } from "../support/scratch.js";

/** A server in this process, for one test. What its handlers throw gathers in `errors`. */
export async function serve(handlers = {}, settings = {}, address = "127.0.0.1:0") {
  const errors = [];
  const server = await startHttpServer(address, { onError: (error) => errors.push(error.message), ...settings });

  for (const [path, handler] of Object.entries(handlers)) server.register(path, handler);
  // Not awaited, since it lingers for the client's idle connections.
  onTestFinished(() => void server.stop());
  return Object.assign(server, { errors });
}

/** Starts `jird httpd` on a free port, for one test. */
export async function startHttpd(args, cwd) {
  const httpd = start(jirdPath, ["httpd", "--listen", "127.0.0.1:0", ...args], { cwd, timeout: 170_000 });

  onTestFinished(() => void httpd.child.kill("SIGKILL"));
  await until(() => /listening on .*\n/.test(httpd.output.stderr) || httpd.child.exitCode !== null);

  const urls = httpd.output.stderr.match(/(?<=^listening on ).*/gm);
  if (!urls) throw new Error(httpd.output.stderr);
  return { ...httpd, urls, url: urls[0] };
}

/** The status and the text of a response. */
export async function get(url, init) {
  const response = await fetch(url, { redirect: "manual", ...init });

  return [response.status, await response.text()];
}

export function curl(...args) {
  return start("curl", ["--silent", "--show-error", ...args]).ended;
}

/** A connection with some bytes sent on it, as no client would. `ended` gives all that came back, as Latin-1. */
export function openRaw(url, text = "") {
  const socket = connect(Number(new URL(url).port), "127.0.0.1").setEncoding("latin1");
  const raw = { socket, received: "" };

  socket.on("data", (chunk) => (raw.received += chunk)).on("error", () => {});
  socket.write(text, "latin1");
  return Object.assign(raw, { ended: new Promise((resolve) => socket.on("close", () => resolve(raw.received))) });
}

/** The whole response to a GET of a target that is sent as it is. */
export function rawGet(url, target, ...headers) {
  return openRaw(url, [`GET ${target} HTTP/1.1`, "Host: h", "Connection: close", ...headers, "\r\n"].join("\r\n"))
    .ended;
}

export const statusOf = (response) => Number(response.slice(9, 12));

/** The paths of a new certificate for 127.0.0.1, and of its key. */
export function makeCertificate() {
  const folder = scratch();
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -days 2";
  const files = "-addext subjectAltName=IP:127.0.0.1 -out cert.pem -keyout key.pem";

  run("openssl", `${request} ${files}`.split(" "), { cwd: folder });
  return { cert: join(folder, "cert.pem"), key: join(folder, "key.pem") };
}

export function openDescriptors(pid) {
  return readdirSync(`/proc/${pid}/fd`).length;
}

export function aborted(signal) {
  return signal.aborted ? Promise.resolve() : once(signal, "abort");
}

/** A promise with its `open` function, to hold a handler until the test lets it go on. */
export function makeGate() {
  let open = () => {};
  const gate = new Promise((resolve) => (open = resolve));

  return Object.assign(gate, { open });
}
