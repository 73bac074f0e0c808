// The rules between packages: what depends on what, and who has which command.
import type { Address } from "../source/address.js";
import type { Version } from "../state/state.js";

export type Known = Pick<Version, "depend" | "ref" | "commit" | "isChosen"> & { readonly isLinked: boolean };

/** The names, each after those that it depends on. */
export function inOrder(names: Iterable<string>, versions: ReadonlyMap<string, Known>): string[] {
  const wanted = new Set(names);
  const done = new Set<string>();

  function visit(name: string, path: readonly string[]): void {
    if (path.includes(name)) {
      throw new Error(
        `packages depend on each other in a circle: ${[...path.slice(path.indexOf(name)), name].join(" -> ")}`,
      );
    }
    if (done.has(name)) return;

    for (const dependency of versions.get(name)?.depend ?? []) visit(dependency.name, [...path, name]);
    done.add(name);
  }

  for (const name of wanted) visit(name, []);
  return [...done].filter((name) => wanted.has(name));
}

/** The packages that depend on these, directly or not. */
export function dependentsOf(names: readonly string[], versions: ReadonlyMap<string, Known>): string[] {
  const found = new Set(names);

  for (const name of found) {
    for (const [other, { depend }] of versions) if (depend.some((each) => each.name === name)) found.add(other);
  }

  return [...found].filter((name) => !names.includes(name));
}

/** A working folder stands in for any version. */
export function satisfies({ ref, commit, isLinked }: Known, wanted: Address): boolean {
  if (wanted.ref === undefined || wanted.ref === ref || isLinked) return true;

  return /^[\da-f]{7,}$/.test(wanted.ref) && commit?.startsWith(wanted.ref) === true;
}

/** Checks each dependency that starts or ends at a changed package. Others may have been broken by force. */
export function checkDependencies(changed: ReadonlySet<string>, versions: ReadonlyMap<string, Known>): void {
  for (const [name, { depend }] of versions) {
    for (const wanted of depend.filter((each) => changed.has(name) || changed.has(each.name))) {
      const found = versions.get(wanted.name);

      if (!found) throw new Error(`${name} needs ${wanted.name}, which is not installed`);
      if (!satisfies(found, wanted))
        throw new Error(`${name} needs ${wanted.name}@${wanted.ref}, but ${holder(wanted.name, versions)}`);
    }
  }
}

function holder(name: string, versions: ReadonlyMap<string, Known>): string {
  const { ref, isChosen } = versions.get(name) as Known;
  const [other] =
    [...versions].find(([, { depend }]) => depend.some((each) => each.name === name && each.ref === ref)) ?? [];

  if (ref === undefined) return "that would follow its default branch";
  if (isChosen) return `you asked for ${name}@${ref}`;
  return other ? `${other} needs ${name}@${ref}` : `that would be at ${ref}`;
}

/** `commands` has each package's, the changed ones last. */
export function checkCommands(commands: Iterable<readonly [string, Iterable<string>]>): void {
  const owners = new Map<string, string>();

  for (const [name, list] of commands) {
    for (const command of list) {
      const owner = owners.get(command);
      if (owner !== undefined) {
        throw new Error(
          `${name} and ${owner} both have a command ${command}; uninstall one, or if it is only a link, use --no-links`,
        );
      }

      owners.set(command, name);
    }
  }
}
