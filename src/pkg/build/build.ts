import { readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { run } from "../../process/index.js";
import { log } from "../../ui/index.js";
import { shortName } from "../source/address.js";
import { withoutRepository } from "../source/git.js";
import { exportFolders, newStoreEntry } from "../state/generation.js";
import type { Home } from "../state/home.js";
import type { Version } from "../state/state.js";
import { type Command, makeCommand } from "./commands.js";
import { stepsOf } from "./consent.js";
import { describeCommand, linkCommand, makeExportFolders } from "./exports.js";
import type { Job } from "./job.js";
import { withErrorsKept } from "./quiet.js";

export interface BuildSettings {
  /** The versions that it depends on, whose commands its build may use. */
  readonly dependencies: readonly Version[];
  readonly mayAsk: boolean;
  readonly withoutLinks: boolean;
}

/** Builds a version in the store, where nothing leads to it yet. */
export async function build(
  home: Home,
  job: Job,
  { dependencies, mayAsk, withoutLinks }: BuildSettings,
): Promise<Version> {
  const bins = dependencies.map(({ exports }) => join(home.inStore(exports), exportFolders.commands));
  const env = { ...withoutRepository, PATH: [...bins, process.env.PATH ?? ""].join(delimiter) };

  for (const { words } of stepsOf(job)) {
    await withErrorsKept(`cannot build ${job.name}`, () => run.with({ cwd: job.folder, env, input: "" })`${words}`);
  }

  const exports = newStoreEntry(home, `${shortName(job.name)}-exports`);
  const exporting = { job, folder: home.inStore(exports), mayAsk, withoutLinks };
  const commands: Command[] = [];

  makeExportFolders(exporting.folder);
  for (const name of job.manifest.commands.keys())
    commands.push(await makeCommand(job, name, join(exporting.folder, "launchers"), mayAsk));

  for (const { name, file } of commands) linkCommand(exporting, name, file);
  for (const command of commands) await describeCommand(exporting, command);

  if (!mayAsk && commands.some(({ kind }) => kind === "tool")) {
    log.warn(`${job.name} has no links or man pages, since nobody agreed to run it; jird pkg retag --yes adds them`);
  }

  return { ...job.version, exports, commands: readdirSync(join(exporting.folder, exportFolders.commands)).sort() };
}
