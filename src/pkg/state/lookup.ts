import { ignoreErrors } from "../../../std/errors.js";
import { parseAddress } from "../source/address.js";
import { notInstalled, type Package, packagesCalled, type State } from "./state.js";

/** The installed package that a word names, if any: by its name, the last part of that, or any of its addresses. */
export function lookUp(state: State, word: string): Package | undefined {
  const found = packagesCalled(state, word);
  if (found.length > 1)
    throw new Error(`${word} could be ${found.map(({ name }) => name).join(" or ")}; give the whole name`);

  const address = found[0] ? undefined : ignoreErrors(() => parseAddress(word, process.cwd()));
  return found[0] ?? (address && address.ref === undefined ? state.packages.get(address.name) : undefined);
}

export function installed(state: State, word: string): Package {
  const found = lookUp(state, word);
  if (!found) throw notInstalled(state, word);

  return found;
}

/** The packages that words name, of which `all` names every one. */
export function chosen(state: State, words: readonly string[]): Package[] {
  return [
    ...new Set(words.flatMap((word) => (word === "all" ? [...state.packages.values()] : installed(state, word)))),
  ];
}
