import { serveFiles } from "jird/httpd";
import { websocketRequestHandler } from "jird/websocket";
import { expect, onTestFinished, test } from "vitest";
import { isInstalled, start } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { makeGate, serve } from "./serving.js";

const flags = [
  ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"],
  ...["--disable-component-update", "--disable-sync", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
];

/** The app: it follows a link in a listing, tries two sockets, and posts what it saw. */
const script = (otherSite) => `
const load = (frame, act) => new Promise((resolve) => { frame.onload = () => resolve(frame.contentDocument); act(); });
const frame = document.body.appendChild(document.createElement("iframe"));

const [link] = (await load(frame, () => { frame.src = "/files/"; })).links;
const listed = link.textContent;
const file = (await load(frame, () => link.click())).body.textContent;

const chat = (site) => new Promise((resolve) => {
  const socket = new WebSocket(site.replace("http", "ws") + "/chat");
  socket.onopen = () => socket.send("hello");
  socket.onmessage = ({ data }) => resolve(data);
  socket.onerror = () => resolve("refused");
});

const seen = { page: location.pathname, listed, file, own: await chat(location.origin), other: await chat("${otherSite}") };
await fetch("/seen", { method: "POST", body: JSON.stringify(seen) });`;

test.runIf(isInstalled("chromium"))(
  "a browser loads an app and a listing, and chats with its own site only",
  async () => {
    const [seen, otherLog] = [makeGate(), makeGate()];
    const chat = websocketRequestHandler(async (socket) => socket.send(`${(await socket.recv()).data} back`));
    const other = await serve({ "/chat": chat }, { requestLog: otherLog.open });

    const app = { "index.html": '<body><script type="module" src="/app.js"></script>', "app.js": script(other.url) };
    const { url } = await serve({
      "/": serveFiles(scratch(app), { spa: true }),
      "/files/": serveFiles(scratch({ "<b> é#100%.txt": "found" }), { list: true }),
      "/chat": chat,
      "/seen": async (request) => new Response(seen.open(await request.json())),
    });

    const { child, ended } = start("chromium", [...flags, `--user-data-dir=${scratch()}`, `${url}/users/a.b`], {
      timeout: 170_000,
    });
    onTestFinished(() => child.kill() && ended);

    expect(await Promise.race([seen, ended])).toEqual({
      page: "/users/a.b",
      listed: "<b> é#100%.txt",
      file: "found",
      own: "hello back",
      other: "refused",
    });
    expect(await otherLog).toContain('"GET /chat HTTP/1.1" 403');
  },
);
