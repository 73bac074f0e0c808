import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { repository, scratch } from "./scratch.js";

/** The built `jird` binary, or a bundle of it that is to pass the same tests. */
export const jirdPath = process.env.JIRD_UNDER_TEST ?? join(repository, "dist/jird.cjs");

const commands = join(scratch(), "bin");
mkdirSync(commands);
symlinkSync(jirdPath, join(commands, "jird"));

/** The environment of every process that a test starts: the built `jird` and this Node come first in PATH. */
export const environment = {
  PATH: [commands, dirname(process.execPath), process.env.PATH].join(":"),
  HOME: scratch(),
  LANG: "C.UTF-8",
};

/** Runs a program to its end. `env` adds to the environment; other settings are those of `spawnSync`. */
export function run(program, args = [], { env, ...settings } = {}) {
  const { status, signal, stdout, stderr, error } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    timeout: 170_000,
    env: { ...environment, ...env },
    ...settings,
  });

  if (error && error.code !== "EPIPE") throw error;
  return { status: status ?? signal, stdout, stderr };
}

export function jird(args, settings) {
  return run(jirdPath, args, settings);
}

export function bash(script, settings) {
  return run("bash", ["-c", script], settings);
}

/** Whether a program that tests need is installed. Its absence fails CI, and is announced elsewhere. */
export function isInstalled(program) {
  if (run("sh", ["-c", 'command -v "$1"', "sh", program]).status === 0) return true;
  if (process.env.CI) throw new Error(`${program} is not installed; .ci/run must install it`);

  process.stderr.write(`skipped: the tests that need ${program}, which is not installed\n`);
  return false;
}

/** Starts a program that a test will signal or talk to. It is killed after a minute. */
export function start(program, args = [], { env, ...settings } = {}) {
  const child = spawn(program, args, {
    env: { ...environment, ...env },
    timeout: 60_000,
    killSignal: "SIGKILL",
    ...settings,
  });
  const output = { stdout: "", stderr: "" };

  for (const name of Object.keys(output)) child[name]?.setEncoding("utf8").on("data", (text) => (output[name] += text));

  return {
    child,
    output,
    /** Resolves like `run`, once the program has ended and its streams have closed. */
    ended: once(child, "close").then(([status, signal]) => ({ status: status ?? signal, ...output })),
    /** Waits until either stream has held a text. */
    hear: (text) =>
      until(
        () => (output.stdout + output.stderr).includes(text),
        () => `${text} in ${JSON.stringify(output)}`,
      ),
  };
}

/** Waits until a function holds. */
export async function until(holds, describe = () => String(holds)) {
  for (const deadline = Date.now() + 60_000; !(await holds()); await pause(10)) {
    if (Date.now() > deadline) throw new Error(`waited in vain for ${describe()}`);
  }
}

/** Whether a process exists, and is not just waiting for its parent to notice its end. */
export function isRunning(pid) {
  return /^[^Z]/.test(run("ps", ["-o", "stat=", "-p", String(pid)]).stdout.trim());
}
