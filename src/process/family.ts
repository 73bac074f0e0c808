// A child stays in the tool's process group, so that it can use the terminal. So its own children must be looked for.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { ignoreErrors } from "../../std/errors.js";

/** The parent of each living process. */
function parents(): Map<number, number> {
  const rows = existsSync("/proc/self/stat") ? rowsFromProc() : rowsFromPs();

  return new Map(
    rows.filter(([, state]) => !state?.startsWith("Z")).map(([pid, , parent]) => [Number(pid), Number(parent)]),
  );
}

function rowsFromProc(): string[][] {
  return readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      const facts = ignoreErrors(() => readFileSync(`/proc/${pid}/stat`, "latin1"));

      // The program's name, in parentheses, may hold anything.
      return facts ? [[pid, ...facts.slice(facts.lastIndexOf(")") + 2).split(" ", 2)]] : [];
    });
}

function rowsFromPs(): string[][] {
  const { stdout } = spawnSync("ps", ["-A", "-o", "pid=", "-o", "stat=", "-o", "ppid="], { encoding: "utf8" });

  return (stdout ?? "").split("\n").map((line) => line.trim().split(/\s+/));
}

/** Those of these processes that still live, and all that they have started. */
export function familyOf(pids: readonly number[]): number[] {
  if (process.platform === "win32") return pids.filter((pid) => ignoreErrors(() => process.kill(pid, 0)));

  const living = parents();
  const family = new Set(pids.filter((pid) => living.has(pid)));

  for (const member of family) for (const [pid, parent] of living) if (parent === member) family.add(pid);
  return [...family];
}

export function signalAll(pids: readonly number[], signal: NodeJS.Signals): void {
  for (const pid of pids) {
    if (process.platform === "win32") spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);

    // It may have ended meanwhile, or be another user's, as under sudo.
    ignoreErrors(() => process.kill(pid, signal));
  }
}

/** Asks a process and its family to end, and kills what is left of them after `patience` ms. */
export async function endFamily(pid: number, patience: number): Promise<void> {
  const family = familyOf([pid]);
  signalAll([...new Set([pid, ...family])], "SIGTERM");

  const stubborn = await survivorsAfter(patience, family);
  signalAll(stubborn, "SIGKILL");

  // Dying takes a moment, in which a process still holds its files. One that we may not signal never dies.
  await survivorsAfter(patience / 4, stubborn);
}

/** Waits at most `time` ms for these processes to end, and all that they start meanwhile. Gives those that are left. */
async function survivorsAfter(time: number, pids: readonly number[]): Promise<readonly number[]> {
  const deadline = Date.now() + time;
  let family = pids;

  for (let pause = 5; family.length > 0 && Date.now() < deadline; pause = Math.min(pause * 2, 100)) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    family = familyOf(family);
  }

  return family;
}
