// Turns a script's sections into an ordinary getopt spec, with jird's own options added.
import { completionShells } from "../../describe/completion/protocol.js";
import type { Documentation } from "../../getopt/settings.js";
import type { Command, Spec } from "../../getopt/spec.js";
import { restArguments } from "../../getopt/specifiers.js";
import { choice } from "../../getopt/values/text.js";
import { builtInOption, helpFlag } from "../../multicall/dispatch/tool-spec.js";
import type { Section } from "./sections.js";

export function topSpec(top: Section): Spec {
  return [
    specOf(top),
    helpCommands(top),
    helpFlag(),
    builtInOption("flag", "version", ["--version"], { help: "show the version" }),
    builtInOption("option", "completion", ["--completion"], {
      help: "print the script that makes Tab work",
      placeholder: "shell",
      value: choice(completionShells),
    }),
  ];
}

export function documentationOf({ description, examples }: Section): Documentation {
  return { description: description.join("\n"), examples };
}

function specOf({ specifiers, commands }: Section): Spec {
  const toCommand = ([id, section]: [string, Section]): Command => ({
    ...section.settings,
    ...documentationOf(section),
    kind: "command",
    id,
    getopt: specOf(section),
  });

  return [...specifiers.keys(), ...[...commands].map(toCommand)];
}

function helpCommands({ commands }: Section): Command[] {
  const names = [...commands].flatMap(([name, { settings }]) => [name, ...(settings.aliases ?? [])]);
  if (names.length === 0 || names.includes("help")) return [];

  const complete = [...commands]
    .filter(([, { settings }]) => !settings.hidden)
    .map(([value, { settings }]) => ({ value, help: settings.help }));
  const getopt = [restArguments("command", { complete })];

  return [{ kind: "command", id: "help", help: "Show help for a command", getopt, builtIn: true }];
}
