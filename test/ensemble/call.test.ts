import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { isRunning, until } from "../support/processes.js";
import { background, eachTransport, makeEnsemble, type Site, type Started } from "./fixtures.js";

const tool = `
import { writeFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { argument, currentSignal, defineEntryPoint, defineMulticallMain, ExitError, inputFile, onCleanup } from "jird";
import { connectEnsemble, currentServerId, registerActor } from "jird/ensemble";

let count = 0;
registerActor("counter", { next: () => ++count });

defineEntryPoint("cat", { getopt: [argument("file", { value: inputFile() })] }, (file) => file.chunks());
defineEntryPoint("secret", { expose: false }, () => "hidden");
defineEntryPoint("fail", {}, () => { console.log("so far"); throw new ExitError("no luck", 7); });

defineEntryPoint("count", {}, async () => {
  const ensemble = await connectEnsemble();
  onCleanup(() => ensemble.close());
  process.stdout.write(currentServerId.get() + " " + (await ensemble.actor(currentServerId.get(), "counter").next()));
});

defineEntryPoint("flood", {}, function* () {
  onCleanup(() => console.error("flood is over"));
  for (let line = 0; line < 1e7; line++) yield "y".repeat(99);
});

defineEntryPoint("wait", { getopt: [argument("mark")] }, async (mark) => {
  onCleanup(async () => {
    writeFileSync(mark, "");
    console.error("cleaned up");
    if (mark === "slow") await pause(60_000);
  });
  console.log("waiting in " + process.pid);
  await pause(60_000, null, { signal: currentSignal.get() });
});

defineMulticallMain({ name: "tool", expose: true, gracePeriod: 100_000 });
`;

eachTransport((transport) => {
  let site: Site;
  let second: Started;

  async function startWaiting(id, mark) {
    const call = site.launch(["call", id, "wait", mark]);

    await call.hear("waiting in");
    return { ...call, pid: Number(/\d+/.exec(call.output.stdout)) };
  }

  beforeAll(async () => {
    site = await makeEnsemble(transport, { files: { "tool.js": tool } });
    [, second] = await Promise.all(
      ["t1", "t2"].map((id) => site.serve(id, ["tool.js"], { options: ["--roles", "tool"] })),
    );
  });

  test("a failure is as it would be here", async () => {
    const local = await background("node", ["tool.js", "fail"], { cwd: site.cwd }).ended;

    expect(local.status).toBe(7);
    expect(await site.run(["call", "t1", "fail"])).toEqual(local);
  });

  test("megabytes go in and come out unchanged", async () => {
    const input = Array.from({ length: 900_000 }, (_, index) => index).join("é");
    const { status, stdout } = await site.run(["call", "--role", "tool", "cat", "-"], { input });

    expect([status, stdout === input]).toEqual([0, true]);
  });

  test.each([
    [["secret"], /secret/],
    [["cat", "tool.js"], /file/],
  ])("%s is refused", async (words, message) => {
    expect(await site.run(["call", "t1", ...words])).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });

  test("--all runs on each, in whole lines, and a command reaches its server's actors", async () => {
    const { stdout } = await site.run(["call", "--all", "--label", "count"], {
      env: { JIRD_ENSEMBLE_GATHER: "1500ms" },
    });

    expect(stdout.split("\n").sort()).toEqual(["", "t1: t1 1", "t2: t2 1"]);
  });

  test("a reader that leaves ends the command as a closed pipe does", async () => {
    const script = 'jird ensemble call -n t1 flood | head -c 3; echo " ${PIPESTATUS[0]}"';

    expect(await background("bash", ["-c", script], { env: site.env }).ended).toEqual({
      status: 0,
      stdout: "yyy 141\n",
      stderr: "flood is over\n",
    });
  });

  test("Ctrl-C reaches the command, and the caller dies of it after the clean-up", async () => {
    const { child, ended } = await startWaiting("t1", "interrupted");

    child.kill("SIGINT");
    expect(await ended).toMatchObject({ status: "SIGINT", stderr: "cleaned up\n" });
  });

  test("a second Ctrl-C ends both at once", async () => {
    const { child, ended, hear, pid } = await startWaiting("t1", "slow");

    child.kill("SIGINT");
    await hear("cleaned up");
    child.kill("SIGINT");

    expect((await ended).status).toBe("SIGINT");
    await until(() => !isRunning(pid));
  });

  test("the command of a caller that was killed is cancelled", async () => {
    const { child } = await startWaiting("t1", "orphaned");

    child.kill("SIGKILL");
    await until(() => existsSync(join(site.cwd, "orphaned")));
    expect(readFileSync(join(site.cwd, "orphaned"), "utf8")).toBe("");
  });

  test("the caller of a server that was killed says that the outcome is unknown", async () => {
    const { ended, pid } = await startWaiting("t2", "abandoned");

    second.child.kill("SIGKILL");
    expect(await ended).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/from t2, .*outcome of the call is unknown/),
    });
    await until(() => !isRunning(pid));
  });

  test("a server that is shut down ends its commands, and their callers hear the last of them", async () => {
    const { ended } = await startWaiting("t1", "shut");

    await site.run(["shutdown", "t1"]);
    expect(await ended).toMatchObject({ status: 143, stderr: "cleaned up\n" });
  });
});
