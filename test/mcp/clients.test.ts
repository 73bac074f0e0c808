import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { afterAll, describe, expect, test } from "vitest";
import { makeProgressCounter } from "../../src/mcp/progress.js";
import { callByMcp, expectCleanEnd, jirdWithoutPackages, sampleProject, started } from "../remote/samples.js";
import { environment, isInstalled, jird, jirdPath, run, start } from "../support/processes.js";
import { repository, scratch } from "../support/scratch.js";

const pythonClient = `
import json, sys, anyio
from mcp import ClientSession, StdioServerParameters, types
from mcp.client.stdio import stdio_client

async def visit(file, name, arguments):
    async with stdio_client(StdioServerParameters(command="jird", args=["mcp", file])) as streams:
        async with ClientSession(*streams) as session:
            await session.initialize()
            tools = await session.list_tools()
            result = await session.call_tool(name, arguments)
            heard, messages = anyio.Event(), []

            async def on_progress(progress, total, message):
                messages.append(message)
                heard.set()

            async with anyio.create_task_group() as group:
                group.start_soon(lambda: session.call_tool("wait", {"log": file + ".log"}, progress_callback=on_progress))
                await heard.wait()

                # The client counts its requests from 0, and has no other way to cancel one.
                cancel = types.CancelledNotification(params=types.CancelledNotificationParams(requestId=3))
                await session.send_notification(types.ClientNotification(cancel))

                with anyio.fail_after(60):
                    while not open(file + ".log").read().endswith("cleaned up"):
                        await anyio.sleep(0.02)
                group.cancel_scope.cancel()

            return [name in [tool.name for tool in tools.tools], result.content[0].text, messages[0]]

async def main():
    print(json.dumps([await visit("sample.ts", "greet", {"name": "-x"}), await visit("backup.sh", "save", {"source": "-x"})]))

anyio.run(main)
`;

const folder = sampleProject({
  "client.py": pythonClient,
  "words.txt": "a\n",
  "closed.sh": "#: flag verbose\n",
  "twins.sh": '#: expose\n#: command "a b"\n#: command a_b\n',
});

const clients = [];
afterAll(() => Promise.all(clients.map((client) => client.close())));

async function connect([command, ...args], env) {
  const client = new Client({ name: "test", version: "1.0.0" });

  client.onerror = (error) => expect.unreachable(`the client met ${error}`);
  await client.connect(new StdioClientTransport({ command, args, cwd: folder, env: { ...environment, ...env } }));
  clients.push(client);
  return client;
}

const text = (...texts) => texts.map((text) => ({ type: "text", text }));

const tool = await connect([jirdPath, "mcp", "sample.ts"], { BANNER: "1", WITH_FILES: "1" });
const script = await connect([jirdPath, "mcp", "backup.sh"]);

