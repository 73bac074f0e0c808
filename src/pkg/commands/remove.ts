// The commands that go back, and build nothing.
import { log } from "../../ui/index.js";
import { Change } from "../change/change.js";
import { satisfies } from "../change/dependencies.js";
import { collectGarbage } from "../state/generation.js";
import type { Home } from "../state/home.js";
import { chosen, installed } from "../state/lookup.js";
import { activeVersion, type Package } from "../state/state.js";

export async function uninstall(home: Home, words: string[], { force }: { force: boolean }): Promise<void> {
  const change = await Change.begin(home);
  const packages = chosen(change.state, words);

  remove(change, packages, force);
  await change.finish();

  for (const { name } of packages) log.info(`uninstalled ${name}`);
}

export async function unlink(home: Home, words: string[], { force }: { force: boolean }): Promise<void> {
  const change = await Change.begin(home);
  const packages = chosen(change.state, words).filter((each) => each.link || !words.includes("all"));

  for (const each of packages) {
    if (!each.link) throw new Error(`${each.name} is not linked`);
    if (each.versions.length > 0) replace(change, { ...each, link: undefined });
  }

  remove(
    change,
    packages.filter(({ versions }) => versions.length === 0),
    force,
  );
  await change.finish();

  for (const { name, versions } of packages)
    log.info(`unlinked ${name}${versions[0] ? `; it is back at ${versions[0].label}` : ""}`);
}

export async function rollback(home: Home, word: string): Promise<void> {
  const change = await Change.begin(home);
  const each = installed(change.state, word);
  const [, earlier, ...older] = each.versions;

  if (each.link) throw new Error(`${each.name} is linked to ${each.link.source}; unlink it first`);
  if (!earlier) throw new Error(`${each.name} has no earlier version here; install one by its tag or commit`);

  replace(change, { ...each, versions: [earlier, ...older] });
  takeDependenciesBack(change);
  await change.finish();

  for (const name of change.moved) log.info(`${name} is back at ${activeVersion(installed(change.state, name)).label}`);
}

/** An update moves the pins of a package's dependencies with it, so a rollback moves them back. */
function takeDependenciesBack(change: Change): void {
  for (const name of change.moved) {
    for (const wanted of activeVersion(installed(change.state, name)).depend) {
      const each = change.state.packages.get(wanted.name);
      if (!each || each.link || activeVersion(each).isChosen) continue;

      const index = each.versions.findIndex((version) => satisfies({ ...version, isLinked: false }, wanted));
      if (index > 0) replace(change, { ...each, versions: each.versions.slice(index) });
    }
  }
}

export async function clean(home: Home, words: string[]): Promise<void> {
  const change = await Change.begin(home);

  for (const each of chosen(change.state, words))
    change.state.packages.set(each.name, { ...each, versions: each.versions.slice(0, 1) });

  await change.finish();
  collectGarbage(home, false);
}

function replace(change: Change, each: Package): void {
  change.state.packages.set(each.name, each);
  change.moved.add(each.name);
}

function remove(change: Change, packages: readonly Package[], force: boolean): void {
  for (const { name } of packages) change.state.packages.delete(name);

  for (const [other, { depend }] of force ? [] : change.versions) {
    const needed = depend.find(({ name }) => packages.some((each) => each.name === name));

    if (needed) throw new Error(`${other} needs ${needed.name}; --force removes it all the same`);
  }
}
