// The user's own git does the fetching, so their credentials, SSH keys and `insteadOf` settings apply.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { getOutputString, openOutputString } from "../../../std/ports/memory.js";
import { currentErrorPort } from "../../../std/ports/standard/current.js";
import { isTerminal } from "../../../std/ports/system/descriptor.js";
import { ProgramError, run } from "../../process/index.js";
import { type Address, withoutPassword } from "./address.js";

export interface Checkout {
  readonly commit: string;
  /** Whether the ref is a tag or a commit, which `update` leaves alone. */
  readonly isPinned: boolean;
  /** The tag at the commit, or the nearest one and the distance from it. */
  readonly tag: string | undefined;
}

/** Within a git hook, these would send git to the hook's repository. */
export const withoutRepository = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

/** Gives git's output. A failure is `purpose`, followed by git's own reason. */
async function git(purpose: string, ...words: string[]): Promise<string> {
  const errors = openOutputString();
  const neverAsk = {
    GIT_TERMINAL_PROMPT: "0",
    SSH_ASKPASS_REQUIRE: "force",
    SSH_ASKPASS: process.env.SSH_ASKPASS ?? "false",
  };
  const env = { ...withoutRepository, ...(isTerminal(0) && isTerminal(2) ? {} : neverAsk) };

  try {
    return await currentErrorPort.run(errors, () => run.with({ env, input: "" })`git ${words}`.text());
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    if (error.status === 127) throw new Error("git is not installed, or not in PATH, and packages are fetched with it");

    throw new Error(`${purpose}: ${reasonIn(getOutputString(errors)) || error.message}`);
  }
}

function reasonIn(errors: string): string {
  if (errors.includes("terminal prompts disabled")) {
    return "git needs a password, and there is no terminal to ask on; set up a credential helper or an SSH key";
  }

  const lines = errors.split(/\r?\n/).filter((line) => line && !/^(Cloning|warning|hint)/.test(line));
  return withoutPassword(
    lines
      .slice(0, 2)
      .map((line) => line.replace(/^(fatal|error): /, ""))
      .join("; "),
  );
}

/** Clones a package into a new folder, at `commit` if that is given. `from` is a nearer copy of its repository. */
export async function checkOut(
  address: Address,
  folder: string,
  exact: { commit?: string | undefined; from?: string } = {},
): Promise<Checkout> {
  const purpose = `cannot fetch ${address.name}`;
  const inClone = (...words: string[]) => git(purpose, "-C", folder, ...words);
  const commitOf = (revision: string) =>
    inClone("rev-parse", "--quiet", "--verify", `${revision}^{commit}`).catch(unlessAborted);

  await git(
    purpose,
    "clone",
    "--quiet",
    "--no-checkout",
    "--origin",
    "origin",
    "--",
    exact.from ?? address.url,
    folder,
  );
  if (exact.from) await inClone("remote", "set-url", "--", "origin", address.url);

  const { ref = "HEAD" } = address;
  const isCommit = /^[\da-f]{7,64}$/i.test(ref);
  const tagged = ref === "HEAD" ? undefined : await commitOf(`refs/tags/${ref}`);
  const followed = tagged ? undefined : await commitOf(ref === "HEAD" ? ref : `refs/remotes/origin/${ref}`);

  const wanted = exact.commit ?? (isCommit && !tagged && !followed ? ref : undefined);
  const commit = wanted ? await commitOf(wanted) : (tagged ?? followed);
  if (!commit) throw new Error(`${address.name} has ${await lack(wanted ?? ref, inClone)}`);

  await inClone("checkout", "--quiet", "--detach", commit, "--");
  if (existsSync(join(folder, ".gitmodules"))) await inClone("submodule", "--quiet", "update", "--init", "--recursive");

  const tag = tagged === commit ? ref : await inClone("describe", "--tags").catch(unlessAborted);
  return { commit, isPinned: tagged !== undefined || (isCommit && !followed), tag };
}

function unlessAborted(error: Error): undefined {
  if (error.name === "AbortError") throw error;
  return undefined;
}

async function lack(ref: string, inClone: (...words: string[]) => Promise<string>): Promise<string> {
  if (ref === "HEAD") return "no commit on its default branch; name a branch or a tag with @";

  const tags = (await inClone("tag", "--sort=-version:refname")).split("\n").filter(Boolean);
  return `no tag, branch or commit ${ref}${tags.length > 0 ? `; its latest tags are ${tags.slice(0, 5).join(", ")}` : ""}`;
}

/** The commit that a package's branch is at now. */
export async function remoteCommit({ name, url, ref }: Address): Promise<string> {
  const wanted = ref === undefined ? "HEAD" : `refs/heads/${ref}`;
  const rows = await git(`cannot reach ${name}`, "ls-remote", "--", url, wanted);

  const row = rows.split("\n").find((each) => each.endsWith(`\t${wanted}`));
  if (!row) throw new Error(`${name} no longer has ${ref === undefined ? "a default branch" : `the branch ${ref}`}`);

  return row.slice(0, row.indexOf("\t"));
}
