// The index of a tool's command names. It lets a run find its command without looking at the others.
import type { Tool } from "./tool.js";

const wordsWithoutDashes = /^[^\0- -][^\0- ]*( [^\0- -][^\0- ]*)*$/;

/** Checks and records the name of a new entry point or group. An alias, like a name, replaces a built-in. */
export function claimName(tool: Tool, name: string, aliases: readonly string[] | undefined, isTaken: boolean): void {
  if (isTaken || tool.aliases.has(name)) throw new TypeError(`"${name}" is defined twice`);
  if (!wordsWithoutDashes.test(name)) {
    throw new TypeError(`a command's name is words with no leading dash and one space between them, got "${name}"`);
  }

  if (name.includes(" ")) tool.parents.add(firstWord(name));
  if (aliases) for (const alias of aliases) claimAlias(tool, name.slice(0, name.lastIndexOf(" ") + 1) + alias, name);
}

function claimAlias(tool: Tool, alias: string, name: string): void {
  if (tool.entryPoints.get(alias)?.builtIn) tool.entryPoints.delete(alias);

  const isTaken = tool.entryPoints.has(alias) || tool.groups.has(alias) || (tool.aliases.get(alias) ?? name) !== name;
  if (isTaken) throw new TypeError(`"${alias}" is defined twice`);

  tool.aliases.set(alias, name);
}

/** Whether a word calls a command at the top of the tool. */
export function namesCommand({ entryPoints, groups, aliases, parents }: Tool, word: string): boolean {
  return !word.includes(" ") && (entryPoints.has(word) || groups.has(word) || aliases.has(word) || parents.has(word));
}

export function allNames({
  entryPoints,
  groups,
}: Record<"entryPoints" | "groups", ReadonlyMap<string, unknown>>): string[] {
  return [...new Set([...entryPoints.keys(), ...groups.keys()])];
}

/** The names that a command line can reach when it starts with `word`, unless that is all. A built-in may speak of any. */
export function familyOf(tool: Tool, word: string | undefined): string[] | undefined {
  if (word === undefined || !namesCommand(tool, word) || tool.entryPoints.get(word)?.builtIn) return undefined;

  const top = tool.aliases.get(word) ?? word;
  return tool.parents.has(top) ? allNames(tool).filter((name) => firstWord(name) === top) : [top];
}

export function firstWord(name: string): string {
  return name.split(" ", 1)[0] as string;
}
