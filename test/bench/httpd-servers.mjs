// The servers that httpd.bench.mjs compares. Each takes its port as an argument.

export const page = "<p>hello</p>\n".repeat(80);

const port = "Number(process.argv[2])";
const handler = 'import { handleRequest } from "./hello.mjs";';

export const programs = {
  "www/page.html": page,
  "www/big": "",

  "bare.mjs": `import { readFileSync } from "node:fs";
    import { createServer } from "node:http";
    const body = readFileSync("www/page.html");
    const headers = { "content-type": "text/html", "content-length": body.length };
    createServer((_, response) => response.writeHead(200, headers).end(body)).listen(${port}, "127.0.0.1");`,

  "sirv.mjs": `import { createServer } from "node:http";
    import sirv from "sirv";
    createServer(sirv("www", { etag: true })).listen(${port}, "127.0.0.1");`,

  "hello.mjs": 'export const handleRequest = (request) => new Response("hello " + request.method);',

  "srvx.mjs": `${handler} import { serve } from "srvx/node";
    serve({ fetch: handleRequest, port: ${port}, hostname: "127.0.0.1" });`,

  "hono.mjs": `${handler} import { serve } from "@hono/node-server";
    serve({ fetch: handleRequest, port: ${port}, hostname: "127.0.0.1" });`,

  "library.mjs": `${handler} import { startHttpServer } from "jird/httpd";
    (await startHttpServer(process.argv[2])).register("/", handleRequest);`,

  "ws.mjs": `import { WebSocketServer } from "ws";
    new WebSocketServer({ port: ${port}, host: "127.0.0.1" }).on("connection", (socket) => {
      socket.on("error", () => {}).on("message", (data, binary) => socket.send(data, { binary }));
    });`,

  "echo.mjs": `import { websocketRequestHandler } from "jird/websocket";
    export const handleRequest = websocketRequestHandler(async (socket) => {
      for await (const message of socket) await socket.send(message);
    });`,

  // It reads more slowly than the client sends.
  "count.mjs": `import { setTimeout as pause } from "node:timers/promises";
    export async function handleRequest(request) {
      let [size, chunks] = [0, 0];
      for await (const chunk of request.body) {
        size += chunk.length;
        if (++chunks % 8 === 0) await pause(1);
      }
      return new Response(String(size));
    }`,
};
