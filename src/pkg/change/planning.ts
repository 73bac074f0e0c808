// Fetches what a change needs, with the dependencies, and runs none of it.
import { isAbsolute } from "node:path";
import { spinner } from "../../ui/index.js";
import type { Job } from "../build/job.js";
import { type Address, shortName } from "../source/address.js";
import { checkOut } from "../source/git.js";
import { readManifest } from "../source/manifest.js";
import { newStoreEntry } from "../state/generation.js";
import { activeVersion, type Package } from "../state/state.js";
import type { Change } from "./change.js";
import { satisfies } from "./dependencies.js";

export interface Request extends Address {
  /** Exactly this commit, wherever the ref is now. */
  readonly commit?: string | undefined;
  readonly isChosen?: boolean | undefined;
}

const packageLimit = 1000;

/** Relative paths in a package on this machine start from its repository. */
function originOf(name: string): string | undefined {
  return isAbsolute(name) ? name : undefined;
}

export async function planFetch(change: Change, request: Request, from?: string): Promise<void> {
  const { name, url, ref, commit, isChosen = false } = request;
  if (change.jobs.size >= packageLimit) throw new Error(`a change is limited to ${packageLimit} packages`);

  const source = newStoreEntry(change.home, shortName(name));
  const folder = change.home.inStore(source);
  const { tag, ...checkout } = await spinner(`fetching ${name}`, () => checkOut(request, folder, { commit, from }));

  const manifest = readManifest(folder, name, originOf(name));
  const { description, depend } = manifest;
  const label = tag ?? manifest.version ?? checkout.commit.slice(0, 7);

  const version = { source, url, ref, ...checkout, isChosen, label, description, depend };
  const isSame = change.state.packages.get(name)?.versions[0]?.commit === checkout.commit;

  change.jobs.set(name, { name, folder, manifest, version, isLinked: false, purpose: isSame ? "rebuild" : "new" });
}

export function planLink(change: Change, name: string, folder: string, purpose: Job["purpose"] = "new"): void {
  const manifest = readManifest(folder, name, folder);
  const version = { source: folder, label: "linked", description: manifest.description, depend: manifest.depend };

  change.jobs.set(name, { name, folder, manifest, version, isLinked: true, purpose });
}

/** The installed commit again, from a fresh copy of the clone that is here. */
export async function planRebuild(change: Change, each: Package): Promise<void> {
  const { source, url = "", ref, commit, isPinned, isChosen, label } = activeVersion(each);
  if (each.link) return planLink(change, each.name, source);

  await planFetch(change, { name: each.name, url, commit }, change.home.inStore(source));

  // That clone has the commit, but not the branch that led to it.
  const job = change.jobs.get(each.name) as Job;
  change.jobs.set(each.name, { ...job, version: { ...job.version, ref, isPinned, isChosen, label } });
}

export function planRetag(change: Change, each: Package): void {
  const { name } = each;
  const version = activeVersion(each);
  const folder = change.home.inStore(version.source);
  if (each.link) return planLink(change, name, folder, "retag");

  const manifest = readManifest(folder, name, originOf(name));
  change.jobs.set(name, { name, folder, manifest, version, isLinked: false, purpose: "retag" });
}

/** Adds what the planned packages depend on. A pin that cannot be met is left for the change to refuse. */
export async function planDependencies(change: Change): Promise<void> {
  const settled = new Set<Job>();
  const next = () => [...change.jobs.values()].find((job) => !settled.has(job));

  for (let job = next(); job; job = next()) {
    settled.add(job);

    for (const wanted of job.version.depend) {
      const found = change.versions.get(wanted.name);
      const isHeld = found?.isChosen || (found?.ref !== undefined && change.jobs.has(wanted.name));

      if (!found || (!satisfies(found, wanted) && !isHeld)) await planFetch(change, wanted);
    }
  }
}
