// Turns a registry into an ordinary getopt spec.
import { completionShells } from "../../describe/completion/protocol.js";
import type { Level } from "../../getopt/level.js";
import { makeLevel } from "../../getopt/make-level.js";
import type { Command, Flag, Option, Spec, Specifier } from "../../getopt/spec.js";
import { restArguments, toGetoptSpec } from "../../getopt/specifiers.js";
import { choice } from "../../getopt/values/text.js";
import { allNames, familyOf } from "../registry/names.js";
import type { EntryPoint, GroupSettings, Tool } from "../registry/tool.js";

/** One of jird's own flags or options. The dispatcher acts on it, and functions never see it. */
export function builtInOption(
  kind: "flag" | "option",
  id: string,
  names: string[],
  settings: Partial<Option>,
): Specifier {
  return { kind, id, names, builtIn: true, ...settings } as Flag | Option;
}

export function helpFlag(): Specifier {
  return builtInOption("flag", "help", ["-h", "--help"], { help: "show this help" });
}

function completionOption(): Specifier {
  return builtInOption("option", "completion", ["--completion"], {
    help: "print the script that makes Tab work; with --install, save it",
    placeholder: "shell",
    value: choice(completionShells),
  });
}

function linkOptions(): Specifier[] {
  const shared = { group: "Link options", inherited: false };
  const folder = { ...shared, placeholder: "directory", complete: "directory" } as const;

  return [
    builtInOption("flag", "list", ["--list"], { ...shared, help: "list the commands that can be linked" }),
    builtInOption("option", "install", ["--install"], { ...folder, help: "link each command into a directory" }),
    builtInOption("flag", "stubs", ["--stubs"], { ...shared, help: "with --install, write launchers, not links" }),
    builtInOption("option", "uninstall", ["--uninstall"], { ...folder, help: "remove those links or launchers" }),
  ];
}

/** The top of a tool's spec. Through a link, `--version` must reach the command that the link names. */
export function rootLevel(tool: Tool, isLinked: boolean, firstWord: string | undefined): Level {
  const { main, settings, globals, entryPoints, groups } = tool;
  const version = builtInOption("flag", "version", ["--version"], { help: "show the version", inherited: isLinked });

  const shared = globals.map((global) => global.spec);
  if (main) return makeLevel([shared, specOf(main.getopt), helpFlag(), version, completionOption()], settings);

  // A config file may have a table for any command, and after a leading argument the first word only looks like one.
  const needsAll = toGetoptSpec(shared).some(({ kind }) => kind === "config-file" || kind === "argument");
  const family = needsAll ? undefined : familyOf(tool, firstWord);
  const commands = commandsOf(entryPoints, groups, family);

  return makeLevel([shared, commands, helpFlag(), version, family ? [] : linkOptions()], settings);
}

function specOf(getopt: EntryPoint["getopt"]): Spec {
  if (getopt === undefined) return [restArguments("words", { passthrough: true })];

  return typeof getopt === "number" ? toGetoptSpec(getopt) : getopt;
}

/** A command for each name, sorted. Only the names are looked at: a command's own spec waits until it is used. */
export function commandsOf(
  entryPoints: ReadonlyMap<string, EntryPoint>,
  groups: ReadonlyMap<string, GroupSettings>,
  names = allNames({ entryPoints, groups }),
): Command[] {
  const commands: Command[] = [];
  const nested = new Map<string, Command[]>();

  function add(name: string): void {
    const space = name.lastIndexOf(" ");
    const siblings = space < 0 ? commands : childrenOf(name.slice(0, space));

    siblings.push(toCommand(name.slice(space + 1), entryPoints.get(name), groups.get(name)));
  }

  // Sorting puts a name right before those nested in it, so a parent is the last of its list, or missing.
  function childrenOf(name: string): Command[] {
    const known = nested.get(name);
    if (known) return known;
    if (!entryPoints.has(name) && !groups.has(name)) add(name);

    const siblings = name.includes(" ") ? childrenOf(name.slice(0, name.lastIndexOf(" "))) : commands;
    const parent = siblings.pop() as Command;
    const children: Command[] = [];

    siblings.push({ ...parent, verbatim: false, getopt: [parent.verbatim ? [] : parent.getopt, children] });
    nested.set(name, children);
    return children;
  }

  for (const name of names.sort()) add(name);
  return commands;
}

/** Spelled out, since spreading the settings of a thousand commands takes several times as long. */
function toCommand(id: string, entryPoint: EntryPoint | undefined, group: GroupSettings | undefined): Command {
  const settings = (entryPoint && group ? { ...group, ...entryPoint } : (entryPoint ?? group)) ?? {};
  const { help, description, examples, aliases, hidden, deprecated, permute, dashless } = settings;

  return {
    kind: "command",
    id,
    help,
    description,
    examples,
    aliases,
    group: settings.group,
    hidden,
    deprecated,
    permute,
    dashless,
    getopt: specOfCommand(entryPoint, group),
    builtIn: entryPoint?.builtIn,
    isRegistered: true,
    isRunnable: entryPoint !== undefined,
    verbatim: entryPoint && (entryPoint.verbatim ?? (entryPoint.getopt === undefined && !group?.getopt)),
  };
}

/** Where a group has options, an entry point of its name that has no spec gets no words. */
function specOfCommand(entryPoint: EntryPoint | undefined, group: GroupSettings | undefined): Spec {
  if (!group?.getopt) return entryPoint ? specOf(entryPoint.getopt) : [];

  return [group.getopt, specOf(entryPoint?.getopt ?? [])];
}
