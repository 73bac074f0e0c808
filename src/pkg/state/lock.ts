// One change at a time. A run enters its name and then looks for others; if it finds one, it leaves and tries again.
// Nobody ever takes over another's entry, so there is no race, and the entry of a killed run counts for nothing.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { ignoreErrors } from "../../../std/errors.js";
import { hasCode } from "../../../std/ports/system/descriptor.js";
import { currentSignal, onCleanup } from "../../index.js";
import { log } from "../../ui/index.js";

const waitLimit = 600_000;

/** An entry is touched this often, and one whose process cannot be looked at is dead after six beats without. */
const heartbeat = 10_000;

/** Waits for the lock, and holds it until the run ends. */
export async function lock(folder: string): Promise<void> {
  const own = [process.pid, startOf(process.pid) ?? "", encodeURIComponent(hostname())].join("@");
  const path = join(folder, own);
  const deadline = Date.now() + waitLimit;

  const beat = setInterval(() => ignoreErrors(() => utimesSync(path, new Date(), new Date())), heartbeat).unref();
  onCleanup(() => {
    clearInterval(beat);
    rmSync(path, { force: true });
  });

  mkdirSync(folder, { recursive: true });

  for (let tries = 0; ; tries++) {
    writeFileSync(path, "");

    const rival = readdirSync(folder).find((entry) => entry !== own && isAlive(folder, entry));
    if (rival === undefined) return;

    const who = `another jird pkg (process ${rival.split("@")[0]})`;
    rmSync(path);

    if (tries === 10) log.info(`waiting for ${who}`);
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${who} after ${waitLimit / 60_000} minutes`);
    await pause(20 + Math.random() * 150, undefined, { signal: currentSignal.get() });
  }
}

/** Removes the entry if it is not. */
function isAlive(folder: string, entry: string): boolean {
  const [pid, start, host] = entry.split("@");
  const age = Date.now() - (statSync(join(folder, entry), { throwIfNoEntry: false })?.mtimeMs ?? 0);

  const isHere = host === encodeURIComponent(hostname());
  const lives =
    isHere && start ? startOf(Number(pid)) === start : age < heartbeat * 6 && (!isHere || exists(Number(pid)));

  if (!lives) rmSync(join(folder, entry), { force: true, recursive: true });
  return lives;
}

/** When a living process started, which tells it from a later one with its id. Only Linux says. */
function startOf(pid: number): string | undefined {
  const path = `/proc/${pid}/stat`;
  const facts = existsSync(path) ? ignoreErrors(() => readFileSync(path, "latin1")) : undefined;
  const fields = facts?.slice(facts.lastIndexOf(")") + 2).split(" ");

  return fields?.[0] === "Z" ? undefined : fields?.[19];
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, "EPERM");
  }
}
