import { expect, test } from "vitest";
import { bash, isInstalled, isRunning, start, until } from "../support/processes.js";
import { project } from "../support/scratch.js";
import { printed } from "../support/tools.js";

const cwd = project({
  "tool.js": `
    import { defineEntryPoint, defineMulticallMain } from "jird";
    import { run } from "jird/process";
    import { currentInputPort, readLine, writeLine } from "jird/std/ports";

    const family = () => run\`sh -c 'sleep 100 & echo $$ $!; wait'\`;

    defineEntryPoint("wait", {}, family);
    defineEntryPoint("throw", {}, async () => { await family().lines().next().then(({ value }) => writeLine(value)); throw new Error("no"); });
    defineEntryPoint("exit", {}, async () => { await family().lines().next().then(({ value }) => writeLine(value)); process.exit(0); });
    defineEntryPoint("rest", {}, async () => { writeLine("got " + readLine()); await run\`cat\`; });
    defineEntryPoint("each", {}, async () => { for await (const line of currentInputPort.get()) await run\`echo got \${line}\`; });
    defineEntryPoint("flood", {}, async () => { for (let n = 0; n < 3000; n++) writeLine("port"); await run\`echo child\`; return "end"; });
    defineEntryPoint("yes", {}, () => run\`yes\`);
    defineEntryPoint("forgotten", {}, () => { run\`sh -c 'echo ran; exit 3'\`; });
    defineEntryPoint("terminal", {}, () => run\`sh -c 'test -t 0 -a -t 1 -a -t 2'\`.status());
    defineMulticallMain({ name: "tool" });`,
});

test.each([
  ["wait", "SIGTERM"],
  ["wait", "SIGINT"],
  ["throw", 2],
  ["exit", 0],
])("no child or grandchild outlives %s that ends with %s", async (name, status) => {
  const tool = start("node", ["tool.js", name], { cwd });

  await tool.hear("\n");
  if (name === "wait") tool.child.kill(status);

  const outcome = await tool.ended;
  expect(outcome).toMatchObject({ status, stderr: name === "throw" ? "tool throw: no\n" : "" });
  await until(() => !outcome.stdout.trim().split(" ").some(isRunning));
});

test.each([
  ["seq 3 >in; node tool.js rest <in", printed("got 1\n2\n3\n")],
  ["node tool.js rest <<<$'1\\n2'", printed("got 1\n2\n")],
  ["seq 3 | node tool.js each", printed("got 1\ngot 2\ngot 3\n")],
  ["node tool.js flood | uniq", printed("port\nchild\nend\n")],
  ["set -o pipefail; node tool.js yes | head -1", { status: 141, stdout: "y\n", stderr: "" }],
  ["node tool.js forgotten", { status: 3, stdout: "ran\n", stderr: expect.stringContaining("failed with status 3") }],
])("%s", (command, outcome) => {
  expect(bash(command, { cwd })).toEqual(outcome);
});

test.runIf(isInstalled("script"))("a child shares the terminal", () => {
  expect(bash("script -qec 'node tool.js terminal' /dev/null", { cwd }).stdout).toBe("0\r\n");
});
