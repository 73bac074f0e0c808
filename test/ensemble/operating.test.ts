// What an operator meets, whichever the transport.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { jirdWithoutPackages } from "../remote/samples.js";
import { bash, jird, jirdPath, run } from "../support/processes.js";
import { background, makeEnsemble, transports } from "./fixtures.js";

const files = {
  "own.js": `
    import { callWithEnsembleServer } from "jird/ensemble";
    await callWithEnsembleServer("own", () => {});`,
  "tool.js": `
    import { defineMain } from "jird";
    defineMain({ name: "tool", expose: true }, () => "VERSION");`,
  "patch.js": "export const loads = (globalThis.loadCount = (globalThis.loadCount ?? 0) + 1);",
  "backup.sh": "#!/bin/sh\n#: expose\n",
  "no-nats.cjs": `
    const fs = require("node:fs");
    const { existsSync } = fs;
    fs.existsSync = (path) => !String(path).endsWith("nats-server") && existsSync(path);`,
};

const { cwd, env, home } = await makeEnsemble("unix", { files });

test("a bundle is a server with no packages beside it, and takes a module once, unless it is forced", async () => {
  const site = await makeEnsemble(transports.at(-1), { files });
  expect(jird(["bundle", "own.js", "-o", "own"], { cwd: site.cwd }).stderr).toBe("");

  const own = background(join(site.cwd, "own"), [], { cwd: "/", env: site.env });
  await own.hear("ready");

  for (const words of [["patch.js"], ["patch.js"], ["-f", "patch.js"], ["--library", "node:path"]]) {
    expect(await site.run(["load", "own", ...words])).toMatchObject({ status: 0, stderr: "" });
  }

  expect((await site.run(["eval", "own", 'loads + basename("/a/b")'])).stdout).toBe("2b\n");
});

test("a built tool is reached through its link as that is now, and a wrong id gets the right ones", async () => {
  const site = await makeEnsemble("unix", { files });
  expect(jird(["bundle", "tool.js", "-o", "old.js"], { cwd: site.cwd }).stderr).toBe("");
  bash("ln -s old.js tool", { cwd: site.cwd });

  const server = await site.serve("built", ["tool"], { options: ["--spares=0", "--roles=web"] });
  expect(server.output.stderr).toContain("serving only the commands of tool");
  expect((await site.run(["call", "built"])).stdout).toBe("VERSION\n");

  bash("sed s/VERSION/newer/ tool.js >newer.js && jird bundle newer.js -o new && ln -sf new tool && rm old.js", {
    cwd: site.cwd,
  });
  expect((await site.run(["call", "built"])).stdout).toBe("newer\n");

  expect((await site.run(["call", "web"])).stderr).toBe(
    "jird ensemble call: no running server has the id web\nRunning on this machine, with no --registry: built (--role web)\n",
  );
});

test.each([
  [["run", "s", "backup.sh"], {}, "backup.sh is no module or jird tool"],
  [["list-servers"], { JIRD_ENSEMBLE_TIMEOUT: "30" }, 'must be a duration from 1ms to 1d, such as 30s, got "30"'],
  [
    ["registry", "-l", "0"],
    { NODE_OPTIONS: "--require ./no-nats.cjs" },
    'not installed; run "apt install nats-server"',
  ],
])("%j with %j names what is wrong", (words, variables, message) => {
  expect(run(jirdPath, ["ensemble", ...words], { cwd, env: { ...env, ...variables } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("a missing client for NATS gives the command that installs it", () => {
  expect(run(jirdWithoutPackages(), ["ensemble", "registry", "-l", "0"], { cwd, env }).stderr).toMatch(
    /run: npm install .*@nats-io\/transport-node/,
  );
});

test("a passphrase may come from a pipe", () => {
  expect(bash("jird ensemble admin --passphrase-file <(echo sesame)", { env }).stderr).toBe("");
  expect(existsSync(join(home, "ensemble/admin.priv"))).toBe(true);
});

test("a promise that an operator leaves to fail is logged, and the server lives", async () => {
  const site = await makeEnsemble("unix");
  const server = await site.serve("w");

  await site.run(["eval", "w", 'void Promise.reject(new Error("a typo"))']);
  await server.hear("a promise that nobody awaited failed: a typo");
  expect((await site.run(["ping", "w"])).stdout).toBe("OK\n");
});
