// A server that is killed cannot cancel its calls, and a call may be a script, or too busy to notice. So a shell waits
// for the server's end, and then does what the last whole line from the server says.
import type { ChildProcess } from "node:child_process";
import { ignoreErrors } from "../../std/errors.js";
import { timerDelay } from "../../std/timer-delay.js";

/** The first pause lets a tool leave a write to the server, in which a signal would kill it with no clean-up. */
const script = `
end_group() {
  group=$1 signal=$2 seconds=$3

  sleep 0.1
  kill -$signal -$group || return

  while [ $((seconds -= 1)) -ge 0 ]; do
    sleep 1
    kill -0 -$group || return
  done

  kill -KILL -$group
}

plan=
while read -r line; do plan=$line; done
eval "$plan"
`;

/** The command that ends each process group, by its leader. */
const plan = new Map<ChildProcess, string>();

let watchdog: ChildProcess | undefined;

/** To be called before a child starts, so that it is unwatched for as short a time as can be. */
export function wakeWatchdog(): void {
  // Windows itself ends a dead server's children.
  if (process.platform !== "win32") watchdog ??= startWatchdog();
}

/** Has the group ended if the server dies. One that has had its signal gets no second, which would cut its clean-up. */
export function watchGroup(leader: ChildProcess, gracePeriod: number, wasSignalled: boolean): void {
  if (leader.pid === undefined) return;

  const seconds = Math.ceil(timerDelay(gracePeriod) / 1000);

  plan.set(leader, `end_group ${leader.pid} ${wasSignalled ? 0 : "TERM"} ${seconds} &`);
  sendPlan();
}

export function forgetGroup(leader: ChildProcess): void {
  if (plan.delete(leader)) sendPlan();
}

function sendPlan(): void {
  watchdog?.stdin?.write(`${[...plan.values()].join(" ")}\n`);
}

/** Calls go on without one where there is no shell, or no process to spare. */
function startWatchdog(): ChildProcess | undefined {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const shell = ignoreErrors(() =>
    spawn("/bin/sh", ["-c", script, "jird-watchdog"], {
      cwd: "/",
      stdio: ["pipe", "ignore", "ignore"],
      detached: true,
    }),
  );

  shell?.unref();
  shell?.stdin?.on("error", () => {});
  shell?.on("error", () => {});
  shell?.on("exit", () => {
    watchdog = undefined;
  });

  return shell;
}
