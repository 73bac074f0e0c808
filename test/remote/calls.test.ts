import { readdirSync } from "node:fs";
import { join } from "node:path";
import { toolHandler } from "jird/httpd";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openTool } from "../../src/remote/open-tool.js";
import { gatherReply } from "../../src/remote/reply.js";
import { environment, isInstalled, jird, run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { callByMcp, expectCleanEnd, readLog, sampleProject, started } from "./samples.js";

const folder = sampleProject({
  "plain.js": 'console.error("just a program")',
  "plain.sh": "#!/bin/sh\ntouch ran\n",
  "deaf.sh": "#!/bin/sh\n#: expose\n#: argument name\necho $OPT_NAME\n",
  "kept.sh": '#: expose\n#: option url expose=false env=URL\neval "$(jird parse-args "$0" -- "$@")"; echo $OPT_URL',
  "kept.js": `import { defineMain, option } from "jird";
    defineMain({ name: "kept", expose: true, getopt: [option("url", { expose: false, env: "URL" })] }, ({ url }) => console.log(url));`,
  "newer.js": `import { writeSync } from "node:fs"; writeSync(3, '{"ready":{"version":2}}\\n');`,
  "main.js": 'import { defineMain } from "jird"; defineMain({ name: "one", expose: true }, (words) => ({ words }));',
  save: '#: expose\n#: command save\n#: argument what\n#: command purge\neval "$(jird parse-args "$0" -- "$@")"; echo $OPT_COMMAND $1',
});

const opened = [];
afterAll(() => Promise.all(opened.map((tool) => tool.close())));

async function open(file, { env, ...settings } = {}) {
  const tool = await openTool(join(folder, file), { spares: 0, env: { ...environment, ...env }, ...settings });
  const reply = (request, caller) => gatherReply(tool, request, { maxOutput: 1 << 20, ...caller });
  const commandNamed = (name) => tool.commands.find(({ path }) => path.join(" ") === name);

  opened.push(tool);
  return {
    tool,
    names: tool.commands.map(({ path }) => path.join(" ")),
    call: (name, input, caller) => reply({ command: commandNamed(name), input }, caller),
    words: (...words) => reply({ words }),
    reply,
  };
}

const sample = await open("sample.js", { env: { BANNER: "1", WITH_FILES: "1" } });

describe("what is exposed", () => {
  test("a group's word holds for its commands, unless one has its own", () => {
    expect(sample.names).toEqual(["copy", "count", "db drop", "endless", "greet", "misbehave", "wait"]);
  });

  test("all adds the visible commands, but no built-in and none that says no", async () => {
    const { names } = await open("sample.js", { all: true });

    expect(names.filter((name) => !sample.names.includes(name))).toEqual(["private"]);
    expect((await open("backup.sh", { all: true })).names).toEqual(["save", "wait", "purge"]);
  });

  test.each(
    [["private"], ["p"], [], ["db", "shell"], ["help"], ["mcp"], ["privat"], ["--jird-complete=bash:1", "--", "p"]].map(
      (words) => [words],
    ),
  )("the words %j reach nothing", async (words) => {
    expect(await sample.words(...words)).toMatchObject({
      status: 2,
      isUsageError: true,
      stdout: "",
      stderr: expect.stringMatching(/^sample: no exposed command is named "[^"]*"\n$/),
    });
  });

  test("the child refuses a command that the server was wrong to ask for", async () => {
    const command = { path: ["private"], fields: [] };

    expect(await sample.reply({ command, input: {} })).toMatchObject({ status: 2, result: undefined });
  });

  test("the one command of a defineMain tool has no name", async () => {
    const { call } = await open("main.js");

    expect((await call("", { words: ["--jird-call"] })).result).toEqual({ words: ["--jird-call"] });
    expect(run("node", [join(folder, "main.js"), "--jird-call"]).stdout).toBe('{"words":["--jird-call"]}\n');
  });

  test.each(["kept.js", "kept.sh"])("an option of %s that is not exposed is the server's alone", async (file) => {
    const { tool, call } = await open(file, { env: { URL: "ours" } });

    expect(tool.commands[0].fields).toEqual([]);
    expect((await call("", {})).stdout).toBe("ours\n");
    expect(await call("", { url: "theirs" })).toMatchObject({ isUsageError: true, problem: 'unknown key "url"' });
  });

  test("nor can words give such an option", async () => {
    const { words } = await open("kept.js");

    expect((await words("--url", "theirs")).stderr).toBe("kept: a caller from outside cannot give --url\n");
  });

  test("a script that bears a command's name has only that command", async () => {
    const { names, call } = await open("save");

    expect(names).toEqual(["save"]);
    expect((await call("save", { what: "purge" })).stdout).toBe("save purge\n");
  });
});

describe("a call with words", () => {
  test("prints as on a command line, without what the import printed, and reads no response file", async () => {
    expect(await sample.words("hi", "@file", "--json")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^\[\s*\{\s*"name": ?"@file"/),
      stderr: "",
    });
  });

  test.each([
    [["greet", "--help"], "a caller from outside cannot give --help"],
    [["greet", "Ada", "--config", "x"], "a caller from outside cannot give --config"],
    [["copy", "/etc/passwd"], "<from> cannot name a file of the server; give - and use a pipe"],
  ])("%j is refused", async (words, message) => {
    expect(await sample.words(...words)).toMatchObject({ status: 2, stdout: "", stderr: `sample: ${message}\n` });
  });

  test("gives a scan's error as JSON if that is asked for, and no page for --help=man", async () => {
    expect(JSON.parse((await sample.words("greet", "--bogus", "--json")).stderr).error.status).toBe(2);
    expect(await sample.words("greet", "--help=man")).toMatchObject({ status: 2, stdout: "" });
    expect(await sample.words("greet", "--bogus", "--help")).toMatchObject({ status: 2, stdout: "" });
  });

  test("reads the caller's input as -", async () => {
    let printed = "";
    const stdout = (bytes) => (printed += bytes);

    await sample.tool.call({ words: ["copy", "-"] }, { stdin: [Buffer.from("a\nb\n")], stdout });
    expect(printed).toBe("A\nB\n");
  });

  test("dies of the signal that interrupts it", async () => {
    const log = join(folder, "interrupted");
    const interrupt = new AbortController();
    const outcome = sample.tool.call({ words: ["wait", log] }, { interrupt: interrupt.signal });

    await started(log);
    interrupt.abort("SIGINT");
    expect(await outcome).toMatchObject({ status: 130, signal: "SIGINT", problem: undefined });
    await expectCleanEnd(log);
  });
});

describe("a call that misbehaves", () => {
  const log = join(folder, "bystander");
  const leaving = new AbortController();
  let bystander: Promise<unknown>;

  // Another call of the same tool waits through all of these, and ends only when it is told to.
  beforeAll(() => {
    bystander = sample.call("wait", { log }, { signal: leaving.signal });
    return started(log);
  });

  afterAll(async () => {
    expect(readLog(log)).toMatch(/^\d+$/);
    leaving.abort();
    expect(await bystander).toMatchObject({ signal: "SIGTERM", problem: undefined });
  });

  test.each([
    ["exit", { status: 7, isUsageError: false }],
    ["crash", { status: 137, problem: "it died of SIGKILL" }],
    ["throw", { status: 2, isUsageError: false, stderr: "sample misbehave: it broke\n" }],
    ["usage", { status: 2, isUsageError: true, stderr: "sample misbehave: not like that\n" }],
    ["halfway", { status: 2, result: [1] }],
    ["gaps", { status: 0, result: [1, null, 3] }],
    ["skips", { status: 0, result: [1, 3] }],
    ["flood", { status: 2, problem: "the call was stopped, since its output is over the limit of 1048576 bytes" }],
    ["inherit", { status: 0, stdout: "out\n", stderr: "err\n" }],
  ])("by %s has its own reply", async (how, reply) => {
    expect(await sample.call("misbehave", { how })).toMatchObject(reply);
  });

  test("leaves nothing behind for the next", async () => {
    expect((await sample.call("misbehave", { how: "chdir" })).result).toBe("/");
    expect((await sample.call("misbehave", { how: "cwd" })).result).toBe(process.cwd());
  });

  test("a tool that it starts does not take the call", async () => {
    expect((await sample.call("misbehave", { how: "nest" })).result).toMatch(/private\n$/);
  });

  test("a question fails at once and names the key that answers it", async () => {
    expect(await sample.call("db drop", {})).toMatchObject({
      isUsageError: true,
      stderr: expect.stringContaining('"yes": true'),
    });
    expect((await sample.call("db drop", { yes: true })).result).toBe("dropped");
  });

  test("one that ignores the signal is killed after its grace period", async () => {
    const { call } = await open("sample.js", { env: { GRACE: "100" } });
    const log = join(folder, "deaf");
    const leaving = new AbortController();
    const reply = call("wait", { log, deaf: true }, { signal: leaving.signal });

    await started(log);
    leaving.abort();
    expect(await reply).toMatchObject({ signal: "SIGKILL" });
  });

  test("one that hangs is stopped at the time limit", async () => {
    const { call } = await open("backup.sh", { callTimeout: 200 });

    expect(await call("wait", { log: join(folder, "late") })).toMatchObject({
      status: 124,
      problem: "the call was stopped after 0.2 s",
    });
  });
});

test("calls wait for their turn, a full queue refuses, and a cancelled call leaves it", async () => {
  const { call } = await open("backup.sh", { maxCalls: 1, maxQueue: 1 });
  const log = join(folder, "queue");
  const [first, second] = [new AbortController(), new AbortController()];

  call("wait", { log }, { signal: first.signal });
  const dropped = call("save", { source: "a" }, { signal: second.signal });
  expect(await call("save", { source: "b" })).toMatchObject({ isBusy: true });

  second.abort();
  expect(await dropped).toMatchObject({ problem: "the call was cancelled", stdout: "" });

  const waiting = call("save", { source: "c" });
  await started(log);
  first.abort();
  expect((await waiting).stdout).toBe("[6][false][c]");
});

test("a compiled script is called with no jird in PATH", async () => {
  jird(["compile-args", "backup.sh", "-o", "compiled"], { cwd: folder });
  const { call } = await open("compiled", { env: { PATH: "/usr/bin:/bin" } });

  expect((await call("save", { source: "--help", others: ["-x", "--"], level: 2, verbose: true })).stdout).toBe(
    "[2][true][--help][-x][--]",
  );
});

test("a script that is not compiled finds the server's own jird, which leaves no file behind", async () => {
  const TMPDIR = scratch();
  const env = { PATH: "/usr/bin:/bin", TMPDIR };
  const server = callByMcp(join(folder, "backup.sh"), "save", { source: "a" }, env);

  await server.hear("\n");
  server.child.stdin.end();

  expect(JSON.parse((await server.ended).stdout).result).toEqual({
    content: [{ type: "text", text: "[6][false][a]" }],
  });
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test.each([
  ["deaf.sh", /deaf.sh reads OPT_ variables that nothing sets; add eval /],
  ["plain.js", /cannot call .*plain.js: it ended before it took the call: just a program/],
  ["plain.sh", /has no #: lines/],
  ["newer.js", /built by a newer jird/],
  ["missing.ts", /ENOENT.*missing.ts/],
  [".", /is not a file/],
])("%s cannot be opened", async (file, message) => {
  await expect(open(file)).rejects.toThrow(message);
});

const shippings = [[], ["--exe"], ...(isInstalled("bun") ? [["--exe", "--runtime=bun"]] : [])];

test.each(shippings.map((options) => [options]))("a tool bundled with %j answers at both doors", async (options) => {
  const output = `shipped${options.length}`;
  const input = { words: ["-x"] };
  expect(jird(["bundle", "main.js", "-o", output, ...options], { cwd: folder }).stderr).toBe("");

  const handler = toolHandler(join(folder, output), { token: "key", spares: 0 });
  const headers = { "content-type": "application/json", authorization: "Bearer key" };
  const response = await handler(new Request("http://h/", { method: "POST", headers, body: JSON.stringify(input) }));
  expect((await response.json()).result).toEqual(input);

  const server = callByMcp(join(folder, output), "one", input);
  await server.hear("\n");
  server.child.stdin.end();
  expect(JSON.parse((await server.ended).stdout).result.structuredContent).toEqual({ result: input });
});
