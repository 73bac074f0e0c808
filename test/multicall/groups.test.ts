import { setTimeout as sleep } from "node:timers/promises";
import { argument, configFile, createMulticall, flag, lazy, onCleanup, option } from "jird";
import { completeTool } from "jird/testing";
import { expect, test } from "vitest";
import { dispatch } from "../../src/multicall/dispatch/dispatch.js";
import { scratch } from "../support/scratch.js";
import { failed, printed, runnerFor } from "../support/tools.js";

function application() {
  const events = [];
  const around = (name) => async (_, next) => {
    events.push(`enter ${name}`);
    await next();
    events.push(`leave ${name}`);
  };

  const multicall = createMulticall({ name: "tool", around: around("tool") });
  const db = multicall.defineGroup("db", {
    getopt: [option("url", { default: "local" })],
    around: around("db"),
    async context({ url }) {
      events.push(`open ${url}`);
      onCleanup(() => events.push(`close ${db.context.get().url}`));
      return { url };
    },
  });
  const table = db.defineGroup("table", {
    getopt: [flag("all")],
    context: () => events.push("lock") && `a table of ${db.context.get().url}`,
  });

  table.defineEntryPoint(
    "rows",
    { getopt: [argument("name")], around: around("rows") },
    async function* (name, options) {
      await sleep(1);
      events.push("print");
      yield `${name}, ${table.context.get()}, ${JSON.stringify(options)}`;
    },
  );

  return { multicall, db, events, run: runnerFor(multicall) };
}

function wrapped(around, fn) {
  const multicall = createMulticall({ name: "tool" });

  multicall.defineGroup("a", { around }).defineEntryPoint("b", { getopt: [argument("n"), flag("f")] }, fn);
  return runnerFor(multicall)("a b 7");
}

test("contexts and wrappers nest outermost first, and last until the result is printed", async () => {
  const { run, events } = application();

  expect(await run("db --url x table rows t --all")).toEqual(printed('t, a table of x, {"url":"x","all":true}\n'));
  expect(events.join(", ")).toBe(
    "enter tool, open x, enter db, lock, enter rows, print, leave rows, leave db, leave tool, close x",
  );
});

test("help, Tab, a built-in and a usage error make no context and call no wrapper", async () => {
  const { multicall, run, events } = application();

  for (const line of ["db", "db table rows --help", "help db", "version", "db table rows"]) await run(line);

  expect(await completeTool(["db", "table", "r"], { multicall })).toEqual(["rows"]);
  expect(events).toEqual([]);
});

test("runs that overlap each have their own context", async () => {
  const { run } = application();
  const runs = await Promise.all(["x", "y"].map((url) => run(`db table rows t --url ${url}`)));

  expect(runs.map(({ stdout }) => /of (\w)/.exec(stdout)[1])).toEqual(["x", "y"]);
});

test("a lazy command, a command declared by its full name and a group with no context get the group's", async () => {
  const { multicall, db, run } = application();
  const plain = db.defineGroup("plain");
  const show = ({ url }) => `${url} ${plain.context.get().url}`;

  plain.defineEntryPoint(
    "late",
    { getopt: [] },
    lazy(async () => ({ default: show })),
  );
  multicall.defineEntryPoint("db full", { getopt: [] }, show);

  expect(await run("db plain late")).toEqual(printed("local local\n"));
  expect(await run("db full")).toEqual(printed("local local\n"));
});

test("outside a run a context is an error, unless a test stands in for it", () => {
  const { db } = application();

  expect(() => db.context.get()).toThrow("while one of its commands runs");
  expect(db.context.run({ url: "fake" }, () => db.context.get().url)).toBe("fake");
});

test("a caller that takes the result as a value gets it within the wrappers", async () => {
  const { multicall, db, events } = application();

  db.defineEntryPoint("url", { getopt: [] }, () => db.context.get().url);
  await dispatch(multicall.tool, { args: ["db", "url"], print: (result) => events.push(`got ${result}`) });

  expect(events.slice(2, 5)).toEqual(["enter db", "got local", "leave db"]);
});

test("a wrapper is told the command and its values, and `next` gives the result", async () => {
  const seen = [];

  await wrapped(
    async (call, next) => seen.push(call, await next()),
    () => "result",
  );
  expect(seen).toEqual([{ command: "a b", values: { n: "7", f: false } }, "result"]);
});

test.each([
  ["skips the command", () => "instead", () => "never", printed("instead\n")],
  ["refuses", () => false, () => "never", failed("", 1)],
  ["drops the result false", async (_, next) => void (await next()), () => false, failed("", 1)],
  ["recovers", (_, next) => next().catch(() => "saved"), () => Promise.reject(new Error("no")), printed("saved\n")],
  ["lets an error pass", (_, next) => next(), () => Promise.reject(new Error("no")), failed("tool a b: no\n")],
  ["forgets to await", (_, next) => void next(), () => sleep(5, "late"), printed("late\n")],
])("a wrapper that %s", async (_, around, fn, expected) => {
  expect(await wrapped(around, fn)).toEqual(expected);
});

test("a wrapper that tries again does not make a context again", async () => {
  const multicall = createMulticall({ name: "tool", around: (_, next) => next().catch(next) });
  let made = 0;
  let tries = 0;

  multicall.defineGroup("a", { context: () => made++ }).defineEntryPoint("b", {}, () => {
    if (tries++ === 0) throw new Error("not yet");
    return made;
  });

  expect(await runnerFor(multicall)("a b")).toEqual(printed("1\n"));
});

test("a global config file may have tables for commands other than the one that runs", async () => {
  const multicall = createMulticall({ name: "tool" });
  const folder = scratch({ "tool.toml": '[a]\nx = "1"\n[b]\nx = "2"' });

  multicall.defineGlobalOptions([configFile()]);
  for (const name of ["a", "b"]) multicall.defineEntryPoint(name, { getopt: [option("x")] }, ({ x }) => x);

  expect(await runnerFor(multicall)(`a --config ${folder}/tool.toml`)).toEqual(printed("1\n"));
});
