import { websocketConnect, websocketRequestHandler } from "jird/websocket";
import { describe, expect, onTestFinished, test } from "vitest";
import { jirdPath, run, start } from "../support/processes.js";
import { failed, printed } from "../support/tools.js";
import { makeGate, serve } from "./serving.js";

const python = ["python3", "/usr/bin/python3"].find(
  (program) => run("sh", ["-c", `${program} -c "import websockets"`]).status === 0,
);

if (!python && process.env.CI) throw new Error("Python's websockets is not installed; .ci/run must install it");
if (!python) process.stderr.write("skipped: the tests that need Python's websockets, which is not installed\n");

const pythonClient = `
import asyncio, sys, websockets

async def main():
    async with websockets.connect(sys.argv[1], subprotocols=["a", "b"], max_size=None) as socket:
        await socket.send(["frag", "ments é"])
        print(socket.subprotocol, await socket.recv())
        await socket.send(bytes(3_000_000))
        print(await socket.recv() == bytes(3_000_000))
        await (await socket.ping())
        await socket.send(bytes(4_000_001))
        await socket.wait_closed()
        print(socket.close_code)

asyncio.run(main())`;

const pythonServer = `
import asyncio, websockets

async def echo(socket):
    async for message in socket:
        if message == "bye": return await socket.close(4000, "done")
        await socket.send(message)

async def main():
    async with websockets.serve(echo, "127.0.0.1", 0, subprotocols=["b"], max_size=None) as server:
        print(f"ws://127.0.0.1:{server.sockets[0].getsockname()[1]}/ ready", flush=True)
        await asyncio.Future()

asyncio.run(main())`;

async function echo(socket) {
  for await (const message of socket) await socket.sendAll(message);
}

const serveSocket = (talk, settings) => serve({ "/": websocketRequestHandler(talk, settings) });

describe.runIf(python)("Python's websockets", () => {
  test("agrees as a client", async () => {
    const { url } = await serveSocket(echo, { selectProtocol: (offered) => offered[1], maxMessageSize: 4_000_000 });
    const { ended } = start(python, ["-c", pythonClient, url.replace("http", "ws")]);

    expect(await ended).toEqual(printed("b fragments é\nTrue\n1009\n"));
  });

  test("agrees as a server", async () => {
    const { child, output, hear } = start(python, ["-c", pythonServer]);
    onTestFinished(() => void child.kill());
    await hear("ready");

    const socket = await websocketConnect(output.stdout.split(" ")[0], { protocol: "a,b" });
    const long = "€".repeat(1_000_000);

    await socket.sendAll(long);
    expect([socket.protocol, (await socket.recvAll()).data === long]).toEqual(["b", true]);

    await socket.send("bye");
    expect(await socket.closed).toEqual({ code: 4000, reason: "done" });
  });
});

describe("jird websocket", () => {
  test("sends lines, and prints the replies that come after its input has ended", async () => {
    const { child, ended } = start(jirdPath, ["websocket", (await serveSocket(echo)).url, "--wait", "2s"]);

    child.stdin.end("one\n\né");
    expect(await ended).toEqual(printed("one\n\né\n"));
  });

  test("ends when the server closes, though its input is open", async () => {
    const tell = (socket, { headers }) => socket.send(Buffer.from(`${socket.protocol} ${headers.get("x-a")}`));
    const { url } = await serveSocket(tell, { selectProtocol: ([first]) => first });

    expect(await start(jirdPath, ["websocket", url, "-p", "v1", "-H", "X-A: b"]).ended).toEqual(printed("v1 b\n"));
  });

  test("fails with the server's reason", async () => {
    const { url } = await serveSocket((socket) => socket.close(4003, "not you"));
    const { child, ended } = start(jirdPath, ["websocket", url, "--stay"]);

    child.stdin.end("hello\n");
    expect(await ended).toEqual(failed('jird websocket: the WebSocket closed with 4003: "not you"\n'));
  });

  test("says that it is going away at Ctrl-C", async () => {
    const closed = makeGate();
    const { url } = await serveSocket((socket) => socket.send("hello").then(() => socket.closed.then(closed.open)));
    const { child, hear, ended } = start(jirdPath, ["websocket", url]);

    await hear("hello");
    child.kill("SIGINT");
    expect([(await ended).status, (await closed).code]).toEqual(["SIGINT", 1001]);
  });
});
