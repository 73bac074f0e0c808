import { existsSync, readdirSync, readlinkSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { createMulticall, onCleanup } from "jird";
import { run } from "jird/process";
import { ignoreErrors } from "jird/std/errors";
import { openInputString, readLine, writeLine } from "jird/std/ports";
import { runTool } from "jird/testing";
import { log, password } from "jird/ui";
import { describe, expect, test } from "vitest";
import { isRunning } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { failed, printed } from "../support/tools.js";

function asTool(handler, settings = {}) {
  const multicall = createMulticall({ name: "tool" });

  multicall.defineEntryPoint("go", {}, handler);
  return runTool(["go"], { multicall, ...settings });
}

const quiet = run.with({ input: "" });

describe("words", () => {
  test("any value is one word, and an array several", async () => {
    const word = fc.string({ unit: fc.constantFrom(..."a '\"\\$`*|>&;\n-é") });

    await fc.assert(
      fc.asyncProperty(word, fc.array(word), async (one, many) => {
        const text = await quiet`printf '%s\0' ${one} x${one}y "${one} z" ${many}`.text();

        expect(text.split("\0").slice(0, -1)).toEqual([one, `x${one}y`, `${one} z`, ...many]);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  test("literal text has quotes and backslashes, and nothing else of a shell", async () => {
    const text = await quiet`printf [%s] "a | b" '' c\ d \; $HOME * ~ \
      ${7} ${new URL("file:///a")} ${[]}`.text();

    expect(text).toBe("[a | b][][c d][;][$HOME][*][~][7][file:///a]");
  });

  test.each([
    [() => run`ls | wc`, "no |; write run`a`.pipe"],
    [() => run`ls >out`, "no >; write"],
    [() => run`a && b`, "no &&; await"],
    [() => run`echo 'a`, "never closed"],
    [() => run`echo ${undefined}`, "slot 1 must be a string, a number or an array of them, got undefined"],
    [() => run`echo ${Promise.resolve()}`, "await it"],
    [() => run`echo -x${["a"]}`, "a space on each side"],
    [() => run`echo ${"a\0"}`, "NUL"],
    [() => run`${[]}`, "needs a program"],
    [() => run("ls"), "template tag"],
    [() => run.with({ shell: true }), 'no setting "shell"'],
    [() => run.with({ timeout: "1s" }), "milliseconds"],
  ])("%s is refused", (call, message) => {
    expect(call).toThrow(message);
  });
});

describe("output", () => {
  test("is read as text, JSON or lines", async () => {
    expect(await quiet`printf 'a\n\n'`.text()).toBe("a\n");
    expect(await quiet`echo '{"a":[1]}'`.json()).toEqual({ a: [1] });
    await expect(quiet`echo oops`.json()).rejects.toThrow('echo oops printed no valid JSON: "oops"');
    expect(await asTool(() => run`printf 'a\r\n\né'`.lines())).toEqual(printed("a\n\né\n"));
  });

  test("goes to the current ports, in order", async () => {
    const outcome = await asTool(async () => {
      writeLine("before");
      await run`sh -c 'echo out; echo err >&2'`;
      return "after";
    });

    expect(outcome).toEqual({ status: 0, stdout: "before\nout\nafter\n", stderr: "err\n" });
  });

  test("by lines comes before the failure, and leaving the loop ends the program", async () => {
    expect(await asTool(() => run`sh -c 'echo a; exit 3'`.lines())).toMatchObject({ status: 3, stdout: "a\n" });

    let pid = "";
    for await (pid of quiet`sh -c 'echo $$; exec sleep 100'`.lines()) break;
    expect(isRunning(pid)).toBe(false);
  });

  test("with no line break is refused past its limit", async () => {
    await expect(quiet`cat /dev/zero`.lines().next()).rejects.toThrow("a line of over 64 MiB");
  });

  test("cannot be asked for once the program has started", async () => {
    const command = quiet`true`;

    await command;
    await expect(command.text()).rejects.toThrow("call .text() at once");
  });
});

describe("input", () => {
  test("is the current port, and what the program leaves can be read afterwards", async () => {
    const outcome = await asTool(
      async () => {
        writeLine(readLine());
        await run`true`;
        await run`sh -c 'read line; echo child $line'`;
        return readLine();
      },
      { stdin: "1\n2\n3\n" },
    );

    expect(outcome).toEqual(printed("1\nchild 2\n3\n"));
  });

  test("may be text, bytes, a port or a stream, and need not be read", async () => {
    async function* stream() {
      yield* ["a", "b"];
    }

    for (const input of ["ab", Buffer.from("ab"), openInputString("ab"), stream()]) {
      expect(await run.with({ input })`cat`.text()).toBe("ab");
    }

    expect(await run.with({ input: "x".repeat(5e6) })`true`.status()).toBe(0);
  });

  test("that fails fails the command", async () => {
    async function* input() {
      yield "a";
      throw new Error("no more");
    }

    await expect(run.with({ input: input() })`cat`.text()).rejects.toThrow("no more");
  });
});

test("settings add up", async () => {
  const cwd = scratch();
  const tag = quiet.with({ cwd, env: { A: "1" } }).with({ env: { B: "2", HOME: undefined } });

  expect(await tag`sh -c ${'echo "$A$B$HOME"; pwd -P'}`.text()).toBe(`12\n${realpathSync(cwd)}`);
});

test("a folder's node_modules/.bin is not searched", async () => {
  const cwd = scratch({ "node_modules/.bin/echo": "#!/bin/sh\nprintf planted" });

  expect(await quiet.with({ cwd })`echo ours`.text()).toBe("ours");
});

test.each([
  [() => run`sh -c 'exit 3'`, 3, "sh -c 'exit 3' failed with status 3"],
  [() => run`sh -c 'kill $$'`, 143, "sh -c 'kill $$' was killed by SIGTERM"],
  [() => run`no-such-program a`, 127, "no-such-program: command not found"],
  [() => run`/dev/null`, 126, "cannot run /dev/null: permission denied"],
  [() => run.with({ cwd: "/no/such" })`true`, 126, 'cannot run true in "/no/such": no such folder'],
  [() => run`true ${"x".repeat(3e6)}`, 126, "cannot run true: argument list too long"],
  [() => run.with({ timeout: 30 })`sleep 100`, 124, "sleep 100 timed out after 30 ms"],
  [() => run`false ${"pg://me:hunter2@db/x"} ${"\x1b"}`, 1, /^tool go: false \S*pg\S*\*\S*@db\/x\S* '\\u001b' failed/],
  [() => run`sh -c 'exit 4'`.pipe(run`cat`), 4, "sh -c 'exit 4' failed with status 4"],
  [() => run`yes`.pipe(run`absent`).pipe(run`cat`), 127, "absent: command not found"],
  [() => run`absent`.pipe(run`cat`), 127, "absent: command not found"],
])("%s fails with status %i, which becomes the tool's", async (command, status, message) => {
  const stderr = typeof message === "string" ? `tool go: ${message}\n` : expect.stringMatching(message);

  expect(await asTool(command)).toEqual(failed(stderr, status));
  expect(await asTool(() => command().status())).toEqual(printed(`${status}\n`));
});

test("a pipeline carries all of a large output, and a reader may stop early", async () => {
  expect(await quiet`seq 300000`.pipe(run`sort -rn`).pipe(run`wc -l`).text()).toMatch(/^ *300000$/);
  expect(await asTool(() => run`yes`.pipe(run`head -1`))).toEqual(printed("y\n"));
});

describe.runIf(process.platform === "linux")("programs are joined as a shell joins them", () => {
  test("a writer that waits on a full pipe gets SIGPIPE, and the script that started it goes on", async () => {
    const writer = "(while :; do echo y || exit; done); echo status $? >&2";
    const outcome = await asTool(() => quiet`sh -c ${writer}`.pipe(run`sh -c 'read -r line; sleep 0.1; echo $line'`));

    expect(outcome).toEqual({ status: 0, stdout: "y\n", stderr: "status 141\n" });
  });

  test("either end can be opened by name, even when the other has ended", async () => {
    expect(await quiet`sh -c ${"echo a >/dev/stdout"}`.pipe(run`sh -c ${"sleep 0.1; cat /dev/stdin"}`).text()).toBe(
      "a",
    );
  });

  test("no pipe stays open in the tool", async () => {
    const held = await quiet`readlink /proc/self/fd/1`.pipe(run`cat`).text();
    const open = readdirSync("/proc/self/fd").map((fd) => ignoreErrors(() => readlinkSync(`/proc/self/fd/${fd}`)));

    expect(held).toMatch(/^pipe:/);
    expect(open).not.toContain(held);
  });
});

test("a pipeline does not start if its run is cancelled while the pipes are made", async () => {
  const controller = new AbortController();
  const file = join(scratch(), "made");
  let status: Promise<number>;

  await asTool(
    async () => {
      status = quiet`touch ${file}`.pipe(run`cat`).status();
      await Promise.resolve();
      controller.abort();
    },
    { signal: controller.signal },
  );

  expect([await status, existsSync(file)]).toEqual([130, false]);
});

test("a cancelled run ends its children and theirs, even the stubborn, before a clean-up starts another", async () => {
  const controller = new AbortController();
  const pids = [];

  const outcome = await asTool(
    async () => {
      onCleanup(() => run`echo ${pids.filter(isRunning).length} left`);

      for await (const line of run`sh -c ${"trap '' TERM; sleep 100 & echo $$ $!; wait"}`.lines()) {
        pids.push(...line.split(" "));
        controller.abort();
      }
    },
    { signal: controller.signal },
  );

  expect(pids).toHaveLength(2);
  expect(outcome).toEqual({ status: 130, stdout: "0 left\n", stderr: "" });
});

test("runTool's variables reach the programs, so that a test can stand in for one", async () => {
  const folder = scratch({ tar: '#!/bin/sh\necho "not tar: $ONE $TWO"' });
  const env = { PATH: folder, ONE: "test's", TWO: "test's" };

  expect(await asTool(() => run.with({ env: { TWO: "own" } })`tar`, { env })).toEqual(printed("not tar: test's own\n"));
});

test.each([
  ["awaited", (program) => program],
  ["text", (program) => program.text()],
  ["json", (program) => program.json()],
])("a failed run leaves no rejection of a program that was still to be %s", async (_, use) => {
  const rejections = [];
  const note = (error) => rejections.push(error);

  process.on("unhandledRejection", note);
  const { status } = await asTool(async () => {
    const slow = use(quiet`sleep 60`);

    await quiet`false`;
    await slow;
  });

  await pause(50);
  process.off("unhandledRejection", note);
  expect({ status, rejections }).toEqual({ status: 1, rejections: [] });
});

test.each(['hunter"2', "hunter\\2", "BEGIN\nhunter\nEND", "hunter".repeat(70)])(
  "the password %j shows in no log and no error, however they spell it",
  async (secret) => {
    const { stderr } = await asTool(
      async () => {
        const typed = await password("Key?");

        log.info({ typed });
        await quiet`printf %s ${typed}`.json();
      },
      { answers: [secret] },
    );

    expect(stderr).toBe(`{ typed: '***' }\ntool go: printf '%s' *** printed no valid JSON: "***"\n`);
  },
);