describe("the official client for TypeScript", () => {
  test("lists a tool's commands, with their schemas and hints", async () => {
    const { tools } = await tool.listTools();
    const named = Object.fromEntries(tools.map((each) => [each.name, each]));

    expect(tool.getServerVersion()).toMatchObject({ name: "sample", version: "1.2.3" });
    expect(Object.keys(named)).toEqual(["copy", "count", "db_drop", "endless", "greet", "misbehave", "wait"]);
    expect(named.db_drop.annotations).toEqual({ readOnlyHint: false, destructiveHint: true });
    expect(named.greet).toMatchObject({ description: "Greet someone", annotations: { readOnlyHint: true } });
    expect(Object.keys(named.greet.inputSchema.properties)).toEqual(["yes", "name", "times", "tone", "loud"]);
  });

  test("gets what is printed as text, and what is returned as data", async () => {
    expect(await tool.callTool({ name: "greet", arguments: { name: "@file" } })).toMatchObject({
      content: text("@file\twarm\n"),
      structuredContent: { result: [{ name: "@file", tone: "warm" }] },
    });
    expect(await tool.callTool({ name: "count", arguments: { count: 2 } })).toMatchObject({
      content: text("0\n1\n"),
      structuredContent: { result: [0, 1] },
    });
  });

  test("may name a file, and loses nothing to a child that inherits the streams", async () => {
    const [copied, inherited] = await Promise.all([
      tool.callTool({ name: "copy", arguments: { from: "words.txt" } }),
      tool.callTool({ name: "misbehave", arguments: { how: "inherit" } }),
    ]);

    expect([copied.content, inherited.content]).toEqual([text("A\n"), text("out\n", "err\n")]);
  });

  test("lists and calls a script", async () => {
    const { tools } = await script.listTools();

    expect(tools.map(({ name }) => name)).toEqual(["save", "wait"]);
    expect(tools[0].inputSchema.properties.level).toEqual({ type: "integer", minimum: 1, maximum: 9, default: 6 });
    expect((await script.callTool({ name: "save", arguments: { source: "--help" } })).content).toEqual(
      text("[6][false][--help]"),
    );
  });

  test.each([
    ["greet", { name: "Ada", times: 0 }, 'sample greet: "times" must be an integer from 1 to 9, got "0"\n'],
    ["greet", { nmae: "Ada" }, 'sample: unknown key "nmae"; did you mean "name"?\n'],
    ["misbehave", { how: "exit" }, "exit status 7"],
    [
      "misbehave",
      { how: "flood" },
      "sample: the call was stopped, since its output is over the limit of 4194304 bytes\n",
    ],
  ])("is told that %s %j failed", async (name, input, message) => {
    const { isError, content } = await tool.callTool({ name, arguments: input });

    expect([isError, content.at(-1).text]).toEqual([true, message]);
  });

  test.each(["private", "hi", "help", "db_shell", "db drop"])("finds no tool %s", async (name) => {
    await expect(tool.callTool({ name })).rejects.toThrow(`unknown tool "${name}"`);
  });

  test.each(Object.entries({ tool, script }))("sees a %s's progress, and cancels it", async (kind, client) => {
    const log = join(folder, `${kind}-cancelled`);
    const cancelling = new AbortController();

    // Progress that is on its way when the call is cancelled is an error to the client.
    client.onerror = undefined;
    const onprogress = ({ message }) => cancelling.abort(`heard ${message}`);

    await expect(
      client.callTool({ name: "wait", arguments: { log } }, { signal: cancelling.signal, onprogress }),
    ).rejects.toThrow("heard waiting");
    await expectCleanEnd(log);
  });

  test("calls a tool through its own mcp command", async () => {
    const client = await connect([process.execPath, "sample.js", "mcp"]);

    expect((await client.callTool({ name: "db_drop", arguments: { yes: true } })).content).toEqual(text("dropped\n"));
  });
});

test.runIf(isInstalled("python-with-mcp"))(
  "the official client for Python lists, calls, sees progress and cancels",
  async () => {
    const { stdout, stderr } = await start("python-with-mcp", ["client.py"], { cwd: folder, timeout: 170_000 }).ended;

    expect(JSON.parse(stdout || "null"), stderr).toEqual([
      [true, "-x\twarm\n", "waiting"],
      [true, "[6][false][-x]", "waiting"],
    ]);
    for (const file of ["sample.ts", "backup.sh"]) await expectCleanEnd(join(folder, `${file}.log`));
  },
);

test.each([
  ["the client hangs up", (server) => server.stdin.end(), 0],
  ["the server gets SIGTERM", (server) => server.kill("SIGTERM"), "SIGTERM"],
])("calls are cancelled when %s", async (name, end, status) => {
  const log = join(folder, name);
  const server = callByMcp(join(folder, "backup.sh"), "wait", { log });

  await started(log);
  end(server.child);

  expect(await server.ended).toMatchObject({ status, stderr: "" });
  await expectCleanEnd(log);
});

test.each([
  ["closed.sh", 'closed exposes no command; give one the setting expose: true, or in a script the line "#: expose"'],
  ["twins.sh", 'the commands "a b" and "a_b" would both be named a_b; rename one'],
])("%s is not served", (file, message) => {
  expect(jird(["mcp", file], { cwd: folder })).toEqual({ status: 2, stdout: "", stderr: `jird mcp: ${message}\n` });
});

test("an SDK that is not beside jird is found in the project, or else the command that installs it is given", () => {
  const args = ["mcp", join(folder, "backup.sh")];
  const bare = jirdWithoutPackages();

  expect(run(bare, args, { cwd: scratch() }).stderr).toMatch(/run: npm install .*@modelcontextprotocol\/server/);
  expect(run(bare, args, { cwd: repository, input: "" })).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("progress only grows, over several bars too", () => {
  const count = makeProgressCounter();
  const bars = [
    ["a", 0],
    ["a", 2],
    ["a", 2],
    ["b", 1],
    ["b", 2],
    ["c", 0],
  ];

  expect(bars.map(([label, done]) => count({ label, done, total: 2 })?.progress)).toEqual([0, 2, undefined, 3, 4, 5]);
});
