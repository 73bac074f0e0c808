import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { toProgram } from "../support/compiler.js";
import { jird } from "../support/processes.js";
import { project } from "../support/scratch.js";
import { watchTerminal } from "./watched-terminal.js";

const cwd = project({
  "tool.js": toProgram(`
    import { existsSync } from "node:fs";
    import { setTimeout as sleep } from "node:timers/promises";
    import { argument, defineEntryPoint, defineMulticallMain, formatOptions, integer, outputFile } from "jird";
    import { ask, confirm, log, password, progress, select, spinner } from "jird/ui";

    const stages = {
      spinner: () => spinner("stage", () => sleep(60_000)),
      confirm: () => confirm("stage " + process.pid),
      password: () => password("stage"),
      blocking() { for (const _ of progress({ [Symbol.iterator]: () => ({ next: () => ({}) }) }, { label: "stage" })); },
    };

    defineEntryPoint("stage", { getopt: [argument("name"), argument("out", { value: outputFile() })] }, (name, out) => {
      out.write("half");
      return stages[name]();
    });

    defineEntryPoint("interview", {}, async () => [
      "got", await confirm("Sure?"), await ask("Count?", { value: integer() }), await select("Which?", ["a", "b"]),
      (await password("Word?")).length,
    ].join(" "));

    defineEntryPoint("chatter", {}, async function* () {
      for (const round of progress([1, 2], { label: "working" })) {
        while (!existsSync("go" + round)) await sleep(10);
        if (round === 1) log.info("log"), console.log("console");
        yield "result " + round;
      }
    });

    defineEntryPoint("record", { getopt: [formatOptions()] }, () => ({ name: "a".repeat(20), note: "\\x1b[2Jb" }));

    defineMulticallMain({ name: "tool" });`),

  "plain.js": toProgram(`
    import { defineMain, integer, option } from "jird";

    const getopt = [option("count", { value: integer(), required: true, prompt: "Count?" }),
      option("word", { secret: true, required: true, prompt: "Word?" })];
    defineMain({ name: "plain", getopt }, ({ count, word }) => "got " + count + " " + word.length);`),
});

async function answer(terminal, exchanges) {
  for (const [question, keys] of exchanges) {
    await terminal.waitFor(question);
    terminal.type(keys);
  }

  return terminal.ending();
}

test("each kind of question is answered, a bad answer is asked for again, and a password is not shown", async () => {
  const { status, screen } = await answer(watchTerminal("./tool.js interview", { cwd }), [
    ["Sure?", "y"],
    ["Count?", "x\r"],
    ["must be an integer", "\x15\x0b7\r"],
    ["Which?", "\x1b[B\r"],
    ["Word?", "hunter2\r"],
  ]);

  expect(status).toBe(0);
  expect(screen).toContain("got true 7 b 7");
  expect(screen).not.toContain("hunter2");
});

test("a tool without promptOptions asks plainly, and bundles nothing of clack or the formats", async () => {
  const ending = await answer(watchTerminal("./plain.js", { cwd }), [
    ["Count?", "x\r"],
    [/got "x"\nCount\?/, "7\r"],
    ["Word?", "hunter2\r"],
  ]);

  expect(ending).toEqual({
    status: 0,
    screen: 'Count? x\n--count must be an integer, got "x"\nCount? 7\nWord?\ngot 7 7',
  });
  expect(jird(["bundle", "plain.js", "-o", "bundle"], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "bundle"), "latin1").match(/withGuide|truncateWidth|a grid holds|--no-header/)).toBe(
    null,
  );
});

test("Ctrl-C at a plain question acts as SIGINT", async () => {
  expect((await answer(watchTerminal("./plain.js", { cwd }), [["Count?", "\x03"]])).status).toBe(130);
});

test.each([
  ["spinner", "\x03", 130],
  ["blocking", "\x03", 130],
  ["confirm", "\x03", 130],
  ["password", "\x03", 130],
  ["confirm", "\x04", 1],
])("in a %s, the key %j leaves the old file, the terminal and the status %i", async (stage, key, status) => {
  writeFileSync(join(cwd, "out"), "old");

  const ending = await answer(watchTerminal(`./tool.js stage ${stage} out`, { cwd }), [["stage", key]]);

  expect(ending.status).toBe(status);
  expect(readFileSync(join(cwd, "out"), "utf8")).toBe("old");
});

test("SIGTERM at a question restores the terminal", async () => {
  const terminal = watchTerminal("./tool.js stage confirm out", { cwd });

  process.kill(Number(/stage (\d+)/.exec(await terminal.waitFor(/stage \d+\n/))[1]), "SIGTERM");
  expect((await terminal.ending()).status).toBe(143);
});

test("with input from a pipe, a question fails at once", async () => {
  expect(await watchTerminal("echo y | ./tool.js interview", { cwd }).ending()).toMatchObject({
    status: 2,
    screen: expect.stringContaining('cannot ask "Sure?" without a terminal'),
  });
});

test("logs and results never tear the bar, which leaves no trace", async () => {
  const terminal = watchTerminal("./tool.js chatter", { cwd });

  await terminal.waitFor(/working \[ +\] 0\/2/);
  writeFileSync(join(cwd, "go1"), "");

  await terminal.waitFor(/result 1\nworking \[=+ +\] 1\/2 .*left/);
  writeFileSync(join(cwd, "go2"), "");

  expect(await terminal.ending()).toEqual({ status: 0, screen: "log\nconsole\nresult 1\nresult 2" });
});

test("a terminal gets a wide record as a line for each key, and no raw control character in any format", async () => {
  const terminal = watchTerminal("./tool.js record; ./tool.js record --format csv --columns note", {
    cwd,
    columns: 28,
  });

  expect((await terminal.ending()).screen).toBe(`name  ${"a".repeat(20)}\nnote  \\x1b[2Jb\nnote\n\\u001b[2Jb`);
});
