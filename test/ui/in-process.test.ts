import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  argument,
  choice,
  createMulticall,
  flag,
  integer,
  logOptions,
  option,
  path,
  promptOptions,
  valueSource,
} from "jird";
import { ask, confirm, log, password, progress, select, spinner } from "jird/ui";
import { describe, expect, test } from "vitest";
import { currentRun } from "../../src/multicall/life/current-run.js";
import { statusText } from "../../src/ui/status-text.js";
import { typeErrors } from "../docs/type-errors.js";
import { scratch } from "../support/scratch.js";
import { failed, printed, runnerFor } from "../support/tools.js";

function call(fn, words = "", settings = {}, getopt = []) {
  const multicall = createMulticall({ name: "tool" });

  multicall.defineEntryPoint("x", { getopt: [logOptions(), promptOptions(), getopt] }, fn);
  return runnerFor(multicall)(`x ${words}`, settings);
}

const usageError = (message) => failed(`tool x: ${message}\nTry 'tool x --help'.\n`);

describe("log", () => {
  test.each([
    ["", "info 1\nwarning: warn 1\nerror: error 1\n"],
    ["-v", "debug 1\ninfo 1\nwarning: warn 1\nerror: error 1\n"],
    ["-q", "warning: warn 1\nerror: error 1\n"],
  ])("with `%s`", async (words, stderr) => {
    const all = () => Object.keys(log).forEach((level) => void log[level](level, 1));

    expect(await call(all, words)).toEqual({ status: 0, stdout: "", stderr });
  });

  test("text stays text", async () => {
    expect((await call(() => log.info("a\x1b[2J", new Error("b")))).stderr).toBe("a\\u001b[2J b\n");
  });

  test("a large object stays on its line", async () => {
    const { stderr } = await call(() => log.info({ path: "x".repeat(200), inner: { list: Array(30).fill(1) } }));

    expect(stderr).toMatch(/^\{ path: .* \}\n$/);
  });

  test("a run within a run keeps the user's choice", async () => {
    const inner = createMulticall({ name: "inner" });
    inner.defineEntryPoint("y", { getopt: [logOptions()] }, () => log.debug("heard"));

    expect((await call(() => inner.callEntryPoint("y"), "-v")).stderr).toBe("heard\n");
  });

  test("a password and a secret option reach no log and no error", async () => {
    async function leak({ token }) {
      const typed = await password("Password?");

      log.warn({ typed });
      throw new Error(`${typed} and ${token} were refused`);
    }

    expect(await call(leak, "--token tok-en", { answers: ["hunter2"] }, [option("token", { secret: true })])).toEqual(
      failed("warning: { typed: '***' }\ntool x: *** and *** were refused\n"),
    );
  });
});

describe("questions", () => {
  const interview = async () => [
    String(await confirm("Sure?")),
    await ask("How many?", { value: integer(), default: "2" }),
    await select("Which?", ["a", { value: 5, label: "five" }], { default: "a" }),
  ];

  test.each([
    [[true, 3, "five"], "true\n3\n5\n"],
    [["", "", ""], "false\n2\na\n"],
    [{ which: 5, "How many?": "4", Sure: "n" }, "false\n4\n5\n"],
  ])("are answered by %j", async (answers, expected) => {
    expect(await call(interview, "", { answers })).toEqual(printed(expected));
  });

  test("--yes agrees, and takes the defaults", async () => {
    expect(await call(interview, "-y")).toEqual(printed("true\n2\na\n"));
  });

  test("with nobody to answer, the error names the option", async () => {
    expect(await call(interview)).toEqual(usageError('cannot ask "Sure?" without a terminal; answer it with --yes'));
    expect(await call(() => ask("Name?", { option: "--name" }), "-y --no-input", { answers: ["Ada"] })).toEqual(
      usageError('cannot ask "Name?" under --no-input; answer it with --name'),
    );
  });

  test("a bad answer is refused, and a bad password is not quoted", async () => {
    expect((await call(interview, "", { answers: [true, "x"] })).stderr).toContain('must be an integer, got "x"');

    const { stderr } = await call(() => password("PIN?", { value: integer() }), "", { answers: ["abc"] });
    expect(stderr).toContain("is refused: must be an integer\n");
  });

  test("select gives the type of its choices' values", () => {
    const source = `import { select } from "jird/ui";
      declare const names: string[];
      const name = await select("?", names, { default: names[0] });
      const mixed = await select("?", ["a", { value: 5, label: "five" }], { default: 5 });
      const record = await select("?", names.map((label) => ({ label, value: { size: 1 } })));
      export const all: [number, "a" | 5, number] = [name.length, mixed, record.size];
      // @ts-expect-error
      await select("?", ["a"], { default: "b" });`;

    expect(typeErrors([join(scratch({ "main.mts": source }), "main.mts")])).toEqual([]);
  });

  test("a select that could not be answered is the author's error", async () => {
    await expect(select("Which?", [])).rejects.toThrow("has no choices");
    await expect(select("Which?", [{ value: {} }, { value: {} }])).rejects.toThrow("labels that differ");
    await expect(select("Which?", ["a"], { default: "b" })).rejects.toThrow("none of its choices");
  });
});

