// One running program.
import { type ChildProcess, type SpawnOptions, type StdioOptions, spawn } from "node:child_process";
import { constants } from "node:os";
import { fileURLToPath } from "node:url";
import { statusAt } from "../../std/ports/system/descriptor.js";
import { quoted } from "../../std/printable.js";
import { timerDelay } from "../../std/timer-delay.js";
import { commandText, ProgramError } from "./error.js";
import { endFamily } from "./family.js";
import type { Stage } from "./stage.js";

export type Spawn = (program: string, args: string[], options: SpawnOptions) => ChildProcess;

/** Windows can start a `.cmd` file only through cmd.exe, with a quoting of its own. */
export async function windowsSpawn(): Promise<Spawn> {
  const { normalizeSpawnCommand } = await import("tinyexec");

  return (program, words, settings) => {
    const { command, args, options } = normalizeSpawnCommand(program, words, settings);

    return spawn(command, [...args], options);
  };
}

export class Child {
  /** Absent if the system refused at once to start it. */
  readonly process: ChildProcess | undefined;
  /** Settles when the program has ended and its output has been read. */
  readonly failure: Promise<ProgramError | undefined>;

  readonly #stage: Stage;
  readonly #patience: number;
  #stopped: Promise<void> | undefined;
  #hasTimedOut = false;

  /** `patience` is how long it has to end when asked, in ms. */
  constructor(stage: Stage, stdio: StdioOptions, patience: number, start: Spawn = spawn) {
    const [program = "", ...args] = stage.words;
    const { cwd, env } = stage.settings;

    this.#stage = stage;
    this.#patience = patience;

    try {
      this.process = start(program, args, { cwd, env: env && { ...process.env, ...env }, stdio });
      this.failure = this.#watch(this.process);
    } catch (error) {
      this.failure = Promise.resolve(this.#startFailure(error as NodeJS.ErrnoException));
    }
  }

  /** Ends the program and all that it has started. */
  stop(): Promise<void> {
    const child = this.process;
    const isRunning = child?.pid !== undefined && child.exitCode === null && child.signalCode === null;

    // A program that got away may still hold the pipes.
    this.#stopped ??= (isRunning ? endFamily(child.pid as number, this.#patience) : Promise.resolve()).then(() => {
      for (const stream of child?.stdio ?? []) stream?.destroy();
    });

    return this.#stopped;
  }

  async #watch(child: ChildProcess): Promise<ProgramError | undefined> {
    const { timeout } = this.#stage.settings;
    const timer = timeout === undefined ? undefined : setTimeout(() => this.#timeOut(), timerDelay(timeout));

    const failure = await new Promise<ProgramError | undefined>((resolve) => {
      child.on("error", (error) => resolve(this.#startFailure(error)));
      child.on("close", (code, signal) => resolve(this.#endFailure(code, signal)));
    });

    clearTimeout(timer);
    await this.#stopped;
    return failure;
  }

  #timeOut(): void {
    this.#hasTimedOut = true;
    this.stop();
  }

  #endFailure(code: number | null, signal: NodeJS.Signals | null): ProgramError | undefined {
    const { words, settings } = this.#stage;
    const error = (what: string, status: number) => new ProgramError(`${commandText(words)} ${what}`, status, words);

    if (this.#hasTimedOut) return error(`timed out after ${settings.timeout} ms`, 124);
    if (signal) return error(`was killed by ${signal}`, 128 + constants.signals[signal]);

    // Windows has statuses of 32 bits.
    return code ? error(`failed with status ${code}`, code > 0 && code < 256 ? code : 1) : undefined;
  }

  #startFailure({ code, errno = 0, message }: NodeJS.ErrnoException): ProgramError {
    const { words, settings } = this.#stage;
    const program = commandText(words.slice(0, 1));
    const folder = settings.cwd instanceof URL ? fileURLToPath(settings.cwd) : settings.cwd;

    if (folder && (code === "ENOTDIR" || (code === "ENOENT" && !statusAt(folder)))) {
      return new ProgramError(`cannot run ${program} in ${quoted(folder)}: no such folder`, 126, words);
    }

    if (code === "ENOENT") return new ProgramError(`${program}: command not found`, 127, words);

    const reason = process.getBuiltinModule("node:util").getSystemErrorMap().get(errno)?.[1] ?? message;
    return new ProgramError(`cannot run ${program}: ${reason}`, 126, words);
  }
}
