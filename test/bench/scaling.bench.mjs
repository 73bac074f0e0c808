// Runs each job at a usual size and at ten times that. It fails if the CPU time grows more than fifteenfold, or if a
// streaming job's memory grows. Words choose jobs: `node test/bench/scaling.bench.mjs csv help`.
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { environment, printRows, workspace } from "./measure.mjs";
import { jobs, programs } from "./scaling-jobs.mjs";

const timeLimit = 15;
/** V8 lets its young generation grow in a long run, by up to 48 MB. */
const memorySlack = 64;

const folder = workspace({
  ...programs,
  "usage.cjs": `process.on("exit", () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    require("node:fs").writeFileSync("usage.json", JSON.stringify([(userCPUTime + systemCPUTime) / 1000, maxRSS / 1024]));
  });`,
});

/** The CPU time in ms, and the peak memory in MB. */
function measure(name, { args, input = "", source = "" }) {
  writeFileSync(join(folder, "input"), input);
  writeFileSync(join(folder, "tool.ts"), source);
  rmSync(join(folder, "usage.json"), { force: true });

  // Under a shell, since a child that Node itself forks starts with the peak memory of its parent.
  const stdin = openSync(join(folder, "input"));
  const { status, stderr, error } = spawnSync(
    "sh",
    ["-c", '"$@"; exit', "sh", process.execPath, "-r", "./usage.cjs", "--", ...args],
    {
      cwd: folder,
      env: { ...environment, XDG_CACHE_HOME: join(folder, "cache") },
      stdio: [stdin, "ignore", "pipe"],
      timeout: 120_000,
    },
  );

  closeSync(stdin);
  if (status !== 0) throw new Error(`${name} failed: ${error ?? stderr}`);
  return JSON.parse(readFileSync(join(folder, "usage.json"), "utf8"));
}

const words = process.argv.slice(2);
const chosen = jobs.filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)));

const rows = chosen.map(({ name, size, make, streams }) => {
  const [time, memory] = measure(name, make(size));
  const [tenfoldTime, tenfoldMemory] = measure(name, make(size * 10));

  const faults = [tenfoldTime > time * timeLimit && "SLOW", streams && tenfoldMemory > memory + memorySlack && "GROWS"];
  const verdict = faults.filter(Boolean).join(" ");
  if (verdict) process.exitCode = 1;

  const times = [time, tenfoldTime].map((each) => `${each.toFixed(0)} ms`);
  const memories = streams ? [memory, tenfoldMemory].map((each) => `${each.toFixed(0)} MB`) : ["", ""];
  return [name, size, ...times, `${(tenfoldTime / time).toFixed(1)}×`, ...memories, verdict];
});

printRows("CPU time, and the memory of what streams", [["", "size", "1×", "10×", "growth", "1×", "10×"], ...rows]);
