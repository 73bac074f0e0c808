import { runProgram } from "../programs.js";

/** The commit that is checked out, with "-dirty" if tracked files have changed since. */
export function currentCommit(cwd: string): Promise<string | undefined> {
  const args = ["describe", "--always", "--dirty", "--abbrev=12", "--exclude=*"];

  return runProgram("git found no commit", "git", args, { cwd }).catch(() => undefined);
}
