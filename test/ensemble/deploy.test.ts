// The manual's example, here and through `call`.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { isRunning, until } from "../support/processes.js";
import { project, repository } from "../support/scratch.js";
import { background, makeEnsemble, transports } from "./fixtures.js";

const files = {
  "deploy.ts": readFileSync(join(repository, "docs/examples/deploy.ts")),
  "deploy.toml":
    '[targets]\nlive = ["a", "b"]\n[project]\nbuild = "if [ -e builder ]; then echo $$ >builder; exec sleep 60; fi"',
  "dist/index.html": "hello",
};

/** What a user sees of a push, of two failures, and of a push that Ctrl-C cuts short. */
async function transcript(cwd, launch) {
  const seen = [];
  const pidFile = join(cwd, "builder");

  for (const line of ["push one -t live --yes --json", "rollback -t live --to none", "push two -t live"]) {
    seen.push(await launch(["release", ...line.split(" ")]).ended);
  }

  writeFileSync(pidFile, "");

  const push = launch(["release", "push", "two", "-t", "live", "-y"]);
  const builder = () => Number(readFileSync(pidFile, "utf8"));

  await until(builder);
  push.child.kill("SIGINT");
  seen.push(await push.ended, { isLocked: existsSync(join(cwd, "a/lock")), isBuilding: isRunning(builder()) });

  for (const name of ["a", "b", "builder"]) rmSync(join(cwd, name), { recursive: true });
  return seen;
}

let local: unknown[];

beforeAll(async () => {
  const cwd = project(files);

  local = await transcript(cwd, (words) => background("jird", ["run", "deploy.ts", ...words], { cwd }));
});

test("here, deploy succeeds, fails, refuses, and cleans up at Ctrl-C", () => {
  expect(local.map(({ status }) => status)).toEqual([0, 1, 2, "SIGINT", undefined]);
  expect(local.at(-1)).toEqual({ isLocked: false, isBuilding: false });
});

test.concurrent.each(transports)("on %s, it gives the same output, status and Ctrl-C", async (transport) => {
  const { cwd, serve, launch } = await makeEnsemble(transport, { files });

  await serve("ops", ["deploy.ts"]);

  expect(await transcript(cwd, (words) => launch(["call", "ops", ...words]))).toEqual(local);
});
