import { execFile } from "node:child_process";
import { promisify, stripVTControlCharacters } from "node:util";

/** Runs a program and gives its output. If it fails, the error says `failure` and what the program printed. */
export async function runProgram(failure: string, program: string, args: string[], cwd?: string): Promise<string> {
  // On Windows, npm is a batch file. Its arguments here are plain words.
  const shell = program === "npm" && process.platform === "win32";

  try {
    return (await promisify(execFile)(program, args, { cwd, shell })).stdout.trim();
  } catch (cause) {
    const { stdout = "", stderr = "", message } = cause as Error & { stdout?: string; stderr?: string };
    const printed = stripVTControlCharacters(stdout + stderr).trim();

    throw new Error(`${failure}: ${printed || message}`, { cause });
  }
}
