// The commands that only read.
import { shortName, withoutPassword } from "../source/address.js";
import type { Home } from "../state/home.js";
import { installed } from "../state/lookup.js";
import { activeVersion, type Package, packagesCalled } from "../state/state.js";

function rowOf(each: Package) {
  const { label, commit = null, commands } = activeVersion(each);

  return { name: each.name, version: label, commit, commands };
}

export function list(home: Home): object[] {
  return [...home.readState().packages.values()].map(rowOf);
}

export function info(home: Home, word: string): object {
  const each = installed(home.readState(), word);
  const { description, url, ref = null, isPinned = false, depend, source } = activeVersion(each);

  return {
    ...rowOf(each),
    description,
    url: url === undefined ? null : withoutPassword(url),
    ref,
    pinned: isPinned,
    linked: each.link !== undefined,
    folder: home.inStore(source),
    depend: depend.map(({ name, ref }) => (ref === undefined ? name : `${name}@${ref}`)),
    earlier: each.versions.slice(each.link ? 0 : 1).map(({ label }) => label),
  };
}

/** What Tab offers: a package's short name where that is unique and fits what is typed, and else its whole name. */
export function packageCandidates(home: Home, prefix: string): { value: string; help: string }[] {
  const state = home.readState();

  return [...state.packages.values()].map((each) => {
    const short = shortName(each.name);
    const isShort = packagesCalled(state, short).length === 1 && short.startsWith(prefix);

    return { value: isShort ? short : each.name, help: activeVersion(each).description };
  });
}
