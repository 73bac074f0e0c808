// The manual's example, here and through `call`.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isRunning, until } from "../support/processes.js";
import { repository } from "../support/scratch.js";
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

test.each(transports)("on %s, deploy gives the output, status and Ctrl-C that it gives here", async (transport) => {
  const { cwd, serve, launch } = await makeEnsemble(transport, { files });
  await serve("ops", ["deploy.ts"]);

  const local = await transcript(cwd, (words) => background("jird", ["run", "deploy.ts", ...words], { cwd }));

  expect(local.map(({ status }) => status)).toEqual([0, 1, 2, "SIGINT", undefined]);
  expect(local.at(-1)).toEqual({ isLocked: false, isBuilding: false });
  expect(await transcript(cwd, (words) => launch(["call", "ops", ...words]))).toEqual(local);
});
