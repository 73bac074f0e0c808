// Runs every benchmark, or those whose names are given: `npm run bench -- start parse`.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { environment } from "./measure.mjs";

const suffix = ".bench.mjs";
const all = readdirSync(import.meta.dirname).filter((file) => file.endsWith(suffix));
const chosen = process.argv.length > 2 ? process.argv.slice(2).map((name) => name + suffix) : all;

console.log(`Node ${process.version}, ${process.platform} ${process.arch}, ${cpus().length} × ${cpus()[0].model}`);

for (const file of chosen) {
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, file)], {
    stdio: "inherit",
    env: environment,
  });

  if (status !== 0) process.exitCode = 1;
}