describe("the setting prompt", () => {
  const getopt = [
    argument("name", { prompt: "Name?", env: "NAME" }),
    option("size", { prompt: "Size?", value: choice(["s", "m"]), default: "m", conflicts: ["free"] }),
    flag("free"),
  ];
  const order = (words, settings) =>
    call((name, { size }) => `${name} ${size} ${valueSource("name").kind}`, words, settings, getopt);

  test.each([
    ["", { answers: ["Ada", "s"] }, "Ada s prompt"],
    ["Bo", { answers: [""] }, "Bo m command-line"],
    ["", { answers: ["s"], env: { NAME: "Cy" } }, "Cy s env"],
    ["Bo", {}, "Bo m command-line"],
    ["-y", { answers: ["Ada", "s"] }, "Ada m prompt"],
    ["Bo --free", { answers: ["s"] }, "Bo m command-line"],
  ])("`%s` with %j", async (words, settings, expected) => {
    expect(await order(words, settings)).toEqual(printed(`${expected}\n`));
  });

  test("a path's ~ is the home folder, as no shell has seen the answer", async () => {
    const settings = { answers: ["~/pictures"], env: { HOME: "/home/ada" } };
    const folder = [argument("folder", { prompt: "Where?", value: path() })];

    expect(await call((folder) => folder, "", settings, folder)).toEqual(printed("/home/ada/pictures\n"));
  });

  test("with nobody to ask, the value is missing; an answer goes through `value`", async () => {
    expect(await order("")).toEqual(usageError("missing argument <name> (or set NAME)"));
    expect((await order("Bo", { answers: ["xl"] })).stderr).toContain('--size must be one of s, m, got "xl"');
  });
});

describe("progress", () => {
  test("passes items through, sync or async, and draws nothing off a terminal", async () => {
    async function* slowly() {
      yield await spinner("waiting", () => sleep(150, "a"));
    }

    expect([...progress(new Set([1, 2]))]).toEqual([1, 2]);
    expect(await call(() => progress(slowly()))).toEqual(printed("a\n"));
    expect(() => [...progress(Promise.resolve([]))]).toThrow("got a promise");
  });

  test("leaving the loop closes the source", () => {
    const source = (function* () {
      yield* [1, 2];
    })();

    for (const _ of progress(source)) break;
    expect(source.next().done).toBe(true);
  });

  test("a remote caller hears of the start, the way and the end, but not of every item", async () => {
    const heard = [];

    await call(async () => {
      currentRun().onProgress = (report) => heard.push(report);
      for (const index of progress(Array(5000).keys(), { label: "work", total: 5000 }))
        if (index === 9) await sleep(250);
    });

    expect(heard.map(({ done }) => done)).toEqual(expect.arrayContaining([0, 9]));
    expect(heard.at(-1)).toEqual({ label: "work", done: 5000, total: 5000 });
    expect(heard.length).toBeLessThan(100);
  });

  test("the loop ends when the run is interrupted", async () => {
    const interruption = new AbortController();
    const seen = [];

    async function work() {
      currentRun().signal;
      for (const item of progress([1, 2, 3])) await sleep(5, interruption.abort(seen.push(item)));
    }

    expect(await call(work, "", { signal: interruption.signal })).toEqual(failed("", 130));
    expect(seen).toEqual([1]);
  });

  test.each([
    ["an array", () => Array(1000).fill(0)],
    [
      "an async generator",
      async function* () {
        yield* Array(1000).fill(0);
      },
    ],
  ])("for await lets an interrupt in, though the work on %s blocks", async (_, items) => {
    const interruption = new AbortController();
    let done = 0;

    async function work() {
      setImmediate(() => interruption.abort());
      for await (const _ of progress(items()))
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ++done && 20);
    }

    expect(await call(work, "", { signal: interruption.signal })).toEqual(failed("", 130));
    expect(done).toBeLessThan(10);
  });

  test.each([
    [{ label: "copy", done: 10, total: 40 }, 80, "copy [=====               ] 10/40  2.5/s  12s left"],
    [{ label: "copy", done: 10, total: 40 }, 30, "| copy 10/40  2.5/s  12s left"],
    [{ done: 4000 }, 80, "| 4000  1000/s"],
    [{ label: "a\nb" }, 80, "| a\\u000ab (4s)"],
    [{ label: "日本語日本語" }, 7, "| 日本"],
  ])("%j in %i columns", (status, width, expected) => {
    expect(statusText({ ...status, start: 0 }, 4000, width)).toBe(expected);
  });
});
