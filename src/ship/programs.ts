import { execFile } from "node:child_process";
import { promisify, stripVTControlCharacters } from "node:util";

/** Runs a program and gives its output. If it fails, the error says `failure` and what the program printed. */
export async function runProgram(
  failure: string,
  program: string,
  args: string[],
  { cwd, input }: { cwd?: string; input?: string } = {},
): Promise<string> {
  // On Windows, npm is a batch file. Its arguments here are plain words.
  const shell = program === "npm" && process.platform === "win32";

  // The builder's options for Node could load other code, or spoil a code cache.
  const env = program === "npm" ? process.env : { ...process.env, NODE_OPTIONS: undefined };

  try {
    const running = promisify(execFile)(program, args, { cwd, env, shell, maxBuffer: Number.POSITIVE_INFINITY });

    // A program that stops reading has failed, and its status says so.
    running.child.stdin?.on("error", () => {}).end(input);
    return (await running).stdout.trim();
  } catch (cause) {
    const { stdout = "", stderr = "", message } = cause as Error & { stdout?: string; stderr?: string };
    const printed = stripVTControlCharacters(stdout + stderr).trim();

    throw new Error(`${failure}: ${printed || message}`, { cause });
  }
}
