// What a version adds to jird's home: its commands with their links, completions and man pages.
import { lstatSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { quoted } from "../../../std/printable.js";
import { completionScript } from "../../describe/completion/scripts.js";
import { manPage } from "../../describe/man.js";
import { readScript } from "../../script/declaration/script.js";
import { isCommandName } from "../source/manifest.js";
import { exportFolders } from "../state/generation.js";
import { type AskedTool, askTool } from "./asking.js";
import type { Command } from "./commands.js";
import type { Job } from "./job.js";

const shells = ["bash", "zsh", "fish"] as const;

export interface Exporting {
  readonly job: Job;
  /** The version's exports, in the store. */
  readonly folder: string;
  readonly mayAsk: boolean;
  readonly withoutLinks: boolean;
}

export function makeExportFolders(folder: string): void {
  for (const each of [...Object.values(exportFolders), "launchers"]) mkdirSync(join(folder, each), { recursive: true });
}

export function linkCommand({ job, folder }: Exporting, name: string, file: string): void {
  const path = join(folder, exportFolders.commands, name);

  if (!isCommandName(name)) throw new Error(`${job.name} has a command ${quoted(name)}, which cannot be linked`);
  if (lstatSync(path, { throwIfNoEntry: false })) {
    throw new Error(`${job.name} has two commands called ${name}; --no-links leaves out the links`);
  }

  symlinkSync(file, path);
}

/** Adds the links, completions and man pages of a command that is linked already. */
export async function describeCommand(exporting: Exporting, command: Command): Promise<void> {
  const { job, folder, mayAsk, withoutLinks } = exporting;
  const { name, kind, file } = command;
  if (kind !== "tool" && kind !== "script") return;

  const tool =
    kind === "tool" && mayAsk ? await askTool(join(folder, exportFolders.commands), name, job.name) : undefined;
  const links = withoutLinks ? [] : ((await tool?.links()) ?? []).filter((link) => !job.manifest.commands.has(link));
  const write = (place: keyof typeof exportFolders, entry: string, text: string | undefined) =>
    text && writeFileSync(join(folder, exportFolders[place], entry), text);

  for (const link of links) linkCommand(exporting, link, file);

  // A compiled script answers a Tab with no Node, and a working folder changes. So those are asked at each Tab.
  for (const shell of shells) {
    const script =
      (!job.isLinked && (await tool?.staticCompletion(shell))) || completionScript(shell, [name, ...links]);
    const entries = { bash: [name, ...links], zsh: [`_${name}`], fish: [name, ...links].map((each) => `${each}.fish`) };

    for (const entry of entries[shell]) write(shell, entry, script);
  }

  write("man", `${name}.1`, kind === "script" ? scriptManPage(job, command) : await tool?.manPage([]));
  for (const link of links) write("man", `${link}.1`, await (tool as AskedTool).manPage([link]));
}

function scriptManPage({ version }: Job, { name, file }: Command): string {
  const { root } = readScript(file, readFileSync(file, "utf8"));

  return manPage(root, name, { source: `${name} ${version.label}`, date: new Date() });
}
