// What is installed. This is stored, as `pkg/current/state.json` in jird's home, so a change to it needs a new format.
import { quoted } from "../../../std/printable.js";
import { closest } from "../../getopt/suggestion.js";
import { type Address, shortName } from "../source/address.js";

export const stateFormat = 1;

/** A package as it was built once. */
export interface Version {
  /** A folder of the store, or for a linked package the whole path of its working folder. */
  readonly source: string;
  /** A folder of the store, with the `bin` and `share` that the version adds to jird's home. */
  readonly exports: string;
  readonly url?: string | undefined;
  readonly ref?: string | undefined;
  readonly commit?: string | undefined;
  readonly isPinned?: boolean;
  /** The user asked for this ref, so no other package's dependency may move it. */
  readonly isChosen?: boolean;
  /** What `list` shows as its version. */
  readonly label: string;
  readonly description: string;
  readonly depend: readonly Address[];
  readonly commands: readonly string[];
}

export interface Package {
  readonly name: string;
  /** The installed version, then those that it replaced. */
  readonly versions: readonly Version[];
  /** A working folder that stands in for them. */
  readonly link?: Version | undefined;
  /** The user has agreed that its tools are run to ask for their links, completions and man pages. */
  readonly mayBeAsked: boolean;
  /** The user wants its commands alone, and no link for what they hold. */
  readonly withoutLinks: boolean;
}

export interface State {
  readonly packages: Map<string, Package>;
  /** The addresses that `search` looks in. */
  readonly directories: string[];
}

export function activeVersion({ link, versions }: Package): Version {
  return link ?? (versions[0] as Version);
}

/** The packages that a word could mean: by the whole name, or else by its last parts. */
export function packagesCalled({ packages }: State, word: string): Package[] {
  const exact = packages.get(word);

  return exact
    ? [exact]
    : [...packages.values()].filter(({ name }) => shortName(name) === word || name.endsWith(`/${word}`));
}

export function notInstalled({ packages }: State, word: string): Error {
  const similar = closest(shortName(word), [...packages.keys()].map(shortName));

  return new Error(`${quoted(word)} is not installed${similar ? `; did you mean ${similar}?` : ""}`);
}
